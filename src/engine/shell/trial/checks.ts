// One check of an answer: a hidden test, or an expected value.

import { type Snapshot, evaluate, parseOrRaise } from "../../expand";
import { toCode } from "../../print";
import { type Raised, type Task, exceptionOf, toRaised } from "../../runtime";
import { NO_VALUE } from "../../stdlib/ex-unit/assertion-error";
import { type Parsed, argsOf, asCall, asVariable } from "../../syntax";
import { Atom, NIL, type Term, Tuple, alias, equals, field, isBinary, structName, textOf } from "../../term";
import { display } from "../cell";
import { describeSafely } from "../failure";
import { bannerOf, splitMessage } from "../failure-text";
import type { CheckResult, Mismatch } from "../protocol";

const PRELUDE = "import ExUnit.Assertions; import ExUnit.CaptureIO; import Playground.Exercise";

export function* bannerFor(error: Raised): Task<string> {
  const { kind, message } = yield* describeSafely(error);
  // The hints would speak of the test's code, which the learner cannot change.
  return bannerOf({
    kind,
    message: /^[^\n]*:\n\n(?: {4}.*\n?)+/.exec(message)?.[0].trimEnd() ?? splitMessage(message)[0],
  });
}

export function* checkValue(value: Term, expectedSource: string, snapshot: Snapshot): Task<CheckResult> {
  try {
    const expected = (yield* evaluate(parseOrRaise(expectedSource, "iex").ast, snapshot)).value;
    if (equals(value, expected)) return { status: "passed" };
    return { status: "failed", expected: yield* display(expected), actual: yield* display(value) };
  } catch (thrown) {
    return { status: "broken", message: yield* bannerFor(toRaised(thrown)) };
  }
}

const isComputed = (node: Term): boolean =>
  asVariable(node) !== undefined || /^[.\p{L}|]/u.test(headOf(node));

function headOf(node: Term): string {
  const head = asCall(node)?.head;
  return head === undefined || argsOf(node, "__aliases__") ? "" : head instanceof Atom ? head.name : ".";
}

/** An `assert` or `refute`, as the code that it tries and, if it compares that with something, the other side. */
function claimIn(assertion: Term): { call: Term; expected?: Term; side?: "left" | "right" } {
  const claim = (argsOf(assertion, "assert") ?? argsOf(assertion, "refute"))?.[0];
  if (claim === undefined) return { call: assertion };
  const [left, right] =
    (argsOf(assertion, "assert") && ["==", "===", "="].includes(headOf(claim)) && asCall(claim)!.args) || [];
  if (right === undefined) return { call: claim };
  return headOf(claim) === "=" || (isComputed(right) && !isComputed(left))
    ? { call: right, expected: left, side: "right" }
    : { call: left, expected: right, side: "left" };
}

function* mismatchOf(error: Raised, statement: Term, { source, spans }: Parsed): Task<Mismatch> {
  const written = (node: Term): string => {
    const span = node instanceof Tuple ? spans.of(node) : undefined;
    const text = span && source.slice(span.from, span.to);
    return text && !text.includes("\n") ? text : toCode(node);
  };
  const exception = error.kind === "error" ? exceptionOf(error) : NIL;
  const get = (key: string): Term => field(exception, key) ?? NO_VALUE;
  const isDirect = headOf(statement) === "assert" || headOf(statement) === "refute";
  const assertion = isDirect || get("expr") === NO_VALUE ? statement : get("expr");
  const { call, expected, side } = claimIn(assertion);
  if (structName(exception) !== alias("ExUnit.AssertionError"))
    return {
      call: written(call),
      expected: expected === undefined ? undefined : written(expected),
      actual: yield* bannerFor(error),
    };
  const [left, right, message] = [get("left"), get("right"), get("message")];
  if (side && left !== NO_VALUE && right !== NO_VALUE) {
    const isPattern = get("context") instanceof Tuple;
    const [actual, wanted] = side === "left" ? [left, right] : [right, left];
    return {
      call: written(call),
      expected: isPattern ? written(expected!) : yield* display(wanted),
      actual: yield* display(actual),
    };
  }
  const operator = headOf(call);
  const compared = left !== NO_VALUE && right !== NO_VALUE && /^(\W+|in)$/.test(operator);
  if (compared)
    return {
      call: written(call),
      expected: String(headOf(assertion) === "assert"),
      actual: `${headOf(assertion) !== "assert"}, from ${yield* display(left)} ${operator} ${yield* display(right)}`,
    };
  const text = isBinary(message) ? textOf(message).trim() : "";
  const [, wanted, got] = /^Expected (truthy|false or nil), got (.*)$/s.exec(text) ?? [];
  if (wanted) return { call: written(call), expected: wanted === "truthy" ? "true" : "false", actual: got };
  // A teacher's own message says it better than the code would.
  const hasOwnMessage = headOf(statement) === "flunk" || (isDirect && asCall(statement)!.args.length === 2);
  return { call: hasOwnMessage ? undefined : written(call), message: text };
}

/** As in iex, each of a test's expressions is compiled after those before it have run. */
export function* runTest(code: string, below: Snapshot): Task<CheckResult> {
  let parsed: Parsed;
  try {
    parsed = parseOrRaise(code, "test");
  } catch (thrown) {
    return { status: "broken", message: yield* bannerFor(toRaised(thrown)) };
  }
  let { snapshot } = yield* evaluate(parseOrRaise(PRELUDE, "test").ast, below);
  for (const statement of argsOf(parsed.ast, "__block__") ?? [parsed.ast]) {
    try {
      ({ snapshot } = yield* evaluate(statement, snapshot));
    } catch (thrown) {
      return { status: "failed", ...(yield* mismatchOf(toRaised(thrown), statement, parsed)) };
    }
  }
  return { status: "passed" };
}
