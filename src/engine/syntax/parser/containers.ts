import { reject } from "../failure";
import type { Token, TokenKind } from "../tokenizer/token";
import { asItem, parseKeywords } from "./arguments";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { encoded } from "./literals";
import { type Parsing, type Node, call, listOf, pair } from "./node";

interface Elements {
  readonly opener: Token;
  /** Keywords at the end are one item. */
  readonly items: Node[];
  readonly closer: Token;
  /** After the opener. */
  readonly newlines: number;
}

/** Parses from an opening delimiter past its closing one. `onLeadingKey` rejects keywords that come first. */
export function* parseElements(
  cursor: Cursor,
  closing: TokenKind,
  onLeadingKey?: (opener: Token) => Parsing,
): Parsing<Elements> {
  const opener = cursor.next();
  const newlines = cursor.skipLines();
  if (onLeadingKey && cursor.at("key")) yield onLeadingKey(opener);
  const items: Node[] = [];
  while (!cursor.at(closing)) {
    if (cursor.at("key")) {
      items.push(yield parseKeywords(cursor));
      break;
    }
    items.push(asItem(yield parseExpression(cursor, "free"), "containers"));
    if (!cursor.accept(",")) break;
  }
  return { opener, items, closer: cursor.close(closing), newlines };
}

export function* parseList(cursor: Cursor): Parsing {
  const { opener, items, closer, newlines } = yield* parseElements(cursor, "]");
  const keywords = items.at(-1)?.form === "bare keywords" ? items.pop() : undefined;
  const node = listOf(keywords ? items.concat(keywords.children) : items, opener.from, closer.to);
  return encoded(cursor, node, opener, closer, newlines);
}

function* rejectKeywords(cursor: Cursor, opener: Token, closing: TokenKind, container: string): Parsing {
  yield parseKeywords(cursor);
  cursor.expect(closing);
  return reject(opener, `unexpected keyword list inside ${container}`, {
    near: `'${opener.kind}'`,
    hint: "Keys and values go in a map, %{a: 1}, or in a list, [a: 1].",
  });
}

export function* parseTuple(cursor: Cursor): Parsing {
  const { opener, items, closer, newlines } = yield* parseElements(cursor, "}", (brace) =>
    rejectKeywords(cursor, brace, "}", "tuple"),
  );
  if (items.length === 2)
    return encoded(
      cursor,
      pair(items[0], items[1], "plain", opener.from, closer.to),
      opener,
      closer,
      newlines,
    );
  return call("{}", cursor.withClosing(closer, newlines, cursor.meta(opener)), items, opener.from, closer.to);
}

export function* parseBitstring(cursor: Cursor): Parsing {
  const { opener, items, closer, newlines } = yield* parseElements(cursor, ">>", (start) =>
    rejectKeywords(cursor, start, ">>", "bitstring"),
  );
  return call(
    "<<>>",
    cursor.withClosing(closer, newlines, cursor.meta(opener)),
    items,
    opener.from,
    closer.to,
  );
}
