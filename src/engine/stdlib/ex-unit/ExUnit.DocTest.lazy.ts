import { type Env, SNAPSHOT, macrosOf, parseOrRaise, quoteIn } from "../../expand";
import { show, toCode } from "../../print";
import {
  type Module,
  Raised,
  type Task,
  call,
  exceptionOf,
  findModule,
  keyOf,
  library,
  libraryModules,
  machine,
  notAvailable,
  raised,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, replaceNodes } from "../../syntax";
import {
  type Atom,
  EMPTY,
  NIL,
  OK,
  type Term,
  Tuple,
  alias,
  atom,
  binary,
  equals,
  isList,
  keyword,
  keywordDelete,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  structName,
  tuple,
} from "../../term";
import { isSnapshot } from "../definitions/declare";
import { defexception, exceptionMessage } from "../exceptions";
import { attempt, isCatchable } from "../support/attempt";
import { assertionError } from "./assertion-error";
import { checkedMatch } from "./assertions/expressions";
import { quietly } from "./assertions/patterns";
import { type Example, IndentationError, type Step, examplesIn } from "./examples";
import { addTest } from "./suite";
import "./ExUnit.Assertions.lazy";

const declared = library("ExUnit.DocTest", "Turns the `iex>` examples in a module's docs into tests.");
const { def } = declared;
const defmacro = macrosOf(declared);
const quote = quoteIn("ExUnit.DocTest");

defexception("ExUnit.DocTest.Error", { message: NIL });

const refusal = (env: Env, message: string): Raised =>
  raised("ExUnit.DocTest.Error", { message: binary(`${env.file}: ${message}`) });

defmacro(
  "doctest(module, opts \\\\ [])",
  [is.term, is.optional(is.term, EMPTY)],
  "Defines a test for each example in the module's docs. Takes `:only`, `:except`, `:import` and `:tags`.",
  (_env, module, options) => quote`
  require ${module}
  for {name, body} <- ExUnit.DocTest.__tests__(${module}, ${options}, ${SNAPSHOT}) do
    def unquote(name)(_), do: unquote(body)
  end`,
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

/** Lines in a doc are not the cell's, so the code has none, and failures point at the `doctest` call. */
const withoutLines = (ast: Term): Term =>
  replaceNodes(ast, (node) => {
    if (!(node instanceof Tuple) || node.items.length !== 3 || !isList(node.items[1])) return undefined;
    const [head, meta, args] = node.items;
    return tuple(withoutLines(head), keywordDelete(meta, "line"), withoutLines(args));
  });

const parsed = (source: string, env: Env): Term => quietly(withoutLines(parseOrRaise(source, env.file).ast));

function* stepCode(step: Step, env: Env): Task {
  const [doctest, expected] = [binary(`\n${step.lines.join("\n")}`), step.expected.join("\n").trimEnd()];
  try {
    const ast = parsed(step.code.join("\n"), env);
    const expressions = argsOf(ast, "__block__") ?? [ast];
    const [, error, message] = expected.match(/^\*\* \(([\w.]+)\)\s?([^]*)/) ?? [];
    if (error)
      return quote`ExUnit.DocTest.__raises__(fn -> ${ast} end, ${alias(error)}, ${binary(message)}, ${doctest})`;

    const checked = [];
    for (const expression of expressions) {
      const match = argsOf(expression, "=", 2);
      checked.push(match ? yield* checkedMatch(match[0], match[1], expression, env) : expression);
    }
    const actual = callNode("__block__", checked);
    if (expected === "") return actual;
    const last = toCode(expressions.at(-1) ?? NIL);
    // A value such as `#PID<0.1.0>` cannot be typed, so it is compared as text.
    const [left, right, code] = /^#[A-Z][\w.]*</.test(expected)
      ? [quote`inspect(${actual})`, binary(expected), `inspect(${last}) === ${show(binary(expected))}`]
      : [actual, parsed(expected, env), `${last} === ${expected}`];
    return quote`value = ${left}; ExUnit.DocTest.__equal__(value, ${right}, ${binary(code)}, ${doctest})`;
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    const error = exceptionOf(thrown);
    const message = `Doctest did not compile, got: (${show(structName(error)!)}) ${yield* exceptionMessage(error)}`;
    return quote`raise ExUnit.AssertionError, message: ${binary(message)}, doctest: ${doctest}`;
  }
}

def(
  "__tests__(module, options, snapshot)",
  [is.atom, is.list, isSnapshot],
  "",
  function* (name, options, { env }) {
    const module = findModule(name)!;
    if (module === libraryModules.get(name) && examplesIn(module.doc ?? "").length === 0)
      throw notAvailable(`doctest ${show(name)}`, "The library's docs here have no examples.");
    const imports = keywordFlag(options, "import") ? [quote`import ${name}`] : [];
    const tags = [keyword({ doctest: name }), keywordGet(options, "tags") ?? EMPTY];
    const tests: Term[] = [];
    for (const doc of chosenDocs(module, options, env))
      for (const example of examplesOf(doc, env)) {
        const steps: Term[] = [...imports];
        for (const step of example) steps.push(yield* stepCode(step, env));
        const test = addTest(env.module!, "doctest", `${doc.title} (${tests.length + 1})`, env.line, tags);
        tests.push(tuple(test, callNode("__block__", [...steps, OK])));
      }
    return list(tests);
  },
);

def(
  "__equal__(left, right, expr, doctest)",
  [is.term, is.term, is.binary, is.binary],
  "",
  (left, right, expr, doctest) => {
    if (equals(left, right)) return OK;
    throw assertionError("Doctest failed", { left, right, expr, doctest, context: atom("===") });
  },
);

function* wrongError(outcome: Term | Raised, expected: Atom, message: Term): Task<string | undefined> {
  if (!(outcome instanceof Raised)) return `expected exception ${show(expected)} but nothing was raised`;
  if (outcome.kind !== "error") throw outcome;
  const error = exceptionOf(outcome);
  const [name, actual] = [structName(error)!, binary(yield* exceptionMessage(error))];
  if (name !== expected)
    return `expected exception ${show(expected)} but got ${show(name)} with message ${show(actual)}`;
  return actual === message
    ? undefined
    : `wrong message for ${show(name)}\nexpected:\n  ${show(message)}\nactual:\n  ${show(actual)}`;
}

def(
  "__raises__(fun, exception, message, doctest)",
  [is.fun(0), is.atom, is.binary, is.binary],
  "",
  function* (fun, expected, message, doctest) {
    const { site } = machine;
    const problem = yield* wrongError(yield* attempt(() => call(fun)), expected, message);
    if (problem) throw Object.assign(assertionError(`Doctest failed: ${problem}`, { doctest }), { site });
    return OK;
  },
);
