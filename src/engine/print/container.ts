// The layout that lists, tuples, maps and structs share.

import { Cons, Tuple } from "../term";
import { type Doc, NOTHING, TAG, cons, flexGlue, fold, glue, group, nest } from "./algebra";

export interface Brackets {
  readonly open: Doc;
  readonly close: Doc;
  readonly separator: Doc;
  /** `strict` is one item a line and `flex` fills lines; `maybe` fills them if every item is plain text. */
  readonly breaks: "strict" | "flex" | "maybe";
}

interface Contents {
  readonly docs: readonly Doc[];
  /** Whether the limit left items out. */
  readonly truncated?: boolean;
  /** Whether the last document is the tail of an improper list. */
  readonly improper?: boolean;
}

function isPlainText(root: Doc): boolean {
  if (typeof root === "string") return true;
  for (const pending: Doc[] = [root]; pending.length > 0;) {
    const doc = pending.pop()!;
    if (typeof doc === "string" || doc === NOTHING) continue;
    if (doc instanceof Cons) pending.push(doc.tail as Doc, doc.head as Doc);
    else if (!(doc instanceof Tuple)) return false;
    else if (doc.items[0] === TAG.color) pending.push(doc.items[1] as Doc);
    else if (doc.items[0] !== TAG.string) return false;
  }
  return true;
}

const joiner =
  (separator: Doc, fills: boolean) =>
  (left: Doc, right: Doc): Doc =>
    left === NOTHING
      ? right
      : right === NOTHING
        ? left
        : (fills ? flexGlue : glue)(cons(left, separator), right);

export function container({ open, close, separator, breaks }: Brackets, contents: Contents): Doc {
  const docs = [...contents.docs];
  if (docs.length === 0 && !contents.truncated) return cons(open, close);
  const plain = breaks === "maybe" && docs.every(isPlainText);
  if (contents.improper) docs.push(fold(docs.splice(-2), joiner(" |", plain)));
  if (contents.truncated) docs.push("...");
  const fills = plain || breaks === "flex";
  const inner = fold(docs, joiner(separator, fills));
  return group(
    fills ? cons(cons(open, nest(inner, 1)), close) : glue(nest(glue(open, inner, ""), 2), close, ""),
  );
}
