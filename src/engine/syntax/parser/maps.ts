import { argsOf } from "../ast";
import { infixOperator } from "../operators";
import type { Token } from "../tokenizer/token";
import { parseKeywords } from "./arguments";
import type { Cursor } from "./cursor";
import { rejectToken } from "./errors";
import { binaryNode, parseExpression, parseOperators } from "./expressions";
import { type Parsing, type Node, annotate, bareList, call, pair } from "./node";

const PIPE = infixOperator("|")!.precedence;

/** Whether a node can name a struct, or stand in a map without `=>`: it has no operator between operands. */
function isSimple(node: Node): boolean {
  if (node.parens) return true;
  if (node.ending !== "closed" || node.form === "bare call" || node.form === "not in") return false;
  if (node.form !== "operator" || node.children.length === 0) return true;
  return node.children.length === 1 && !argsOf(node.term, "&") && isSimple(node.children[0]);
}

/** Whether a node ends in arguments with commas. In a map, Elixir takes them only under a prefix operator. */
function isOpen(node: Node): boolean {
  let last = node;
  while (last.form === "operator" && last.children.length > 1) last = last.children.at(-1)!;
  return node.ending === "open" && last.form !== "operator";
}

export function* parseStruct(cursor: Cursor): Parsing {
  const percent = cursor.next();
  const name = yield parseExpression(cursor, "struct name");
  if (!isSimple(name)) rejectToken(cursor);
  cursor.skipLines();
  if (!cursor.at("{")) rejectToken(cursor);
  const map = yield parseMap(cursor, cursor.token);
  return call("%", cursor.meta(percent), [name, map], percent.from, map.to);
}

/** Parses from the opening brace. `start` is the `%` before it, or the brace itself. */
export function* parseMap(cursor: Cursor, start: Token): Parsing {
  cursor.next();
  const newlines = cursor.skipLines();
  const items =
    cursor.at("}") || cursor.at("key")
      ? yield* parseEntries(cursor, undefined)
      : yield* parseUpdateOrEntries(cursor);
  const closer = cursor.close("}");
  return call("%{}", cursor.withClosing(closer, newlines, cursor.meta(start)), items, start.from, closer.to);
}

function* parseUpdateOrEntries(cursor: Cursor): Parsing<Node[]> {
  const first = yield parseExpression(cursor, "free", PIPE + 1);
  if (!cursor.atInfix("|"))
    return yield* parseEntries(cursor, yield parseOperators(cursor, first, "free", 0));
  const pipe = cursor.next();
  const newlines = cursor.skipLines();
  const key = cursor.at("key") ? undefined : yield parseExpression(cursor, "free", PIPE);
  // A looser operator makes the bar part of a key: `%{a | b :: c => d}`.
  if (key && cursor.at("infix"))
    return yield* parseEntries(
      cursor,
      yield parseOperators(cursor, binaryNode(cursor, first, pipe, newlines, key), "free", 0),
    );
  const entries = bareList(yield* parseEntries(cursor, key), "implied");
  const meta = cursor.withNewlines(newlines || pipe.newlines, cursor.meta(pipe));
  return [call("|", meta, [first, entries], first.start, entries.to, "operator")];
}

/** `firstKey` is given if it has been parsed. */
function* parseEntries(cursor: Cursor, firstKey: Node | undefined): Parsing<Node[]> {
  const entries: Node[] = [];
  for (let key = firstKey; key || !cursor.at("}"); key = undefined) {
    if (!key && cursor.at("key")) return entries.concat((yield parseKeywords(cursor)).children);
    entries.push(yield parseEntry(cursor, key ?? (yield parseExpression(cursor, "free"))));
    if (!cursor.accept(",")) break;
  }
  return entries;
}

function* parseEntry(cursor: Cursor, key: Node): Parsing {
  if (!cursor.at("=>") || isOpen(key)) return isSimple(key) ? key : rejectToken(cursor);
  const arrow = cursor.next();
  cursor.skipLines();
  const value = yield parseExpression(cursor, "free");
  if (isOpen(value)) rejectToken(cursor);
  if (cursor.tokenMetadata) annotate(key, "assoc", cursor.meta(arrow));
  return pair(key, value, "arrow pair");
}
