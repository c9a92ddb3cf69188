import { reject } from "../failure";
import type { Token, TokenKind } from "../tokenizer/token";
import { parseItem, parseKeywords } from "./arguments";
import type { Cursor } from "./cursor";
import { type Node, call, listOf, pair } from "./node";

interface Elements {
  readonly opener: Token;
  /** Keywords at the end are one item. */
  readonly items: Node[];
  readonly closer: Token;
  /** After the opener. */
  readonly newlines: number;
}

/** Parses from an opening delimiter past its closing one. */
export function parseElements(cursor: Cursor, closing: TokenKind): Elements {
  const opener = cursor.next();
  const newlines = cursor.skipLines();
  const items: Node[] = [];
  while (!cursor.at(closing)) {
    if (cursor.at("key")) {
      items.push(parseKeywords(cursor));
      break;
    }
    items.push(parseItem(cursor, "containers"));
    if (!cursor.accept(",")) break;
  }
  return { opener, items, closer: cursor.close(closing), newlines };
}

export function parseList(cursor: Cursor): Node {
  const { opener, items, closer } = parseElements(cursor, "]");
  const keywords = items.at(-1)?.form === "bare keywords" ? items.pop() : undefined;
  return listOf(keywords ? items.concat(keywords.children) : items, opener.from, closer.to);
}

function checkNotOnlyKeywords({ opener, items }: Elements, container: string): void {
  if (items[0]?.form === "bare keywords")
    reject(opener, `unexpected keyword list inside ${container}`, {
      hint: "Keys and values go in a map, %{a: 1}, or in a list, [a: 1].",
    });
}

export function parseTuple(cursor: Cursor): Node {
  const elements = parseElements(cursor, "}");
  checkNotOnlyKeywords(elements, "tuple");
  const { opener, items, closer, newlines } = elements;
  if (items.length === 2) return pair(items[0], items[1], "plain", opener.from, closer.to);
  return call("{}", cursor.withClosing(closer, newlines, cursor.meta(opener)), items, opener.from, closer.to);
}

export function parseBitstring(cursor: Cursor): Node {
  const elements = parseElements(cursor, ">>");
  checkNotOnlyKeywords(elements, "bitstring");
  const { opener, items, closer, newlines } = elements;
  return call(
    "<<>>",
    cursor.withClosing(closer, newlines, cursor.meta(opener)),
    items,
    opener.from,
    closer.to,
  );
}
