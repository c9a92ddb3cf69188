// Reads numbers, atoms and everything that stands between quotes.

import { argsOf, asCall, asRemoteCall, asVariable } from "../../../syntax/ast";
import { classifyAtom } from "../../../syntax/names";
import {
  Atom,
  type Binary,
  type Term,
  alias,
  atom,
  binary,
  encodeCodePoint,
  isCodePoint,
  keywordGet,
  listItems,
  rawBinary,
  textOf,
} from "../../../term";
import { text } from "../../algebra";
import { escapeString, isPrintableCharlist, remoteName } from "../../escape";
import { show } from "../../inspect";
import { type Cursor, type ReadOptions } from "./cursor";
import { readBody } from "./blocks";
import type { Code, Form } from "../tree";

const stringIn = (meta: Term, key: string): Binary | undefined => {
  const value = keywordGet(meta, key);
  return typeof value === "string" ? value : undefined;
};

const groupDigits = (digits: string): string =>
  digits.length < 6 || digits.includes("_") ? digits : digits.replace(/\B(?=(\d{3})+$)/g, "_");

export function readNumber(value: Term, meta: Term): Form {
  const token = stringIn(meta, "token") ?? rawBinary(show(value));
  if (/^(\?|0[bo])/.test(token)) return { kind: "number", doc: token };
  if (token.startsWith("0x")) return { kind: "number", doc: `0x${token.slice(2).toUpperCase()}` };
  return { kind: "number", doc: token.replace(/[\d_]+/, groupDigits).toLowerCase() };
}

const escaped = (bytes: Binary, { escape }: ReadOptions): Binary =>
  escape ? escapeString(bytes, "").bytes : bytes;

const needsNoQuotes = (name: string): boolean => ["identifier", "unquoted"].includes(classifyAtom(name));
const inQuotes = (name: string): string => `"${name.replaceAll('"', '\\"')}"`;

export function readAtom({ name }: Atom, meta: Term, options: ReadOptions): Form {
  const delimiter = stringIn(meta, "delimiter");
  if (name === "nil" || name === "true" || name === "false") return { kind: "atom", name, doc: name };
  if (classifyAtom(name) === "alias" && delimiter === undefined && !options.isSource)
    return { kind: "alias", path: name.replace(/^Elixir\./, "") };
  // Elixir escapes first and classifies afterwards, which mixes up the atoms made of backslashes.
  const spelled = textOf(escaped(binary(name), options));
  const bare = options.quirks ? spelled : name;
  const isBare = needsNoQuotes(bare) && !(bare === "\\\\" && delimiter);
  return { kind: "atom", name, doc: text(`:${isBare ? bare : inQuotes(spelled)}`) };
}

/** An atom as it is written before the colon of a keyword. */
export function readKey({ name }: Atom, options: ReadOptions): Form {
  const spelled = textOf(escaped(binary(name), options));
  const isBare = needsNoQuotes(spelled) && spelled !== "\\\\";
  return { kind: "atom", name, doc: text(isBare ? spelled : inQuotes(spelled)) };
}

/** As it stands after a dot. */
export function functionName({ name }: Atom, { escape }: ReadOptions): string {
  const spelled = remoteName(name);
  return escape || spelled === name ? spelled : inQuotes(name);
}

const quoted = (prefix: string, delimiter: string, parts: (string | Code)[], suffix = ""): Form => ({
  kind: "quoted",
  prefix,
  delimiter,
  parts,
  suffix,
});

const doubleQuoteIn = (meta: Term): string => (stringIn(meta, "delimiter") === '"""' ? '"""' : '"');

export const readString = (bytes: Binary, meta: Term, options: ReadOptions): Form =>
  quoted("", doubleQuoteIn(meta), [escaped(bytes, options)]);

function charlist(delimiter: string, parts: (string | Code)[], { charlistsAsSigils }: ReadOptions): Form {
  if (!charlistsAsSigils) return quoted("", delimiter, parts);
  const holdsQuote = parts.some((part) => typeof part === "string" && part.includes('"'));
  return quoted("~c", delimiter.length === 3 ? '"""' : holdsQuote ? "'" : '"', parts);
}

/** `undefined` for a list that is written as a list. */
export function readCharlist(list: Term, meta: Term, options: ReadOptions): Form | undefined {
  const codes = listItems(list)!;
  const delimiter = stringIn(meta, "delimiter");
  const bytes = (): Binary => rawBinary((codes as number[]).map(encodeCodePoint).join(""));
  if (delimiter && options.isSource && codes.every(isCodePoint))
    return charlist(delimiter, [bytes()], options);
  if (codes.length > 0 && isPrintableCharlist(list)) return quoted("~c", '"', [escaped(bytes(), options)]);
  return delimiter && codes.every(isCodePoint)
    ? charlist(delimiter, [escaped(bytes(), options)], options)
    : undefined;
}

function isCallOf(term: Term, module: Atom, name: string, arity: number): boolean {
  const call = asRemoteCall(term);
  return call?.receiver === module && call.name.name === name && call.args.length === arity;
}

const isConversion = (term: Term): boolean => isCallOf(term, alias("Kernel"), "to_string", 1);

function isInterpolatedSegment(term: Term): boolean {
  const [value, type] = argsOf(term, "::", 2) ?? [];
  return (
    value !== undefined &&
    isConversion(value) &&
    (asVariable(type)?.name ?? asCall(type)?.head) === atom("binary")
  );
}

const isText = (parts: readonly Term[] | undefined, isHole: (part: Term) => boolean): boolean =>
  parts?.every((part) => typeof part === "string" || isHole(part)) ?? false;

const isInterpolatedBinary = (term: Term): boolean => isText(argsOf(term, "<<>>"), isInterpolatedSegment);

function readParts(parts: Cursor[], escapes: boolean): (string | Code)[] {
  return parts.map((part) => {
    if (typeof part.term === "string") return escapes ? escaped(part.term, part.options) : part.term;
    const conversion = isConversion(part.term) ? part : part.args()[0];
    return readBody(conversion.args()[0].withOptions({ isOneLine: true }), {});
  });
}

const SIGIL = /^sigil_(.+)$/;

/** A call that is written between quotes, with its interpolations; `undefined` for any other. */
export function readQuotedCall(cursor: Cursor, line: number | undefined): Form | undefined {
  const { term, options } = cursor;
  const { head, meta, args } = asCall(term)!;
  const delimiter = stringIn(meta, "delimiter");
  /** A heredoc's closing quotes need a line of their own. */
  const closed = (parts: (string | Code)[]): (string | Code)[] => {
    const last = parts.at(-1);
    return delimiter?.length !== 3 || (typeof last === "string" && last.endsWith("\n"))
      ? parts
      : [...parts, "\n"];
  };

  if (args.length > 0 && isInterpolatedBinary(term)) {
    const isPlain = args.every((part) => typeof part === "string");
    if (isPlain && !options.quirks) return undefined;
    // Elixir leaves the text around an interpolation unescaped.
    return quoted("", doubleQuoteIn(meta), closed(readParts(cursor.args(line), !options.quirks)));
  }
  if (
    isCallOf(term, atom("erlang"), "binary_to_atom", 2) &&
    args[1] === atom("utf8") &&
    isInterpolatedBinary(args[0])
  )
    return quoted(":", '"', readParts(cursor.args(line)[0].args(), true));
  if (isCallOf(term, alias("List"), "to_charlist", 1) && isText(listItems(args[0]), isConversion)) {
    const parts = readParts(cursor.args(line)[0].children(), true);
    return charlist(delimiter ?? "'", closed(parts), options);
  }

  const sigil = head instanceof Atom && args.length === 2 ? SIGIL.exec(head.name) : null;
  if (!sigil || !isInterpolatedBinary(args[0]) || !isPrintableCharlist(args[1])) return undefined;
  const modifiers = (listItems(args[1]) as number[]).map(encodeCodePoint).join("");
  return quoted(`~${sigil[1]}`, delimiter ?? '"', readParts(cursor.args(line)[0].args(), false), modifiers);
}
