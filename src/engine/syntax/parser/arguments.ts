import { atom } from "../../term";
import type { Cursor } from "./cursor";
import { rejectAfterKeywords, rejectAmbiguousComma } from "./errors";
import { parseExpression, startsExpression } from "./expressions";
import { literalNode } from "./literals";
import { type Node, bareList, pair } from "./node";
import { quotedNode } from "./strings";

/** An expression between commas. */
export function parseItem(cursor: Cursor, within: "nested calls" | "containers"): Node {
  const item = parseExpression(cursor, "free");
  return item.ending === "open" ? rejectAmbiguousComma(item, within) : item;
}

function parsePairs(cursor: Cursor, isEnclosed: boolean): Node {
  const pairs: Node[] = [];
  for (;;) {
    const token = cursor.next();
    const key = token.quoted ? quotedNode(cursor, token) : literalNode(cursor, token, atom(token.text));
    cursor.skipLines();
    const value = isEnclosed ? parseItem(cursor, "containers") : parseExpression(cursor, "argument");
    pairs.push(pair(key, value, "keyword pair"));
    const comma = cursor.accept(",");
    if (!comma) break;
    if (cursor.at("key")) continue;
    if (isEnclosed && !startsExpression(cursor.token)) break;
    parseExpression(cursor, "argument");
    rejectAfterKeywords(comma);
  }
  return bareList(pairs, "bare keywords");
}

/** Keywords inside delimiters, where a comma may follow the last. */
export const parseKeywords = (cursor: Cursor): Node => parsePairs(cursor, true);

/** Keywords that end a call without parentheses. */
export const parseBareKeywords = (cursor: Cursor): Node => parsePairs(cursor, false);

/** The arguments of a call without parentheses. */
export function parseBareArguments(cursor: Cursor): Node[] {
  if (cursor.at("key")) return [parseBareKeywords(cursor)];
  cursor.argumentsStart = cursor.token;
  return continueBareArguments(cursor, parseExpression(cursor, "argument"));
}

/** The rest of such arguments, or of a clause's patterns. */
export function continueBareArguments(cursor: Cursor, first: Node): Node[] {
  const args = [first];
  while (cursor.accept(",")) {
    if (cursor.at("key")) return [...args, parseBareKeywords(cursor)];
    const argument = parseExpression(cursor, "argument");
    if (argument.ending === "open") rejectAmbiguousComma(argument, "nested calls");
    args.push(argument);
  }
  return args;
}

/** The arguments between a call's parentheses. */
export function parseParenArguments(cursor: Cursor): Node[] {
  const args: Node[] = [];
  if (cursor.at(")")) return args;
  do {
    if (cursor.at("key")) {
      args.push(parseKeywords(cursor));
      break;
    }
    args.push(args.length === 0 ? parseExpression(cursor, "free") : parseItem(cursor, "nested calls"));
  } while (cursor.accept(","));

  return args;
}
