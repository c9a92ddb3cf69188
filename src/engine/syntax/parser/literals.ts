import { Atom, FALSE, NIL, TRUE, type Term, atom, binary } from "../../term";
import type { Token } from "../tokenizer/token";
import type { Cursor } from "./cursor";
import { type Node, entry, leaf } from "./node";

/** The node of a token that stands for a value, as the `encodeLiteral` option would have it. */
export function literalNode(cursor: Cursor, token: Token, value: Term): Node {
  const { encodeLiteral } = cursor.options;
  return leaf(encodeLiteral ? encodeLiteral(value, spelling(cursor, token, value)) : value, token);
}

/** Applies that option to a list, a pair, or the `nil` of an empty clause. */
export function encoded(cursor: Cursor, node: Node, opener: Token, closer?: Token, newlines = 0): Node {
  const { encodeLiteral } = cursor.options;
  if (encodeLiteral) {
    const meta = cursor.meta(opener);
    node.term = encodeLiteral(node.term, closer ? cursor.withClosing(closer, newlines, meta) : meta);
  }
  return node;
}

/** Metadata that tells how a literal was written. */
function spelling(cursor: Cursor, token: Token, value: Term): Term {
  const { kind, text, quoted, from, to } = token;
  let meta: Term = cursor.meta(token);
  if (kind === "key") meta = entry("format", atom("keyword"), meta);
  if (quoted?.indentation !== undefined) meta = cursor.detail("indentation", quoted.indentation, meta);
  if (quoted) return cursor.detail("delimiter", binary(quoted.delimiter), meta);
  if (!(value instanceof Atom)) return cursor.detail("token", binary(text), meta);
  const hasNeedlessColon =
    kind === "literal" && to - from > text.length && [TRUE, FALSE, NIL].includes(value);
  return hasNeedlessColon ? entry("format", atom("atom"), meta) : meta;
}
