// A tree does not say whether `do` was a block or a keyword, and the printer would make a block of each.

import { type Parsed, asCall, callNode, metaOf, replaceNodes, walk, withMeta } from "../../syntax";
import { Cons, EMPTY, type Term, atom, keyword, keywordEntries, keywordPut, list, tuple } from "../../term";

type Spelling = "keywords" | "bare block" | "block";

const AS_KEYWORD = keyword({ format: atom("keyword") });

const sectionsOf = (node: Term) => {
  const entries = keywordEntries(asCall(node)?.args.at(-1) ?? EMPTY);
  return entries?.[0]?.[0].name === "do" ? entries : undefined;
};

/** Gives trees the metadata that makes the printer write the cell's own calls as the cell does. */
export function spelledAsIn({ source, spans }: Parsed): (tree: Term) => Term {
  const spellings = new Map<Term, Spelling>();
  walk(spans.root, ({ term, children, from }) => {
    if (!sectionsOf(term) || metaOf(term) === EMPTY) return;
    const hasParentheses = /^[^\s(]+\(/.test(source.slice(from, children[0].from));
    spellings.set(
      metaOf(term),
      children.at(-1)!.form !== "do-block" ? "keywords" : hasParentheses ? "block" : "bare block",
    );
  });

  /** Macros keep a call's metadata, though they may put more in front. */
  function spellingOf(node: Term): Spelling | undefined {
    for (let meta: Term = metaOf(node); meta instanceof Cons; meta = meta.tail)
      if (spellings.has(meta)) return spellings.get(meta);
    return undefined;
  }

  function respelt(node: Term): Term {
    const sections = sectionsOf(node);
    const spelling = sections && spellingOf(node);
    if (spelling === "bare block") return withMeta(node, keywordPut(metaOf(node), "do", EMPTY));
    if (spelling !== "keywords") return node;
    const { head, meta, args } = asCall(node)!;
    const pairs = sections!.map(([key, value]) => tuple(callNode("__block__", [key], AS_KEYWORD), value));
    return callNode(head, args.with(-1, list(pairs)), meta);
  }

  return (tree) => replaceNodes(tree, () => undefined, respelt);
}
