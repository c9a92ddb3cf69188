import { type Env, macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import {
  type Task,
  argumentError,
  call,
  callRemote,
  keyOf,
  library,
  runtimeError,
  toRaised,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  EMPTY,
  FALSE,
  NIL,
  TermMap,
  listItems,
  keywordEntries,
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
import { toBinary } from "../binaries/chardata";
import { doBlock } from "../definitions/defmodule";
import { draftFor, findDraft } from "../definitions/draft";
import { writeError } from "../io/output";
import { isCatchable } from "../support/attempt";
import { script } from "../system/exiting";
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
  ExUnit.Case.__open__(__MODULE__, ${options})
  import ExUnit.Callbacks
  import ExUnit.Assertions
  import ExUnit.Case, only: [describe: 2, test: 1, test: 2, test: 3]
  import ExUnit.DocTest`,
);

function checkOptions(options: Term): void {
  if (!keywordEntries(options))
    throw argumentError(
      `the argument passed to "use ExUnit.Case" must be a list of options, got: ${show(options)}`,
    );
  const [async, parameters] = [
    keywordGet(options, "async") ?? FALSE,
    keywordGet(options, "parameterize") ?? NIL,
  ];
  if (is.boolean.accept(async) === undefined)
    throw argumentError(`:async must be a boolean, got: ${show(async)}`);
  if (parameters !== NIL && !listItems(parameters)?.every((each) => each instanceof TermMap))
    throw argumentError(`:parameterize must be a list of maps, got: ${show(parameters)}`);
}

def("__open__(module, options)", [is.atom, is.term], "", (module, options) => {
  checkOptions(options);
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
  ExUnit.Case.__test__(__MODULE__, ${binary(env.file)}, ${env.line}, ${title}, ${tags}, fn name ->
    def unquote(name)(${context}), do: ${body}
  end)`;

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
  "__test__(module, file, line, title, tags, define)",
  [is.atom, is.term, is.term, is.term, is.items, is.fun(1)],
  "",
  function* (module, file, line, title, tags, define) {
    const test = yield* addTest(module, {
      type: atom("test"),
      title: textOf(yield* toBinary(title)),
      file,
      line,
      tags,
    });
    try {
      return yield call(define, test.name);
    } catch (thrown) {
      if (isCatchable(thrown)) throw thrown;
      // What the playground lacks fails this test when it runs, and spares the module.
      test.refusal = toRaised(thrown);
      draftOf(module).locals.delete(keyOf(test.name.name, 1));
      return NIL;
    }
  },
);

function* registerTest(module: Atom, file: Term, line: Term, type: Term, title: Term, tags: Term[]): Task {
  const [typeName, text] = [textOf(yield* toBinary(type)), textOf(yield* toBinary(title))];
  return (yield* addTest(module, { type: atom(typeName), title: text, file, line, tags })).name;
}

def(
  "register_test(mod, file, line, test_type, name, tags)",
  [is.atom, is.term, is.term, is.term, is.term, is.items],
  "For a macro like `test`: adds a test, and gives the name of the function that must hold it.",
  registerTest,
);

/** A module, or the environment of its body. */
const moduleOrEnv = is.check("", (term) => is.atom.accept(field(term, "module") ?? term));

def(
  "register_test(env, test_type, name, tags)",
  [is.guardedMap, is.term, is.term, is.items],
  "",
  (env, ...rest) =>
    registerTest(
      moduleOrEnv.accept(env) ?? NIL,
      field(env, "file") ?? NIL,
      field(env, "line") ?? NIL,
      ...rest,
    ),
);

def(
  "get_last_registered_test(mod)",
  [moduleOrEnv],
  "The latest test of a module that is being defined, as an `%ExUnit.Test{}`.",
  (name) => suites.get(draftFor("get_last_attribute/2", name, "read").module)?.tests.at(-1)?.record ?? NIL,
);

for (const [name, lifetime] of [
  ["register_attribute", "test"],
  ["register_describe_attribute", "describe"],
  ["register_module_attribute", "module"],
] as const)
  def(
    `${name}(env, name, opts \\\\ [])`,
    [moduleOrEnv, is.atom, is.options],
    `Declares an attribute that tests find in \`context.registered\`. A value holds for one ${lifetime}.`,
    function* (module, attribute, options) {
      const { registered } = openSuite(module);
      if (registered.has(attribute))
        throw argumentError(`cannot register attribute ${show(attribute)} multiple times`);
      if (draftOf(module).attributes.all(attribute).length > 0)
        throw runtimeError(`you must set @${attribute.name} after it has been registered`);
      yield callRemote("Module", "register_attribute", module, attribute, options);
      registered.set(attribute, lifetime);
      return OK;
    },
  );

defmacro(
  "describe(message, do_block)",
  [is.term, doBlock],
  "Groups tests under a name, with setups and a `@describetag` of their own.",
  (env, name, body) => quote`
  ExUnit.Case.__begin_describe__(__MODULE__, ${name}, ${env.line})
  try do
    ${body}
  after
    ExUnit.Case.__end_describe__(__MODULE__)
  end`,
);

def("__begin_describe__(module, name, line)", [is.atom, is.term, is.count], "", (module, title, line) => {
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
  const suite = openSuite(module);
  suite.describe = undefined;
  suite.expire("describe");
  draftOf(module).attributes.take("describetag");
  return OK;
});
