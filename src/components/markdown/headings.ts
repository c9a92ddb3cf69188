import { splitBlocks, UNDERLINE } from "../../state/formats/markdown-blocks";
import type { Cell } from "../../state/notebook/notebook";

/** Livebook, GitHub and ExDoc differ in what an anchor keeps of a heading's punctuation, so none of it counts. */
export const keyOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const MAX_LINE_LENGTH = 500;
const HEADING = /^[ >]*#{1,6}\s(.*)|<h[1-6]\b[^>]*>(.*)/i;
const NAMED_TAG = /<\w[^<>]*\s(?:id|name)=["']?([^"'\s>]+)/gi;
const LINK_ADDRESS_OR_TAG = /\]\([^)]*\)|<\/?[a-z][^<>]*>|&\w+;/gi;

/** The keys of a text's headings and named elements, in order. */
function keysIn(source: string): string[] {
  const lines = splitBlocks(source)
    .map((block) =>
      block.type === "fence" ? [""] : block.lines.map((line) => line.slice(0, MAX_LINE_LENGTH)),
    )
    .flat();
  return lines.flatMap((line, index) => {
    const marked = HEADING.exec(line);
    const heading = marked ? (marked[1] ?? marked[2]) : UNDERLINE.test(lines[index + 1] ?? "") ? line : "";
    const names = Array.from(line.matchAll(NAMED_TAG), ([, name]) => name);
    return [...new Set([heading.replace(LINK_ADDRESS_OR_TAG, ""), ...names].map(keyOf))].filter(Boolean);
  });
}

interface Place {
  readonly cellId: string;
  readonly key: string;
  /** Among its cell's headings with that key, from 0. */
  readonly occurrence: number;
}

/** Where an anchor leads. Of headings that read alike, the second is `name-1`, and so on. */
export function findAnchor(cells: readonly Cell[], anchor: string): Place | undefined {
  const texts = cells.flatMap(({ id, kind, source }) =>
    kind === "markdown" ? { id, keys: keysIn(source) } : [],
  );
  const placesOf = (key: string): Place[] =>
    texts.flatMap(({ id, keys }) =>
      keys.filter((other) => other === key).map((_, occurrence) => ({ cellId: id, key, occurrence })),
    );
  const [, name = "", number] = /^(.*)-(\d+)$/.exec(anchor) ?? [];
  return placesOf(keyOf(anchor))[0] ?? placesOf(keyOf(name))[Number(number)];
}
