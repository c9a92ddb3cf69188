import { show } from "../../print";
import { argumentError, decodeInteger, sliceBits } from "../../runtime";
import { type Recursion, type Step, callNode, complete, each, variableNode } from "../../syntax";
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
  unroll,
} from "../../term";

/** `Macro.escape/1`: code that evaluates to `value`. */
export const escape = (value: Term): Term => complete(escapeValue(value));

const escapeValue = (value: Term): Step<Term> =>
  value instanceof Tuple || value instanceof Cons || value instanceof TermMap
    ? escapeCollection(value)
    : escapeScalar(value);

function* escapeCollection(value: Tuple | Cons | TermMap): Recursion<Term> {
  if (value instanceof Tuple) {
    const items = yield* each(value.items, escapeValue);
    return items.length === 2 ? new Tuple(items) : callNode("{}", items);
  }
  if (value instanceof TermMap)
    return callNode("%{}", yield* each(value.entries(), (pair) => escapeCollection(new Tuple(pair))));
  const { items, tail } = unroll(value);
  const escaped = yield* each(items, escapeValue);
  if (tail !== EMPTY) escaped.push(callNode("|", [escaped.pop()!, yield escapeValue(tail)]));
  return list(escaped);
}

function escapeScalar(value: Term): Term {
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
