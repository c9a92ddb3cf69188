import { type Env, expandFully } from "../../expand";
import { toCode } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, asVariable, callNode, variableNode } from "../../syntax";
import { Atom, Cons, EMPTY, NIL, type Term, isBinary, isList, isNumeric, list } from "../../term";
import { defmacro, quote, utils } from "./declare";
import { pipe, unpipe } from "./pipe";

const two = [is.term, is.term] as const;

defmacro(
  "|>(left, right)",
  two,
  "Makes `left` the first argument of the call on the right.",
  (_env, left, right) => unpipe(right).reduce((value, target) => pipe(value, target), left),
);

defmacro(
  "<>(left, right)",
  two,
  "Joins two binaries; in a pattern, takes a prefix off.",
  function* (env, left, right) {
    const operands = [left];
    let last = right;
    for (let sides; (sides = argsOf(last, "<>", 2)); last = sides[1]) operands.push(sides[0]);
    const segments: Term[] = [];
    for (const operand of operands) segments.push(segment(yield* sizedPrefix(operand, env)));
    return callNode("<<>>", [...segments, segment(last)]);
  },
);

function segment(operand: Term): Term {
  if (isBinary(operand)) return operand;
  if (isList(operand) || isNumeric(operand) || operand instanceof Atom)
    throw argumentError(`expected binary argument in <> operator but got: ${toCode(operand)}`);
  return callNode("::", [operand, variableNode("binary")]);
}

function* sizedPrefix(operand: Term, env: Env): Task {
  if (env.context !== "match") return operand;
  const expanded = yield* expandFully(operand, env);
  if (asVariable(expanded))
    throw argumentError(
      `cannot perform prefix match because the left operand of <> has unknown size. Only a literal or a pinned variable can stand there, and ${toCode(expanded)} is neither.`,
    );
  return expanded;
}

defmacro(
  "to_string(term)",
  [is.term],
  "The term as a string, by the `String.Chars` protocol.",
  (_env, term) => quote`:"Elixir.String.Chars".to_string(${term})`,
);

const toCharlist = (_env: Env, term: Term): Term => quote`:"Elixir.List.Chars".to_charlist(${term})`;
defmacro("to_charlist(term)", [is.term], "The term as a charlist, by the `List.Chars` protocol.", toCharlist);
defmacro("to_char_list(term)", [is.term], "", toCharlist);

defmacro(
  "destructure(left, right)",
  [is.items, is.term],
  "Matches a list of patterns to a list of any length; missing items are `nil`.",
  (_env, patterns, values) =>
    quote`${list(patterns)} = Kernel.Utils.destructure(${values}, ${patterns.length})`,
);

utils.def(
  "destructure(list, count)",
  [is.either(is.list, is.oneOf("nil")), is.count],
  "",
  (values, count) => {
    const items: Term[] = [];
    let rest: Term = values === "nil" ? EMPTY : values;
    for (; rest instanceof Cons && items.length < count; rest = rest.tail) items.push(rest.head);
    while (items.length < count) items.push(NIL);
    return list(items);
  },
);
