// `in`. Lists and ranges that are written out become comparisons, which is why they work in guards.

import { type Env, expandFully } from "../../expand";
import { toCode } from "../../print";
import { type Raised, type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, asVariable } from "../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  type Term,
  Tuple,
  isBinary,
  isInteger,
  isList,
  isNumeric,
  list,
  listItems,
} from "../../term";
import { defmacro, quote } from "./declare";
import { type RangeParts, asRangeNode } from "./ranges";

const MOST_COMPARISONS = 32;

defmacro(
  "in(left, right)",
  [is.term, is.term],
  "Whether `left` is an item of the list, range or other enumerable on the right.",
  function* (env, left, written) {
    const right = yield* expandFully(written, env);
    const items = listItems(right);
    if (items) return env.context ? yield* inGuardList(env, left, items) : inList(env, left, items);
    const range = asRangeNode(right);
    if (range) return evaluatedOnce(env, left, (value) => inRange(value, range));
    if (env.context) throw notWrittenOut(right);
    return quote`Elixir.Enum.member?(${right}, ${left})`;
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
  tests.reduce((earlier, test) => quote`:erlang.orelse(${earlier}, ${test})`);

function inList(env: Env, left: Term, items: readonly Term[]): Term {
  if (items.length === 0) return quote`_ = ${left}; false`;
  if (items.length > MOST_COMPARISONS || items.some((item) => item instanceof Tuple || isList(item)))
    return quote`:lists.member(${left}, ${list(items)})`;
  return evaluatedOnce(env, left, (value) => anyOf(items.map((item) => equal(value, item))));
}

function* inGuardList(env: Env, left: Term, items: readonly Term[]): Task {
  if (items.length === 0) return FALSE;
  const [head, rest] = argsOf(items.at(-1)!, "|", 2) ?? [items.at(-1)!, EMPTY];
  const tail = listItems(yield* expandFully(rest, env));
  if (!tail) throw notWrittenOut(list(items));
  const last =
    tail.length === 0 ? equal(left, head) : anyOf([equal(left, head), yield* inGuardList(env, left, tail)]);
  return anyOf([...items.slice(0, -1).map((item) => equal(left, item)), last]);
}

function inRange(value: Term, { first, last, step }: RangeParts): Term {
  const rising = quote`:erlang.andalso(:erlang.>=(${value}, ${first}), :erlang."=<"(${value}, ${last}))`;
  const falling = quote`:erlang.andalso(:erlang."=<"(${value}, ${first}), :erlang.>=(${value}, ${last}))`;
  const between = isInteger(step)
    ? step > 0
      ? rising
      : falling
    : quote`:erlang.>(${step}, 0) and ${rising} or :erlang.<(${step}, 0) and ${falling}`;
  if (isInteger(first) && first === last) return equal(value, first);
  const within = isInteger(step)
    ? quote`:erlang.andalso(:erlang.is_integer(${value}), ${between})`
    : quote`:erlang.is_integer(${value}) and :erlang.is_integer(${first}) and :erlang.is_integer(${last}) and ${between}`;
  if (step === 1 || step === -1) return within;
  return quote`:erlang.andalso(${within}, :erlang."=:="(:erlang.rem(${value} - ${first}, ${step}), 0))`;
}
