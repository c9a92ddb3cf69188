import { show } from "../../print";
import { type Task, argumentError, callRemote, decodeInteger, findModule, sliceBits } from "../../runtime";
import { type Recursion, type Step, callNode, complete, each, variableNode } from "../../syntax";
import {
  Bitstring,
  Cons,
  EMPTY,
  Fun,
  Handle,
  NIL,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  keyword,
  list,
  structName,
  unroll,
} from "../../term";
import { isCode } from "./insertion";

/** Gives the code for a part of a value where that is not the usual one. `inner` escapes its own parts. */
export type Override = (
  part: Tuple | Cons | TermMap,
  inner: (value: Term) => Step<Term>,
) => Step<Term> | undefined;

/** Code that evaluates to `value`. */
export function escape(value: Term, override?: Override): Term {
  const inner = (part: Term): Step<Term> =>
    part instanceof Tuple || part instanceof Cons || part instanceof TermMap
      ? (override?.(part, inner) ?? escapeCollection(part, inner))
      : escapeScalar(part);
  return complete(inner(value));
}

export function hasEscapeCallback(value: Term): boolean {
  const name = structName(value);
  return !!name && !!findModule(name)?.functions.has("__escape__/1");
}

/** Like `escape`, but a struct whose module has `__escape__/1` gives its own code. */
export function* escapeWithCallbacks(value: Term, override?: Override): Task {
  const codes = new Map<Term, Term>();
  const escaped = (): Term =>
    escape(value, (part, inner) => {
      if (!hasEscapeCallback(part)) return override?.(part, inner);
      if (!codes.has(part)) codes.set(part, NIL);
      return codes.get(part);
    });
  // The first walk finds the structs, since it cannot pause for their callbacks.
  const plain = escaped();
  for (const struct of codes.keys()) {
    const module = structName(struct)!;
    const code: Term = yield callRemote(module, "__escape__", struct);
    if (!isCode(code))
      throw argumentError(`${show(module)}.__escape__/1 returned invalid AST: ${show(code)}`);
    codes.set(struct, code);
  }
  return codes.size > 0 ? escaped() : plain;
}

function* escapeCollection(
  value: Tuple | Cons | TermMap,
  inner: (value: Term) => Step<Term>,
): Recursion<Term> {
  if (value instanceof Tuple) {
    const items = yield* each(value.items, inner);
    return items.length === 2 ? new Tuple(items) : callNode("{}", items);
  }
  if (value instanceof TermMap)
    return callNode("%{}", yield* each(value.entries(), (pair) => escapeCollection(new Tuple(pair), inner)));
  const { items, tail } = unroll(value);
  const escaped = yield* each(items, inner);
  if (tail !== EMPTY) escaped.push(callNode("|", [escaped.pop()!, yield inner(tail)]));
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
