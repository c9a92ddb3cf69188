import { literalText, parseCell } from "../../../engine/syntax";
import { type Term, Tuple, listItems } from "../../../engine/term";

const MAX_REMEMBERED = 2000;
const remembered = new Map<string, string>();

function keyOf(source: string): string {
  const parsed = parseCell(source);
  if (!parsed.ok) return `text ${source.trim().replace(/\s+/g, " ")}`;
  const parts: string[] = [];
  const pending: Term[] = [parsed.ast];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const isNode = term instanceof Tuple && term.items.length === 3;
    const items =
      term instanceof Tuple ? (isNode ? term.items.toSpliced(1, 1) : term.items) : listItems(term);
    parts.push(
      items
        ? `${isNode ? "node" : term instanceof Tuple ? "pair" : "list"}${items.length}`
        : literalText(term)!,
    );
    for (const item of items ?? []) pending.push(item);
  }
  return parts.join(" ");
}

/** The same for sources with the same tree, metadata aside. Those that do not parse are compared as text. */
export function treeKey(source: string): string {
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  if (!remembered.has(source)) remembered.set(source, keyOf(source));
  return remembered.get(source)!;
}
