import { show } from "../print";
import { argumentError, sliceBits, decodeInteger } from "../runtime";
import { callNode, variableNode } from "../syntax";
import {
  Bitstring,
  Cons,
  EMPTY,
  Fun,
  Handle,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  keyword,
  list,
  tuple,
  unroll,
} from "../term";

/** `Macro.escape/1`: code that evaluates to `value`. */
export function escape(value: Term): Term {
  if (value instanceof Tuple) {
    const items = value.items.map(escape);
    return items.length === 2 ? new Tuple(items) : callNode("{}", items);
  }
  if (value instanceof Cons) {
    const { items, tail } = unroll(value);
    const escaped = items.map(escape);
    if (tail !== EMPTY) escaped.push(callNode("|", [escaped.pop()!, escape(tail)]));
    return list(escaped);
  }
  if (value instanceof TermMap)
    return callNode(
      "%{}",
      value.entries().map(([key, item]) => tuple(escape(key), escape(item))),
    );
  if (value instanceof Bitstring) {
    const spare = value.bitSize % 8;
    const rest = callNode("::", [sliceBits(value, spare, value.bitSize - spare), variableNode("binary")]);
    return callNode("<<>>", [
      callNode("::", [decodeInteger(value, 0, spare), callNode("size", [spare])]),
      rest,
    ]);
  }
  if (value instanceof Fun && value.origin.type === "external") {
    const name = callNode(
      callNode(".", [value.origin.module, value.origin.name]),
      [],
      keyword({ no_parens: TRUE }),
    );
    return callNode("&", [callNode("/", [name, value.arity])]);
  }
  if (value instanceof Fun || (value instanceof Reference && !(value instanceof Handle)))
    throw argumentError(
      `cannot escape ${show(value)}. Code can hold data and &Module.name/arity, but no anonymous function or reference`,
    );
  return value;
}
