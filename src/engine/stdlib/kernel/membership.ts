// `in`. In a guard, a list or range that is written out becomes comparisons.

import { type Env, expandFully } from "../../expand";
import { show, toCode } from "../../print";
import { type Raised, type Task, argumentError, nested } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, asVariable } from "../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  type Term,
  TermMap,
  isBinary,
  isInteger,
  isNumeric,
  list,
  listItems,
} from "../../term";
import { defmacro, generated, quote } from "./declare";
import { type RangeParts, asRangeNode } from "./ranges";

defmacro(
  "in(left, right)",
  [is.term, is.term],
  "Whether `left` is an item of the list, range or other enumerable on the right.",
  function* (env, left, written) {
    const right = yield* expandFully(written, env);
    const items = listItems(right);
    if (items)
      return env.context ? yield* inGuardList(env, left, items) : quote`:lists.member(${left}, ${written})`;
    const range = asRangeNode(right);
    if (range) return evaluatedOnce(env, left, (value) => inRange(value, range));
    if (right instanceof TermMap)
      throw argumentError(
        `found unescaped value on the right side of in/2: ${show(right)}. Pass it through Macro.escape/1 before unquote.`,
      );
    if (env.context) throw notWrittenOut(right);
    return quote`Elixir.Enum.__in__(${left}, ${right})`;
  },
);

const notWrittenOut = (right: Term): Raised =>
  argumentError(
    `invalid right argument for operator "in", it expects a compile-time proper list or compile-time range on the right side when used in guard expressions, got: ${toCode(right)}`,
  );

function evaluatedOnce(env: Env, left: Term, test: (value: Term) => Term): Term {
  const isLiteral = isNumeric(left) || isBinary(left) || left instanceof Atom;
  if (env.context || isLiteral || asVariable(left)) return test(left);
  return quote`
    var = ${left}
    ${test(quote`var`)}`;
}

const equal = (value: Term, item: Term): Term => quote`:erlang."=:="(${value}, ${item})`;

const anyOf = (tests: readonly Term[]): Term =>
  tests.reduce((earlier, test) => quote`Kernel.or(${earlier}, ${test})`);

function* inGuardList(env: Env, left: Term, items: readonly Term[]): Task {
  if (items.length === 0) return FALSE;
  const [head, rest] = argsOf(items.at(-1)!, "|", 2) ?? [items.at(-1)!, EMPTY];
  const tail = listItems(yield* expandFully(rest, env));
  if (!tail) throw notWrittenOut(list(items));
  const last =
    tail.length === 0
      ? equal(left, head)
      : anyOf([equal(left, head), yield* nested(inGuardList(env, left, tail))]);
  return anyOf([...items.slice(0, -1).map((item) => equal(left, item)), last]);
}

function inRange(value: Term, { first, last, step }: RangeParts): Term {
  if (isInteger(first) && first === last) return equal(value, first);
  const rising = quote`Kernel.and(:erlang.>=(${value}, ${first}), :erlang."=<"(${value}, ${last}))`;
  const falling = quote`Kernel.and(:erlang."=<"(${value}, ${first}), :erlang.>=(${value}, ${last}))`;
  const whole = (term: Term): Term => generated`:erlang.is_integer(${term})`;
  const within = isInteger(step)
    ? generated`Kernel.and(:erlang.is_integer(${value}), ${step > 0 ? rising : falling})`
    : quote`
        ${whole(value)} and ${whole(first)} and ${whole(last)} and
          ${quote`:erlang.>(${step}, 0) and ${rising} or :erlang.<(${step}, 0) and ${falling}`}`;
  if (step === 1 || step === -1) return within;
  return quote`Kernel.and(${within}, :erlang."=:="(:erlang.rem(${value} - ${first}, ${step}), 0))`;
}
