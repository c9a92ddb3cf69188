// Documents for the values that hold no other terms.

import { caseClause } from "../runtime";
import {
  Atom,
  type Binary,
  type Bits,
  Bitstring,
  Cons,
  EMPTY,
  FALSE,
  Float,
  Fun,
  type Integer,
  NIL,
  Pid,
  Reference,
  TRUE,
  type Term,
  atom,
  binary,
  encodeCodePoint,
  isInteger,
  rawBinary,
} from "../term";
import { type Doc, cons, flexGlue, fold, group, nest } from "./algebra";
import { atomLiteral, escapeString, isPrintableString, remoteName } from "./escape";
import { inspectFloat } from "./float";
import { type Options, paint, withLimit } from "./options";
import { type Inspected, Printed } from "./plan";

const DECIMAL = atom("decimal");
const RADIXES = new Map<Term, readonly [radix: number, prefix: string]>([
  [atom("hex"), [16, "0x"]],
  [atom("octal"), [8, "0o"]],
  [atom("binary"), [2, "0b"]],
]);

function integerText(value: Integer, base: Term): string {
  if (base === DECIMAL) return String(value);
  const notation = RADIXES.get(base);
  if (!notation) throw caseClause(base);
  return value.toString(notation[0]).toUpperCase().replace(/^-?/, `$&${notation[1]}`);
}

const integerDoc = (value: Integer, options: Options): Doc =>
  paint(integerText(value, options.base), "number", options);

function stringDoc(bytes: Binary, options: Options): Doc {
  const escaped = escapeString(bytes, '"', options.printableLimit);
  return paint(`"${escaped.bytes}"${escaped.truncated ? " <> ..." : ""}`, "string", options);
}

/** For a list that holds code points as far as the printable limit. */
export function charlistDoc(codes: Term, options: Options): Doc {
  let [bytes, rest] = ["", codes];
  for (let count = 0; count < options.printableLimit && rest instanceof Cons; count++, rest = rest.tail)
    bytes += encodeCodePoint(rest.head as number);
  const escaped = escapeString(rawBinary(bytes), '"').bytes;
  return paint(`~c"${escaped}"${rest === EMPTY ? "" : " ++ ..."}`, "charlist", options);
}

function bytesDoc(bits: Bits, options: Options): Inspected {
  const [bytes, spare] = bits instanceof Bitstring ? [bits.bytes, bits.bitSize % 8] : [bits, 0];
  if (bytes === "") return paint("<<>>", "binary", options);
  const docs: Doc[] = [];
  for (let index = 0; index < bytes.length && index !== options.limit; index++) {
    const byte = bytes.charCodeAt(index);
    const isPartial = spare > 0 && index === bytes.length - 1;
    docs.push(
      isPartial
        ? cons(integerDoc(byte >> (8 - spare), options), `::size(${spare})`)
        : integerDoc(byte, options),
    );
  }
  if (docs.length < bytes.length) docs.push("...");
  const inner = fold(docs, (left, right) => flexGlue(cons(left, ","), right));
  const doc = group(
    cons(cons(paint("<<", "binary", options), nest(inner, 2)), paint(">>", "binary", options)),
  );
  return new Printed(doc, withLimit(options, Math.max(options.limit - bytes.length, 0)));
}

function bitsDoc(bits: Bits, options: Options): Inspected {
  const { binaries, base, printableLimit } = options;
  const isText =
    typeof bits === "string" &&
    (binaries === atom("as_strings") ||
      (binaries === atom("infer") && base === DECIMAL && isPrintableString(bits, printableLimit)));
  return isText ? stringDoc(bits, options) : bytesDoc(bits, options);
}

/** The function around an anonymous one, from a name such as `-area/1-fun-0-`. */
export function enclosingFunction(name: string): string | undefined {
  const parts = /^-(.+)\/(\d+)-fun-\d+-$/.exec(name);
  return parts ? `${remoteName(parts[1])}/${parts[2]}` : undefined;
}

function funText({ origin, arity }: Fun): string {
  const [module, name] = [atomLiteral(origin.module.name), origin.name.name];
  if (origin.type === "external") return `&${module}.${remoteName(name)}/${arity}`;
  // The numbers mean nothing, but they are as long as the BEAM's so that lines break in the same places.
  const isEvaluated = module === ":erl_eval";
  const [index, checksum] = [10 + (origin.id % 90), (isEvaluated ? 8e7 : 1e8) + origin.id];
  return `#Function<${index}.${checksum}/${arity} in ${module}.${isEvaluated ? "expr/6" : (enclosingFunction(name) ?? name)}>`;
}

/** `undefined` for a list, tuple or map. */
export function scalarDoc(term: Term, options: Options): Inspected | undefined {
  if (isInteger(term)) return integerDoc(term, options);
  if (typeof term === "string" || term instanceof Bitstring) return bitsDoc(term, options);
  if (term instanceof Atom) {
    const kind = term === NIL ? "nil" : term === TRUE || term === FALSE ? "boolean" : "atom";
    return paint(binary(atomLiteral(term.name)), kind, options);
  }
  if (term instanceof Float) return paint(inspectFloat(term.value), "number", options);
  if (term instanceof Fun) return binary(funText(term));
  if (term instanceof Pid) return `#PID<0.${term.id}.0>`;
  return term instanceof Reference ? `#Reference<0.0.0.${term.id}>` : undefined;
}
