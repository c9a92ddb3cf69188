// Expanded code as quoted code again.

import type { Expr, Segment } from "../../compile";
import { escape } from "../../expand";
import { callNode, remoteNode } from "../../syntax";
import { EMPTY, type Term, Tuple, list } from "../../term";

/** Writes data and remote calls, which is all that a guard holds besides variables. The rest is left to `other`. */
export function codeOf(expr: Expr, other: (expr: Expr) => Term): Term {
  const code = (inner: Expr): Term => codeOf(inner, other);
  switch (expr.kind) {
    case "literal":
      return escape(expr.value);
    case "remote":
      return remoteNode(expr.module, expr.name.name, expr.args.map(code));
    case "block":
      return callNode("__block__", expr.body.map(code));
    case "tuple":
      return expr.items.length === 2 ? new Tuple(expr.items.map(code)) : callNode("{}", expr.items.map(code));
    case "list": {
      const [items, tail] = [expr.items.map(code), code(expr.tail)];
      return list(tail === EMPTY ? items : [...items.slice(0, -1), callNode("|", [items.at(-1)!, tail])]);
    }
    case "map": {
      const pairs = expr.pairs.map((pair) => new Tuple(pair.map(code)));
      return callNode("%{}", expr.base ? [callNode("|", [code(expr.base), list(pairs)])] : pairs);
    }
    case "bitstring":
      return callNode(
        "<<>>",
        expr.segments.map((segment) => callNode("::", [code(segment.value), modifiersOf(segment, code)])),
      );
    default:
      return other(expr);
  }
}

function modifiersOf({ type, size, unit, little, signed }: Segment, code: (expr: Expr) => Term): Term {
  const modifiers: Term[] = [callNode(type, [])];
  if (signed) modifiers.push(callNode("signed", []));
  if (little) modifiers.push(callNode("little", []));
  if (size) modifiers.push(callNode("size", [code(size)]), callNode("unit", [unit]));
  return modifiers.reduce((left, right) => callNode("-", [left, right]));
}
