import { type Expr, type Segment, type SegmentType, erlangCall, literal } from "../../compile";
import { toCode } from "../../print";
import { type Task, callRemote, erlangError, isFloatSize } from "../../runtime";
import { argsOf, asRemoteCall, metaOf } from "../../syntax";
import {
  type Atom,
  Cons,
  EMPTY,
  Float,
  TRUE,
  type Term,
  atom,
  isBinary,
  isInteger,
  listItems,
  tuple,
} from "../../term";
import { type Binding, type Env, KERNEL, withBindings } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { expandFully } from "../macros/expand-once";
import { reportError } from "../messages/diagnostics";
import { conflict, readModifiers } from "./bitstring-modifiers";

type Type = SegmentType["type"];

const UNSIZED_BINARY =
  "a binary field without size is only allowed at the end of a binary pattern, at the right side of binary concatenation and never allowed in binary generators";

const takesTheRest = ({ value, size, type }: Segment): boolean =>
  !size && (type === "binary" || type === "bitstring") && value.kind !== "literal";

/** In the metadata of a generator's pattern, which more bits will follow. */
export const HAS_TAIL = tuple(atom("has_tail"), TRUE);

export function* expandBitstring({ node, meta, args }: Form, scope: Scope): Task<Expr> {
  const isPattern = scope.env.context === "match";
  const hasTail = meta instanceof Cons && meta.head === HAS_TAIL;
  const earlier: Binding[] = [];
  let left = args.length;
  const parts = yield* scope.siblings(args, function* (written) {
    const place = metaOf(written) === EMPTY ? node : written;
    const segments = yield* expandSegment(written, place, earlier, scope);
    if (!isPattern) return segments;
    if ((--left > 0 || hasTail) && segments.some(takesTheRest)) reportError(scope.env, place, UNSIZED_BINARY);
    for (const { value } of segments) if (value.kind === "bind") earlier.push(value.slot as Binding);
    return segments;
  });
  return { kind: "bitstring", segments: parts.flat(), site: scope.site(node) };
}

/** A size in a pattern sees the variables from before the pattern, and those of earlier segments. */
function expandSize(size: Term, earlier: readonly Binding[], scope: Scope): Task<Expr> {
  const { variables } = withBindings({ ...scope.env, variables: scope.matching!.outer }, earlier);
  return scope.within({ context: "guard", variables }, () => expand(size, scope));
}

/** A pattern or a guard can call no `to_string`, but takes `"#{@prefix}"` where that is a string already. */
function* interpolatedLiteral(node: Term, { env }: Scope): Task<Expr | undefined> {
  const call = env.context && asRemoteCall(node);
  if (!call || call.receiver !== KERNEL || call.name.name !== "to_string" || call.args.length !== 1)
    return undefined;
  const value = yield* expandFully(call.args[0], env);
  return isBinary(value) ? literal(value) : undefined;
}

function typeOfValue(value: Expr): Type | undefined {
  if (value.kind === "bitstring") return "bitstring";
  if (value.kind !== "literal") return undefined;
  if (isBinary(value.value)) return "binary";
  if (isInteger(value.value)) return "integer";
  return value.value instanceof Float ? "float" : undefined;
}

/** The bits beyond whole bytes; NaN where only the running code can tell. */
const spareBits = (segments: readonly Segment[]): number =>
  segments.reduce((bits, { size, unit, type }) => {
    if (!size) return type === "bitstring" ? NaN : bits;
    return size.kind === "literal" && typeof size.value === "number" ? bits + size.value * unit : NaN;
  }, 0) % 8;

const ACCEPTED: Readonly<Record<string, RegExp>> = {
  integer: /integer|float|utf/,
  float: /float/,
  binary: /binary|bitstring|utf/,
  bitstring: /binary|bitstring/,
};

const isNumber = (type: Type): boolean => type === "integer" || type === "float";

/** A segment as it was written, with its parts expanded. */
interface Described {
  readonly valueNode: Term;
  readonly value: Expr;
  readonly type: Type;
  readonly size: Expr | undefined;
  readonly unit: Term | undefined;
  readonly hasSign: boolean;
}

function problemWith(
  { valueNode, value, type, size, unit, hasSign }: Described,
  env: Env,
): string | undefined {
  const natural = typeOfValue(value);
  if (env.context === "match" && !natural && !["bind", "wildcard", "variable"].includes(value.kind))
    return `a bitstring only accepts binaries, numbers, and variables inside a match, got: ${toCode(valueNode)}`;
  if (unit !== undefined && typeof unit !== "number")
    return `unit in bitstring expects an integer as argument, got: ${toCode(unit)}`;
  if (natural && !ACCEPTED[natural].test(type)) return conflict("type", atom(type), atom(natural));
  if (type === "bitstring" && unit !== undefined && unit !== 1) return conflict("unit", unit, 1);
  const isSized = size !== undefined || unit !== undefined;
  if (type.startsWith("utf") && isSized) return "size and unit are not supported on utf types";
  if (isSized && natural === "bitstring")
    return "literal <<>> in bitstring supports only type specifiers, which must be one of: binary or bitstring";
  if (isSized && natural === "binary")
    return "literal string in bitstring supports only endianness and type specifiers, which must be one of: little, big, native, utf8, utf16, utf32, bits, bytes, binary or bitstring";
  if (hasSign && !isNumber(type))
    return "signed and unsigned specifiers are supported only on integer and float types";
  if (isNumber(type) && isSized && !size)
    return "integer and float types require a size specifier if the unit specifier is given";
  const width =
    size?.kind === "literal" && typeof size.value === "number" ? size.value * (unit ?? 1) : undefined;
  if (type === "float" && width !== undefined && !isFloatSize(width))
    return `float requires size*unit to be 16, 32, or 64 (default), got: ${width}`;
  if (type === "binary" && value.kind === "bitstring" && spareBits(value.segments) > 0)
    return `expected ${toCode(valueNode)} to be a binary but its number of bits is not divisible by 8`;
  return undefined;
}

function* expandSegment(
  written: Term,
  place: Term,
  earlier: readonly Binding[],
  scope: Scope,
): Task<Segment[]> {
  const isPattern = scope.env.context === "match";
  const [valueNode, spec] = argsOf(written, "::", 2) ?? [written];
  const modifiers = spec === undefined ? undefined : yield* readModifiers(spec, place, scope.env);
  const word = (property: "type" | "sign" | "endianness") =>
    (modifiers?.get(property) as Atom | undefined)?.name;
  const [sizeNode, unitNode] = [modifiers?.get("size"), modifiers?.get("unit")];
  const patternSize =
    isPattern && sizeNode !== undefined ? yield* expandSize(sizeNode, earlier, scope) : undefined;
  const value = (yield* interpolatedLiteral(valueNode, scope)) ?? (yield* expand(valueNode, scope));
  const size = patternSize ?? (sizeNode === undefined ? undefined : yield* expand(sizeNode, scope));
  const unit = unitNode && (yield* expandFully(unitNode, scope.env));
  const type = (word("type") as Type | undefined) ?? typeOfValue(value) ?? "integer";

  const problem = problemWith({ valueNode, value, type, size, unit, hasSign: !!word("sign") }, scope.env);
  if (problem) reportError(scope.env, place, problem);
  if (typeof unit === "number" && (unit < 1 || unit > 256))
    throw erlangError("undefined_bittype", tuple(atom("unit"), unit));
  const shape = {
    type,
    unit: typeof unit === "number" ? unit : type === "binary" ? 8 : 1,
    signed: word("sign") === "signed",
    little: (word("endianness") ?? "big") !== "big",
  };
  return yield* segmentsOf({ ...shape, value, size }, place, scope);
}

/** An inner pattern that is to be a binary takes only whole bytes for its rest. */
const inlinedPattern = (segments: readonly Segment[], type: Type): Segment[] =>
  segments.map((segment) =>
    type === "binary" && takesTheRest(segment) && spareBits(segments.slice(0, -1)) === 0
      ? { ...segment, unit: 8 }
      : segment,
  );

/** The segment in the forms that the compiler takes: with its size, and a text or inner pattern taken apart. */
function* segmentsOf(segment: Segment, place: Term, scope: Scope): Task<Segment[]> {
  const { value, type, size } = segment;
  const isPattern = scope.env.context === "match";
  if (type.startsWith("utf")) {
    if (value.kind !== "literal" || !isBinary(value.value)) return [segment];
    const codes = listItems(yield callRemote("String", "to_charlist", value.value))!;
    return codes.map((code) => ({ ...segment, value: literal(code) }));
  }
  if (isNumber(type)) {
    const isWhole = type === "float" && value.kind === "literal" && isInteger(value.value);
    const number = isWhole ? literal(new Float(Number(value.value))) : value;
    return [{ ...segment, value: number, size: size ?? literal(type === "float" ? 64 : 8) }];
  }
  if (!isPattern || size) return [segment];
  if (value.kind === "bitstring") return inlinedPattern(value.segments, type);
  if (value.kind !== "variable") return [segment];
  return [{ ...segment, unit: 1, size: erlangCall("bit_size", [value], scope.site(place)) }];
}
