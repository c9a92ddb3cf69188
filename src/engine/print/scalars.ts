// Documents for the values that hold no other terms.

import { argumentError, caseClause } from "../runtime";
import {
  Atom,
  type Binary,
  type Bits,
  Bitstring,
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
  isCodePoint,
  isInteger,
  isList,
  rawBinary,
  unroll,
} from "../term";
import { type Doc, cons, flexGlue, fold, group, nest } from "./algebra";
import { atomLiteral, escapeString, isPrintableString, remoteName } from "./escape";
import { inspectFloat } from "./float";
import { type Options, paint } from "./options";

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

function quotedDoc(bytes: Binary, sigil: string, ellipsis: string, { printableLimit }: Options): Doc {
  const escaped = escapeString(bytes, '"', printableLimit);
  return `${sigil}"${escaped.bytes}"${escaped.truncated ? ellipsis : ""}`;
}

function chardataBytes(chardata: Term): Binary {
  let bytes = "";
  for (const pending = [chardata]; pending.length > 0;) {
    const item = pending.pop()!;
    if (typeof item === "string") bytes += item;
    else if (isCodePoint(item)) bytes += encodeCodePoint(item);
    else if (!isList(item)) throw argumentError("cannot convert the given list to a string.");
    else {
      const { items, tail } = unroll(item);
      if (!isList(tail)) items.push(tail);
      while (items.length > 0) pending.push(items.pop()!);
    }
  }
  return rawBinary(bytes);
}

export const charlistDoc = (chardata: Term, options: Options): Doc =>
  paint(quotedDoc(chardataBytes(chardata), "~c", " ++ ...", options), "charlist", options);

function bytesDoc(bits: Bits, options: Options): Doc {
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
  return group(cons(cons(paint("<<", "binary", options), nest(inner, 2)), paint(">>", "binary", options)));
}

function bitsDoc(bits: Bits, options: Options): Doc {
  const { binaries, base, printableLimit } = options;
  const isText =
    typeof bits === "string" &&
    (binaries === atom("as_strings") ||
      (binaries === atom("infer") && base === DECIMAL && isPrintableString(bits, printableLimit)));
  return isText ? paint(quotedDoc(bits, "", " <> ...", options), "string", options) : bytesDoc(bits, options);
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
export function scalarDoc(term: Term, options: Options): Doc | undefined {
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
