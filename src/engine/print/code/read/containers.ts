// Reads lists, tuples, maps and bitstrings, and tells keywords from other pairs.

import { argsOf, metaOf } from "../../../syntax/ast";
import { Atom, EMPTY, TRUE, type Term, atom, keywordGet, listItems, tupleItems } from "../../../term";
import { type Code, type Form, spread } from "../tree";
import { read } from ".";
import { wrappedLiteral } from "./blocks";
import type { Cursor } from "./cursor";
import { readKey } from "./literals";

const hasKeywordFormat = (key: Term): boolean => keywordGet(metaOf(key), "format") === atom("keyword");

function isKeywordPair({ term, options }: Cursor): boolean {
  const key = tupleItems(term, 2)?.[0];
  if (key instanceof Atom) return !key.name.startsWith("Elixir.");
  if (key === undefined || !hasKeywordFormat(key)) return false;
  return options.isSource || wrappedLiteral(key) !== undefined;
}

const isKeywords = (cursor: Cursor): boolean =>
  !!listItems(cursor.term)?.length && cursor.children().every(isKeywordPair);

function readPair(pair: Cursor, isKeyword: boolean): Code {
  // Elixir takes a keyword whose key has metadata for source text, and escapes nothing in it.
  const isWritten = isKeyword && pair.options.quirks && !(pair.children()[0].term instanceof Atom);
  const [keyCursor, value] = (
    isWritten ? pair.withOptions({ isSource: true, escape: false }) : pair
  ).children();
  const name = wrappedLiteral(keyCursor.term) ?? keyCursor.term;
  let key =
    isKeyword && name instanceof Atom ? keyCursor.node(readKey(name, keyCursor.options)) : read(keyCursor);
  if (isKeyword && key.kind === "quoted") key = { ...key, prefix: "" };
  return pair.node({ kind: "pair", key, value: read(value), isKeyword }, { line: key.line });
}

/** The items of a list or a map. Pairs at the end become keywords. */
export function readItems(items: Cursor[], inMap: boolean): Code[] {
  const firstKeyword = items.findLastIndex((item) => !isKeywordPair(item)) + 1;
  return items.map((item, index) => {
    if (!tupleItems(item.term, 2)) return read(item);
    if (inMap || index >= firstKeyword)
      return readPair(item, index >= firstKeyword || hasKeywordFormat(item.children()[0].term));
    return item.node({ kind: "tuple", items: item.children().map(read) });
  });
}

/** Reads a term in a place where a keyword list needs no brackets. */
export const readLast = (cursor: Cursor): Code =>
  isKeywords(cursor)
    ? cursor.node({ kind: "keywords", items: readItems(cursor.children(), false) })
    : read(cursor);

/** After `when` or in `a[...]`, Elixir writes keywords that start with `do` as the pairs of a map. */
export function readBareList(cursor: Cursor): Code {
  const { quirks, isSource } = cursor.options;
  if (!quirks || isSource || !isKeywords(cursor) || cursor.children()[0].children()[0].term !== atom("do"))
    return readLast(cursor);
  return cursor.node({ kind: "keywords", items: cursor.children().map((pair) => readPair(pair, false)) });
}

/** In some places only the keywords of source text stay without brackets. */
export const readAsWritten = (cursor: Cursor): Code => (cursor.options.isSource ? readLast : read)(cursor);

/** As a call's last argument, a keyword list also loses the brackets that it was written with. */
export function readLastArgument(cursor: Cursor): Code {
  // A do-block whose words have metadata, but whose call does not say that it was one.
  const keys = listItems(cursor.term)?.map((item) => wrappedLiteral(tupleItems(item, 2)?.[0] ?? EMPTY));
  if (keys?.[0] === atom("do") && keys.every((key) => key instanceof Atom))
    return cursor.node({ kind: "keywords", items: cursor.children().map((pair) => readPair(pair, true)) });
  const code = readLast(cursor);
  const isBracketed =
    code.kind === "list" && wrappedLiteral(cursor.term) !== undefined && isKeywords(cursor.args()[0]);
  return isBracketed ? { ...code, kind: "keywords" } : code;
}

export const readEndingInKeywords = (items: Cursor[], readFinal = readLast): Code[] =>
  items.map((item, index) => (index > 0 && index === items.length - 1 ? readFinal(item) : read(item)));

/** A tuple that is written as a call of `:{}`. Once out of their source, its keywords fill its lines too. */
export function readTuple(args: Cursor[]): Form {
  const items = readEndingInKeywords(args);
  return { kind: "tuple", items: args[0]?.options.isSource ? items : spread(items) };
}

export function readMap(cursor: Cursor, name?: Code): Form {
  const entries = cursor.args(cursor.position().line);
  const update = entries.length === 1 ? argsOf(entries[0].term, "|", 2) : undefined;
  if (!update || !listItems(update[1])) return { kind: "map", name, items: readItems(entries, true) };
  const [updated, changes] = entries[0].args();
  return { kind: "map", name, updated: read(updated), items: readItems(changes.children(), true) };
}

function asType(code: Code): Code {
  if (code.kind !== "binary" || (code.operator !== "-" && code.operator !== "*")) return code;
  return { ...code, kind: "segment", left: asType(code.left) };
}

function asSegment(code: Code): Code {
  if (code.kind !== "binary") return code;
  if (code.operator === "<-") return { ...code, left: asSegment(code.left) };
  return code.operator === "::" ? { ...code, kind: "segment", right: asType(code.right) } : code;
}

const withoutInferredType = (cursor: Cursor): Cursor =>
  argsOf(cursor.term, "::", 2) && keywordGet(metaOf(cursor.term), "inferred_bitstring_spec") === TRUE
    ? cursor.args()[0]
    : cursor;

export const readSegments = (args: Cursor[]): Code[] =>
  readEndingInKeywords(args.map(withoutInferredType), readAsWritten).map(asSegment);
