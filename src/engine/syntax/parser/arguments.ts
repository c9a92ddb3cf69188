import type { Cursor } from "./cursor";
import { rejectAfterKeywords, rejectAmbiguousComma } from "./errors";
import { parseExpression, startsExpression } from "./expressions";
import { literalNode } from "./literals";
import { type Parsing, type Node, bareList, pair } from "./node";
import { quotedNode } from "./strings";
import { warnOfKeywordValue } from "./warnings";

export const CURSOR = "__cursor__";

/** Checks an expression that stands between commas. */
export const asItem = (item: Node, within: "nested calls" | "containers"): Node =>
  item.ending === "open" ? rejectAmbiguousComma(item, within) : item;

function* parsePairs(cursor: Cursor, isEnclosed: boolean): Parsing {
  const pairs: Node[] = [];
  for (;;) {
    const token = cursor.next();
    const key = token.quoted ? yield quotedNode(cursor, token) : literalNode(cursor, token, token.atom);
    cursor.skipLines();
    const start = cursor.token;
    const value = isEnclosed
      ? asItem(yield parseExpression(cursor, "free"), "containers")
      : yield parseExpression(cursor, "argument");
    warnOfKeywordValue(cursor, token, start, value);
    pairs.push(pair(key, value, "keyword pair"));
    const comma = cursor.accept(",");
    if (!comma) break;
    if (cursor.at("key")) continue;
    if (isEnclosed && !startsExpression(cursor.token)) break;
    const isCursor = cursor.options.hasCursor && cursor.token.text === CURSOR;
    pairs.push(yield parseExpression(cursor, "argument"));
    if (isCursor) break;
    rejectAfterKeywords(comma);
  }
  return bareList(pairs, "bare keywords");
}

/** Keywords inside delimiters, where a comma may follow the last. */
export const parseKeywords = (cursor: Cursor): Parsing => parsePairs(cursor, true);

/** Keywords that end a call without parentheses. */
export const parseBareKeywords = (cursor: Cursor): Parsing => parsePairs(cursor, false);

/** The arguments of a call without parentheses. */
export function* parseBareArguments(cursor: Cursor): Parsing<Node[]> {
  if (cursor.at("key")) return [yield parseBareKeywords(cursor)];
  cursor.argumentsStart = cursor.token;
  return yield* continueBareArguments(cursor, yield parseExpression(cursor, "argument"));
}

/** The rest of such arguments, or of a clause's patterns. */
export function* continueBareArguments(cursor: Cursor, first: Node): Parsing<Node[]> {
  const args = [first];
  while (cursor.accept(",")) {
    if (cursor.at("key")) return [...args, yield parseBareKeywords(cursor)];
    args.push(asItem(yield parseExpression(cursor, "argument"), "nested calls"));
  }
  return args;
}

/** The arguments between a call's parentheses. */
export function* parseParenArguments(cursor: Cursor): Parsing<Node[]> {
  const args: Node[] = [];
  if (cursor.at(")")) return args;
  do {
    if (cursor.at("key")) {
      args.push(yield parseKeywords(cursor));
      if (cursor.previous.kind === ",")
        cursor.warn(
          cursor.previous,
          "trailing commas are not allowed inside function/macro call arguments",
          "Remove this one. A list, a tuple or a map may end in a comma.",
        );
      break;
    }
    args.push(
      args.length === 0
        ? yield parseExpression(cursor, "free")
        : asItem(yield parseExpression(cursor, "free"), "nested calls"),
    );
  } while (cursor.accept(","));

  return args;
}
