// Expanded code as quoted code again.

import type { Expr, Segment } from "../../compile";
import { escape } from "../../expand";
import { type Recursion, callNode, complete, each, remoteNode } from "../../syntax";
import { EMPTY, type Term, Tuple, list } from "../../term";

/** Writes data and remote calls, which is all that a guard holds besides variables. The rest is left to `other`. */
export function codeOf(root: Expr, other: (expr: Expr) => Term): Term {
  function* code(expr: Expr): Recursion<Term> {
    switch (expr.kind) {
      case "literal":
        return escape(expr.value);
      case "remote":
        return remoteNode(expr.module, expr.name.name, yield* each(expr.args, code));
      case "block":
        return callNode("__block__", yield* each(expr.body, code));
      case "tuple": {
        const items = yield* each(expr.items, code);
        return items.length === 2 ? new Tuple(items) : callNode("{}", items);
      }
      case "list": {
        const items = yield* each(expr.items, code);
        const tail = yield code(expr.tail);
        return list(tail === EMPTY ? items : [...items.slice(0, -1), callNode("|", [items.at(-1)!, tail])]);
      }
      case "map": {
        const pairs = yield* each(expr.pairs, pair);
        return callNode("%{}", expr.base ? [callNode("|", [yield code(expr.base), list(pairs)])] : pairs);
      }
      case "bitstring":
        return callNode("<<>>", yield* each(expr.segments, segment));
      default:
        return other(expr);
    }
  }

  function* pair(parts: readonly Expr[]): Recursion<Term> {
    return new Tuple(yield* each(parts, code));
  }

  function* segment({ value, type, size, unit, little, signed }: Segment): Recursion<Term> {
    const written = yield code(value);
    const modifiers: Term[] = [callNode(type, [])];
    if (signed) modifiers.push(callNode("signed", []));
    if (little) modifiers.push(callNode("little", []));
    if (size) modifiers.push(callNode("size", [yield code(size)]), callNode("unit", [unit]));
    return callNode("::", [written, modifiers.reduce((left, right) => callNode("-", [left, right]))]);
  }

  return complete(code(root));
}
