// From terms, chardata and iodata to binaries.

import { show } from "../../print";
import {
  type Raised,
  type Task,
  appendBytes,
  argumentError,
  badArgument,
  dispatch,
  raised,
} from "../../runtime";
import {
  type Binary,
  Cons,
  EMPTY,
  type List,
  type Term,
  alias,
  binary,
  encodeCodePoint,
  isBinary,
  isCodePoint,
  isInteger,
  isList,
  list,
  rawBinary,
} from "../../term";
import { NOTHING, codePoints, isIncomplete, slice, validEnd } from "./utf8";

const STRING_CHARS = alias("String.Chars");

/** `to_string/1`. */
export function* toBinary(term: Term): Task<Binary> {
  if (isBinary(term)) return term;
  if (isInteger(term)) return rawBinary(String(term));
  const text = yield dispatch(STRING_CHARS, "to_string", term);
  if (!isBinary(text)) throw badArgument(1, "not a bitstring");
  return text;
}

/**
 * Visits the leaves of nested lists in order, until `visit` refuses one. Then it returns the tails of the
 * lists around that leaf, outermost first. Only a binary may end a list improperly, so `isItem` is told.
 */
export function walkLeaves(data: Term, visit: (leaf: Term, isItem: boolean) => boolean): Term[] | undefined {
  const tails: Term[] = [];
  for (let rest: Term | undefined = data; rest !== undefined; rest = tails.pop()) {
    while (rest instanceof Cons) {
      const { head, tail }: Cons = rest;
      if (head instanceof Cons) tails.push(tail);
      else if (head !== EMPTY && !visit(head, true)) return [...tails, tail];
      rest = head instanceof Cons ? head : tail;
    }
    if (rest !== EMPTY && !visit(rest, false)) return tails;
  }
  return undefined;
}

export const isByte = (term: Term): term is number => typeof term === "number" && term >= 0 && term <= 255;

/** `undefined` for what is no iodata. */
export function flattenIodata(data: Term): Binary | undefined {
  let bytes = "";
  const refused = walkLeaves(data, (leaf, isItem) => {
    if (isBinary(leaf)) bytes = appendBytes(bytes, leaf);
    else if (isItem && isByte(leaf)) bytes = appendBytes(bytes, String.fromCharCode(leaf));
    else return false;
    return true;
  });
  return refused ? undefined : rawBinary(bytes);
}

/** `IO.iodata_to_binary/1`. */
export function iodataToBinary(data: Term): Binary {
  const bytes = flattenIodata(data);
  if (bytes === undefined) throw badArgument(1, "not an iodata term");
  return bytes;
}

export interface Conversion {
  /** As UTF-8, up to the failure if there is one. */
  readonly converted: Binary;
  readonly failure?: {
    readonly kind: "error" | "incomplete";
    /** The code point or the bytes at fault. */
    readonly culprit: Term;
    /** All that was not converted. */
    readonly rest: Term;
  };
}

/** Reads chardata, whose binaries may split a code point between them. `undefined` for what is no chardata. */
export function convertChardata(data: Term): Conversion | undefined {
  let converted = "";
  let pending = NOTHING;
  let culprit: Term | undefined;
  const tails = walkLeaves(data, (leaf, isItem) => {
    if (isBinary(leaf)) {
      const bytes = rawBinary(pending + leaf);
      const end = validEnd(bytes);
      converted = appendBytes(converted, bytes.slice(0, end));
      pending = slice(bytes, end);
      if (pending === "" || isIncomplete(pending)) return true;
      culprit = pending;
    } else if (isItem && isInteger(leaf)) {
      if (pending === "" && isCodePoint(leaf)) {
        converted = appendBytes(converted, leaf < 0x80 ? String.fromCharCode(leaf) : encodeCodePoint(leaf));
        return true;
      }
      culprit = pending || leaf;
    }
    return false;
  });
  return concluded(rawBinary(converted), pending, culprit, tails);
}

/** The outcome of a walk that left the bytes `pending`, or that stopped at `culprit` inside the lists that go on with `tails`. */
export function concluded(
  converted: Binary,
  pending: Binary,
  culprit: Term | undefined,
  tails: Term[] | undefined,
): Conversion | undefined {
  const result = { converted };
  if (!tails)
    return pending ? { ...result, failure: { kind: "incomplete", culprit: pending, rest: pending } } : result;
  if (culprit === undefined) return undefined;
  const rest = tails.reduceRight((inner, tail) => new Cons(inner, tail), culprit);
  return { ...result, failure: { kind: "error", culprit, rest } };
}

function conversionError(encoded: Term, { kind, culprit }: NonNullable<Conversion["failure"]>): Raised {
  const adjective = kind === "error" ? "invalid" : "incomplete";
  const detail = isBinary(culprit) ? `encoding starting at ${show(culprit)}` : `code point ${culprit}`;
  return raised("UnicodeConversionError", { encoded, message: binary(`${adjective} ${detail}`) });
}

/** `IO.chardata_to_string/1`: a binary stays as it is, valid or not. */
export function chardataToBinary(data: Term): Binary {
  if (isBinary(data)) return data;
  const conversion = isList(data) ? convertChardata(data) : undefined;
  if (!conversion)
    throw argumentError(
      "cannot convert the given list to a string.\n\n" +
        "Only strings, code points and lists of these can be joined into one. " +
        `To see the list as it is written, use inspect/1. It is:\n\n${show(data)}\n`,
    );
  if (conversion.failure) throw conversionError(conversion.converted, conversion.failure);
  return conversion.converted;
}

/** `String.to_charlist/1`. */
export function binaryToCharlist(bytes: Binary): List {
  const { converted, failure } = convertChardata(bytes)!;
  const codes = list(codePoints(converted));
  if (failure) throw conversionError(codes, failure);
  return codes;
}

/** What `IO.puts/2` writes for a value: a list as it is, and anything else as a string. */
export function* toChardata(item: Term): Task {
  return isList(item) ? item : yield* toBinary(item);
}
