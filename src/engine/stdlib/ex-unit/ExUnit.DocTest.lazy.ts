import { type Env, SNAPSHOT, compileError, macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import {
  type Module,
  type Raised,
  type Task,
  callRemote,
  isReal,
  keyOf,
  library,
  libraryModules,
  loadModule,
  notAvailable,
  raised,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { callNode } from "../../syntax";
import {
  type Binary,
  EMPTY,
  NIL,
  OK,
  type Term,
  Tuple,
  atom,
  binary,
  equals,
  keyword,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  oneOrMany,
  textOf,
  tuple,
} from "../../term";
import { isSnapshot } from "../definitions/declare";
import { defexception } from "../exceptions";
import { type Example, IndentationError, examplesIn } from "./examples";
import { stepCode } from "./example-code";
import { type Declaration, addTest } from "./suite";

const declared = library("ExUnit.DocTest", "Turns the `iex>` examples in a module's docs into tests.");
const { def } = declared;
const defmacro = macrosOf(declared);
const quote = quoteIn("ExUnit.DocTest");

defexception("ExUnit.DocTest.Error", { message: NIL });

const refusal = (env: Env, message: string): Raised =>
  raised("ExUnit.DocTest.Error", { message: binary(`${env.file}: ${message}`) });

const defineTests = (tests: Term): Term => quote`
  for {name, body} <- ${tests} do
    def unquote(name)(_), do: unquote(body)
  end`;

defmacro(
  "doctest(module, opts \\\\ [])",
  [is.term, is.optional(is.term, EMPTY)],
  "Defines a test for each example in the module's docs. Takes `:only`, `:except`, `:import` and `:tags`.",
  (_env, module, options) => defineTests(quote`ExUnit.DocTest.__tests__(${module}, ${options}, ${SNAPSHOT})`),
);

defmacro(
  "doctest_file(file, opts \\\\ [])",
  [is.term, is.optional(is.term, EMPTY)],
  "Defines a test for each example in a Markdown file.",
  (_env, file, options) =>
    defineTests(quote`ExUnit.DocTest.__file_tests__(${file}, ${options}, ${SNAPSHOT})`),
);

interface Doc {
  /** As `:only` and `:except` name it. */
  readonly key: Term;
  readonly title: string;
  readonly text: string;
}

function docsOf(module: Module): Doc[] {
  const definitions = [...module.functions.values(), ...module.macros.values()];
  // Default arguments repeat a doc under lower arities.
  const documented = definitions.filter(
    ({ name, arity, signature }) =>
      !definitions.some(
        (other) => other.name === name && other.signature === signature && other.arity > arity,
      ),
  );
  return [
    { key: atom("moduledoc"), title: `module ${show(module.name)}`, text: module.doc ?? "" },
    ...documented.map(({ name, arity, doc }) => ({
      key: tuple(atom(name), arity),
      title: `${show(module.name)}.${keyOf(name, arity)}`,
      text: doc ?? "",
    })),
  ];
}

function chosenDocs(module: Module, options: Term, env: Env): Doc[] {
  const docs = docsOf(module);
  const [only, except] = ["only", "except"].map((name) => listItems(keywordGet(options, name) ?? NIL));
  const unknown = only?.filter((key) => key instanceof Tuple && !docs.some((doc) => equals(doc.key, key))) as
    Tuple[] | undefined;
  if (unknown?.length) {
    const names = unknown.map(
      ({ items: [name, arity] }) => `    ${show(module.name)}.${show(name).slice(1)}/${show(arity)}\n`,
    );
    throw refusal(
      env,
      `undefined or private function${names.length > 1 ? "s" : ""} given to doctest:\n\n${names.join("")}\n`,
    );
  }
  const isIn = (keys: readonly Term[], { key }: Doc): boolean => keys.some((each) => equals(each, key));
  return docs.filter((doc) => (!only || isIn(only, doc)) && !isIn(except ?? [], doc));
}

function examplesOf({ text }: Doc, env: Env): Example[] {
  try {
    return examplesIn(text);
  } catch (error) {
    if (!(error instanceof IndentationError)) throw error;
    throw refusal(
      env,
      `indentation level mismatch on doctest line: ${show(binary(error.message))}\n\nEach line of an example starts in the column of its iex>.`,
    );
  }
}

const declaration = (title: string, tags: Term[], env: Env): Declaration => ({
  type: atom("doctest"),
  title,
  file: binary(env.file),
  line: env.line,
  tags,
});

/** Adds a test for each example, and gives `{name, body}` for each. `prelude` is the code that they start with. */
function* testsFor(
  source: Term,
  docs: readonly Doc[],
  prelude: readonly Term[],
  options: Term,
  env: Env,
): Task {
  const tags = [keyword({ doctest: source }), ...oneOrMany(keywordGet(options, "tags") ?? EMPTY)];
  const tests: Term[] = [];
  for (const doc of docs)
    for (const example of examplesOf(doc, env)) {
      const steps = [...prelude];
      for (const step of example)
        steps.push(yield* stepCode(step, keywordGet(options, "inspect_opts") ?? EMPTY, env));
      const { name } = yield* addTest(
        env.module!,
        declaration(`${doc.title} (${tests.length + 1})`, tags, env),
      );
      tests.push(tuple(name, callNode("__block__", [...steps, OK])));
    }
  return list(tests);
}

def(
  "__tests__(module, options, snapshot)",
  [is.atom, is.list, isSnapshot],
  "",
  function* (name, options, { env }) {
    const module = yield* loadModule(name);
    const isLibrary = module ? module === libraryModules.get(name) : yield* isReal(name);
    if (isLibrary && examplesIn(module?.doc ?? "").length === 0) {
      const test = yield* addTest(env.module!, declaration(show(name), [keyword({ doctest: name })], env));
      test.refusal = notAvailable(`doctest ${show(name)}`, "The library's docs here have no examples.");
      return EMPTY;
    }
    if (!module) throw compileError(env, name, `module ${show(name)} is not loaded and could not be found`);
    const prelude = keywordFlag(options, "import")
      ? quote`import ${name}, warn: false`
      : quote`require ${name}, warn: false`;
    return yield* testsFor(name, chosenDocs(module, options, env), [prelude], options, env);
  },
);

def(
  "__file_tests__(file, options, snapshot)",
  [is.binary, is.list, isSnapshot],
  "",
  function* (file, options, { env }) {
    const text = textOf((yield callRemote("File", "read!", file)) as Binary);
    return yield* testsFor(file, [{ key: file, title: textOf(file), text }], [], options, env);
  },
);
