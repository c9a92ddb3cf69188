import { type Expr, type Segment, type SegmentType, erlangCall, literal } from "../../compile";
import { toCode } from "../../print";
import { type Task, erlangError, isFloatSize } from "../../runtime";
import { type Variable, argsOf, asCall, asRemoteCall, asVariable, callNode, metaOf } from "../../syntax";
import { Atom, Float, type Term, atom, isBinary, isInteger, textOf, tuple } from "../../term";
import { KERNEL, findBinding, withBindings } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { expandFully, expandOnce } from "../macros/expand-once";
import { compileError } from "../messages/diagnostics";

type Type = SegmentType["type"];

/** What the words after `::` can set. */
const WORDS = new Map<string, readonly [property: string, value: string]>([
  ...["integer", "float", "binary", "bitstring", "utf8", "utf16", "utf32"].map(
    (type) => [type, ["type", type]] as const,
  ),
  ["bytes", ["type", "binary"]],
  ["bits", ["type", "bitstring"]],
  ...["signed", "unsigned"].map((sign) => [sign, ["sign", sign]] as const),
  ...["big", "little", "native"].map((order) => [order, ["endianness", order]] as const),
]);

export const UNSIZED_BINARY =
  "a binary field without size is only allowed at the end of a binary pattern, at the right side of binary concatenation and never allowed in binary generators";

export const takesTheRest = ({ value, size, type }: Segment): boolean =>
  !size && (type === "binary" || type === "bitstring") && value.kind !== "literal";

export function* expandBitstring({ node, args }: Form, scope: Scope): Task<Expr> {
  const isPattern = scope.env.context === "match";
  const firstBinding = scope.bindings.length;
  const segments = (yield* scope.siblings(args, (arg) =>
    expandSegment(arg, node, firstBinding, scope),
  )).flat();
  if (isPattern && segments.slice(0, -1).some(takesTheRest))
    throw compileError(scope.env, node, UNSIZED_BINARY);
  return { kind: "bitstring", segments, site: scope.site(node) };
}

function* readModifiers(
  spec: Term,
  node: Term,
  scope: Scope,
  found = new Map<string, Term>(),
): Task<Map<string, Term>> {
  const set = (property: string, value: Term): void => {
    const earlier = found.get(property);
    if (earlier !== undefined && earlier !== value) throw conflict(property, value, earlier, node, scope);
    found.set(property, value);
  };
  const call = asCall(spec);
  const head = asVariable(spec)?.name ?? call?.head;
  const name = head instanceof Atom ? head.name : "";
  const args = call?.args ?? [];
  const word = args.length === 0 ? WORDS.get(name) : undefined;
  if (word) set(word[0], atom(word[1]));
  else if (name === "-" && args.length === 2)
    for (const part of args) yield* readModifiers(part, node, scope, found);
  else if ((name === "size" || name === "unit") && args.length === 1) set(name, args[0]);
  else if (name === "*" && args.length === 2) {
    if (asVariable(args[0])?.name.name !== "_") set("size", args[0]);
    set("unit", args[1]);
  } else if (isInteger(spec) || name === "^") set("size", spec);
  else {
    const written = call ? spec : head && callNode(head, [], metaOf(spec));
    const expanded = written && (yield* expandOnce(written, scope.env));
    if (expanded !== written) yield* readModifiers(expanded!, node, scope, found);
    else if (asVariable(spec) && isBound(asVariable(spec)!, scope)) set("size", spec);
    else throw compileError(scope.env, node, `unknown bitstring specifier: ${toCode(spec)}`);
  }
  return found;
}

const isBound = (variable: Variable, { env, matching }: Scope): boolean =>
  !!(findBinding(env.variables, variable) ?? (matching && findBinding(matching.bound, variable)));

function conflict(property: string, later: Term, earlier: Term, node: Term, { env }: Scope) {
  const [first, second] = [later, earlier].map((value) =>
    value instanceof Atom ? value.name : toCode(value),
  );
  return compileError(
    env,
    node,
    `conflicting ${property} specification for bit field: "${first}" and "${second}"`,
  );
}

/** A size in a pattern sees the variables from before the pattern, and those of earlier segments. */
function expandSize(size: Term, firstBinding: number, scope: Scope): Task<Expr> {
  const { matching, env } = scope;
  const { variables } = withBindings(
    { ...env, variables: matching!.outer },
    scope.bindings.slice(firstBinding),
  );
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
  return isBinary(value.value)
    ? "binary"
    : isInteger(value.value)
      ? "integer"
      : value.value instanceof Float
        ? "float"
        : undefined;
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

function* expandSegment(written: Term, node: Term, firstBinding: number, scope: Scope): Task<Segment[]> {
  const refuse = (message: string) => compileError(scope.env, node, message);
  const isPattern = scope.env.context === "match";
  const [valueNode, spec] = argsOf(written, "::", 2) ?? [written];
  const modifiers = spec === undefined ? new Map<string, Term>() : yield* readModifiers(spec, node, scope);
  const word = (property: string): string | undefined => (modifiers.get(property) as Atom | undefined)?.name;
  const sizeNode = modifiers.get("size");
  const patternSize =
    isPattern && sizeNode !== undefined ? yield* expandSize(sizeNode, firstBinding, scope) : undefined;
  let value = (yield* interpolatedLiteral(valueNode, scope)) ?? (yield* expand(valueNode, scope));
  const size = patternSize ?? (sizeNode === undefined ? undefined : yield* expand(sizeNode, scope));
  if (isPattern && value.kind === "match")
    throw refuse(
      `cannot pattern match inside a bitstring that is already in match, got: ${toCode(valueNode)}`,
    );

  const natural = typeOfValue(value);
  const type = (word("type") as Type | undefined) ?? natural ?? "integer";
  if (natural && !ACCEPTED[natural].test(type))
    throw conflict("type", atom(type), atom(natural), node, scope);
  const unitNode = modifiers.has("unit") ? yield* expandOnce(modifiers.get("unit")!, scope.env) : undefined;
  if (unitNode !== undefined && typeof unitNode !== "number")
    throw refuse(`unit in bitstring expects an integer as argument, got: ${toCode(unitNode)}`);
  const isNumber = type === "integer" || type === "float";
  const isSized = size !== undefined || unitNode !== undefined;
  if (natural === "binary" && isSized && isBinary(valueNode))
    throw refuse(
      "literal string in bitstring supports only endianness and type specifiers, which must be one of: little, big, native, utf8, utf16, utf32, bits, bytes, binary or bitstring",
    );
  if (type.startsWith("utf") && isSized) throw refuse("size and unit are not supported on utf types");
  if (!isNumber && modifiers.has("sign"))
    throw refuse("signed and unsigned specifiers are supported only on integer and float types");
  if (isNumber && isSized && !size)
    throw refuse("integer and float types require a size specifier if the unit specifier is given");
  const unit = unitNode ?? (type === "binary" ? 8 : 1);
  if (
    type === "float" &&
    size?.kind === "literal" &&
    typeof size.value === "number" &&
    !isFloatSize(size.value * unit)
  )
    throw refuse(`float requires size*unit to be 16, 32, or 64 (default), got: ${size.value * unit}`);

  if (typeof unitNode === "number" && (unitNode < 1 || unitNode > 256))
    throw erlangError("undefined_bittype", tuple(atom("unit"), unitNode));
  if (type === "binary" && value.kind === "bitstring" && spareBits(value.segments) > 0)
    throw refuse(`expected ${toCode(valueNode)} to be a binary but its number of bits is not divisible by 8`);

  const shape = {
    type,
    unit,
    signed: word("sign") === "signed",
    little: (word("endianness") ?? "big") !== "big",
  };
  if (value.kind === "bitstring" && isPattern && !size) return [...value.segments];
  if (value.kind === "literal" && isBinary(value.value) && type.startsWith("utf"))
    return Array.from(textOf(value.value), (char) => ({ ...shape, value: literal(char.codePointAt(0)!) }));
  if (type === "float" && value.kind === "literal" && isInteger(value.value))
    value = literal(new Float(Number(value.value)));
  if (isPattern && value.kind === "variable" && !size && !isNumber && !type.startsWith("utf")) {
    const site = scope.site(node);
    return [{ ...shape, unit: 1, value, size: erlangCall("bit_size", [value], site) }];
  }
  return [{ ...shape, value, size: size ?? (isNumber ? literal(type === "float" ? 64 : 8) : undefined) }];
}
