// The code that checks one step of an `iex>` example.

import { type Env, errorToHandle, escape, macrosOf, parseOrRaise, quoteIn } from "../../expand";
import { show, toCode } from "../../print";
import { Raised, type Task, call, exceptionOf, library, machine } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, metaOf, replaceNodes, withMeta } from "../../syntax";
import {
  type Atom,
  type Binary,
  EMPTY,
  NIL,
  OK,
  type Term,
  alias,
  atom,
  binary,
  equals,
  keywordDelete,
  structName,
} from "../../term";
import { exceptionMessage } from "../exceptions";
import { attempt, isCatchable } from "../support/attempt";
import { assertionError } from "./assertion-error";
import { checkedMatch } from "./assertions/expressions";
import { quietly } from "./assertions/patterns";
import type { Step } from "./examples";
import "./ExUnit.Assertions.lazy";

const declared = library("ExUnit.DocTest");
const { def } = declared;
const quote = quoteIn("ExUnit.DocTest");

/** Lines in a doc are not the cell's, so the code has none, and failures point at the `doctest` call. */
const withoutLines = (ast: Term): Term =>
  replaceNodes(
    ast,
    () => undefined,
    (node) => (metaOf(node) === EMPTY ? node : withMeta(node, keywordDelete(metaOf(node), "line"))),
  );

const parsed = (source: string, env: Env): Term => quietly(withoutLines(parseOrRaise(source, env.file).ast));

// A macro, so that the pattern is expanded where the example's imports and variables are known.
macrosOf(declared)("__checked__(match)", [is.term], "", (env, match) => checkedMatch(match, match, env));

export function* stepCode(step: Step, inspectOptions: Term, env: Env): Task {
  const [doctest, expected] = [binary(`\n${step.lines.join("\n")}`), step.expected.join("\n").trimEnd()];
  try {
    const ast = parsed(step.code.join("\n"), env);
    const expressions = argsOf(ast, "__block__") ?? [ast];
    const [, error, message] = expected.match(/^\*\* \(([\w.]+)\)\s?([^]*)/) ?? [];
    if (error)
      return quote`ExUnit.DocTest.__raises__(fn -> ${ast} end, ${alias(error)}, ${binary(message)}, ${doctest})`;

    const checked = [];
    for (const expression of expressions)
      checked.push(
        argsOf(expression, "=", 2) ? quote`ExUnit.DocTest.__checked__(${expression})` : expression,
      );
    const actual = callNode("__block__", checked);
    if (expected === "") return actual;
    const last = toCode(expressions.at(-1) ?? NIL);
    // A value such as `#PID<0.1.0>` cannot be typed, so it is compared as text.
    const [left, right, code] = /^#[A-Z][\w.]*</.test(expected)
      ? [
          quote`inspect(${actual}, ${escape(inspectOptions)})`,
          binary(expected),
          `inspect(${last}) === ${show(binary(expected))}`,
        ]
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
  "__equal__(left, right, expr, doctest)",
  [is.term, is.term, is.binary, is.binary],
  "",
  (left, right, expr, doctest) => {
    if (equals(left, right)) return OK;
    throw assertionError("Doctest failed", { left, right, expr, doctest, context: atom("===") });
  },
);

function* wrongError(outcome: Term | Raised, expected: Atom, message: Binary): Task<string | undefined> {
  if (!(outcome instanceof Raised)) return `expected exception ${show(expected)} but nothing was raised`;
  if (outcome.kind !== "error") throw outcome;
  const error = exceptionOf(errorToHandle(outcome, (raised) => structName(exceptionOf(raised)) === expected));
  const [name, actual] = [structName(error)!, binary(yield* exceptionMessage(error))];
  if (name !== expected)
    return `expected exception ${show(expected)} but got ${show(name)} with message ${show(actual)}`;
  return (message.endsWith("...") ? actual.startsWith(message.slice(0, -3)) : actual === message)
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
