import { callNode, metaOf } from "../../syntax";
import { Handle, type Term, keyword, keywordGet } from "../../term";

/** Code can be given any metadata, but cannot come by this value. */
const MARK = new Handle("verbatim");

/**
 * Code that evaluates to `ast` itself, with no hygiene added, and with `unquote` fragments filled in if asked.
 * Nodes stay the same objects, so their spans still hold.
 */
export const verbatim = (ast: Term, { unquote }: { unquote: boolean }): Term =>
  callNode(
    "quote",
    [keyword({ do: ast })],
    keyword({ verbatim: MARK, fragments: unquote ? MARK : undefined }),
  );

export const isVerbatim = (node: Term): boolean => keywordGet(metaOf(node), "verbatim") === MARK;
export const takesFragments = (node: Term): boolean => keywordGet(metaOf(node), "fragments") === MARK;
