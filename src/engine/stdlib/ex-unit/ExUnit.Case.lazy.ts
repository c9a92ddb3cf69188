import { type Env, macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import { argumentError, library, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  EMPTY,
  FALSE,
  OK,
  type Term,
  atom,
  binary,
  field,
  isBinary,
  isTruthy,
  keywordGet,
  list,
  textOf,
  tuple,
} from "../../term";
import { doBlock } from "../definitions/defmodule";
import { findDraft } from "../definitions/draft";
import { writeError } from "../io/output";
import { script } from "../system/exiting";
import { toBinary } from "../text/chardata";
import { session, setting } from "./settings";
import { addTest, draftOf, openSuite, pendingSuites, suites, tagsFrom } from "./suite";

const declared = library(
  "ExUnit.Case",
  "`use ExUnit.Case` makes a module hold tests, and imports `test`, `describe`, `setup` and the assertions.",
);
const { def } = declared;
const defmacro = macrosOf(declared);
const quote = quoteIn("ExUnit.Case");

const TAG_KINDS = ["tag", "describetag", "moduletag"].map(atom);

defmacro(
  "__using__(options)",
  [is.term],
  "",
  (_env, options) => quote`
  ExUnit.Case.__register__(__MODULE__, ${options})
  import ExUnit.Callbacks
  import ExUnit.Assertions
  import ExUnit.Case, only: [describe: 2, test: 1, test: 2, test: 3]
  import ExUnit.DocTest`,
);

def("__register__(module, options)", [is.atom, is.list], "", (module, options) => {
  const { attributes } = draftOf(module);
  const suite = openSuite(module);
  if (!suite.options) {
    if (TAG_KINDS.some(attributes.has))
      throw runtimeError(
        'you must set @tag, @describetag, and @moduletag after the call to "use ExUnit.Case"',
      );
    for (const kind of TAG_KINDS) attributes.register(kind, { accumulate: true, persist: false });
    attributes.put(atom("after_compile"), tuple(declared.module.name, atom("__after_compile__")));
  }
  suite.options = list([...is.items.accept(options)!], suite.options ?? EMPTY);
  return OK;
});

def("__after_compile__(env, bytecode)", [is.guardedMap, is.term], "", (env) => {
  const { module, attributes } = findDraft(field(env, "module") as Atom)!;
  const suite = suites.get(module)!;
  suite.tags = tagsFrom(attributes.all("moduletag"));
  if (keywordGet(suite.options!, "register") === FALSE) return OK;
  pendingSuites().set(module.name, suite);
  const runsAtExit = script().willExit && session().startedAt !== undefined;
  if (isTruthy(setting("autorun")) && !runsAtExit)
    writeError(`ExUnit.run() runs the tests of ${show(module.name)}.\n`);
  return OK;
});

const defineTest = (env: Env, title: Term, tags: Term, context: Term, body: Term): Term => quote`
  name = ExUnit.Case.__test__(__MODULE__, ${title}, ${env.line}, ${tags})
  def unquote(name)(${context}), do: ${body}`;

defmacro(
  "test(message, var \\\\ quote(do: _), contents)",
  [is.term, is.optional(is.term, quote`_`), is.list],
  "Defines a test. `var` is a pattern for the context: the tags, and what the setups returned.",
  (env, title, context, contents) => {
    const body = doBlock.accept(contents) ?? quote`try(${contents})`;
    return defineTest(env, title, EMPTY, context, quote`_ = ${body}; :ok`);
  },
);

defmacro(
  "test(message)",
  [is.term],
  "Notes a test that is yet to be written. It fails, and has the tag `:not_implemented`.",
  (env, title) =>
    defineTest(
      env,
      title,
      quote`[:not_implemented]`,
      quote`_`,
      quote`ExUnit.Assertions.flunk("Not implemented")`,
    ),
);

def(
  "__test__(module, title, line, tags)",
  [is.atom, is.term, is.count, is.items],
  "",
  function* (module, title, line, tags) {
    return addTest(module, "test", textOf(yield* toBinary(title)), line, tags);
  },
);

defmacro(
  "describe(message, do_block)",
  [is.term, doBlock],
  "Groups tests under a name, with setups and a `@describetag` of their own.",
  (env, name, body) => quote`
  ExUnit.Case.__describe__(__MODULE__, ${name}, ${env.line})
  try do
    ${body}
  after
    ExUnit.Case.__end_describe__(__MODULE__)
  end`,
);

def("__describe__(module, name, line)", [is.atom, is.term, is.count], "", (module, title, line) => {
  const suite = openSuite(module);
  if (suite.describe)
    throw runtimeError(
      'cannot call "describe" inside another "describe". To share preparation, name it: setup :log_in',
    );
  if (!isBinary(title)) throw argumentError(`describe name must be a string, got: ${show(title)}`);
  const name = textOf(title);
  if (suite.describes.some((other) => other.name === name))
    throw argumentError(`describe ${show(binary(name))} is already defined in ${show(module)}`);
  if (draftOf(module).attributes.all("describetag").length > 0)
    throw runtimeError("@describetag must be set inside describe/2 blocks");
  suite.describes.push((suite.describe = { name, line, setups: [] }));
  return OK;
});

def("__end_describe__(module)", [is.atom], "", (module) => {
  openSuite(module).describe = undefined;
  draftOf(module).attributes.take("describetag");
  return OK;
});
