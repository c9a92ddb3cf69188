import type { Edit, Span } from "../syntax";

/**
 * Collects edits of a source while its tree is visited, parents first. What is added at the same offset nests:
 * a parent's opening text comes before its child's, and its closing text after.
 */
export class Rewrite {
  private readonly edits: (Edit & { readonly rank: number })[] = [];

  constructor(readonly source: string) {}

  replace(from: number, to: number, insert: string): void {
    this.edits.push({ from, to, insert, rank: this.edits.length + 1 });
  }

  open(at: number, insert: string): void {
    this.replace(at, at, insert);
  }

  close(at: number, insert: string): void {
    this.edits.push({ from: at, to: at, insert, rank: -this.edits.length - 1 });
  }

  wrap({ from, to }: Span, before: string, after: string): void {
    this.open(from, before);
    this.close(to, after);
  }

  /** The new source, and the spans of it that were written. */
  apply(): { source: string; changed: Span[] } {
    const changed: Span[] = [];
    let source = "";
    let copied = 0;
    for (const { from, to, insert } of this.edits.toSorted(
      (a, b) => a.from - b.from || a.to - b.to || a.rank - b.rank,
    )) {
      source += this.source.slice(copied, from);
      const start = source.length + insert.length - insert.trimStart().length;
      const end = source.length + insert.trimEnd().length;
      source += insert;
      copied = to;
      if (start < end)
        changed.push({ from: changed.at(-1)?.to === start ? changed.pop()!.from : start, to: end });
    }
    return { source: source + this.source.slice(copied), changed };
  }
}

const TRIVIA = /(?:\s|\\\r?\n|#.*)*/y;

/** The first offset from `at` on that is neither white space nor a comment. */
export function skipTrivia(source: string, at: number): number {
  TRIVIA.lastIndex = at;
  TRIVIA.test(source);
  return TRIVIA.lastIndex;
}

/** Where the comma after an offset stands, if one does. */
export function commaAfter(source: string, at: number): number | undefined {
  const next = skipTrivia(source, at);
  return source[next] === "," ? next : undefined;
}

/** Tidies the gap between a body and a word or brace around it. Line ends and comments stay; semicolons go. */
export function tidyGap(rewrite: Rewrite, from: number, to: number): void {
  const gap = rewrite.source.slice(from, to);
  if (!gap.includes("\n")) return rewrite.replace(from, to, "");
  for (const { 0: text, index } of gap.matchAll(/#.*|;/g))
    if (text === ";") rewrite.replace(from + index, from + index + 1, "");
}
