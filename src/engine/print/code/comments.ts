// Sequences of items, each on its own line or not, with the comments that stood among them.

import { metaOf } from "../../syntax/ast";
import { Cons, type Term, Tuple } from "../../term";
import { type Doc, LINE, NOTHING, collapseLines, concat, cons, fold, group, line, text } from "../algebra";
import { numberIn } from "./cursor";
import type { Position } from "./tree";

export interface SourceComment {
  readonly text: string;
  readonly line: number;
  readonly previousEolCount: number;
  readonly nextEolCount: number;
}

export interface Entry {
  readonly doc: Doc;
  /** Stands on either side of an entry, to set it apart by a blank line if it spans several lines. */
  readonly padding?: Doc;
  /** How many line ends followed it in the source. Two or more keep a blank line. */
  readonly newlines?: number;
}

interface Paragraph extends Entry {
  readonly line: number;
  readonly newlinesBefore: number;
}

const tidy = (comment: string): string => comment.replace(/^(#+)(?=[^#! ])/, "$1 ").replace(/^#!(?=$)/, "#!");

/** Comments on consecutive lines of their own stay together. */
function paragraphs(comments: readonly SourceComment[]): Paragraph[] {
  const runs: SourceComment[][] = [];
  for (const comment of comments) {
    const last = runs.at(-1)?.at(-1);
    const continues =
      last?.line === comment.line - 1 && last.previousEolCount > 0 && comment.previousEolCount > 0;
    if (continues) runs.at(-1)!.push(comment);
    else runs.push([comment]);
  }
  return runs.map((run) => ({
    doc: fold(
      run.map((comment) => text(tidy(comment.text))),
      line,
    ),
    line: run[0].line,
    newlinesBefore: run[0].previousEolCount || 2,
    newlines: run.at(-1)!.nextEolCount,
  }));
}

/** The first and last line that a tree's metadata names. */
function lineSpan(root: Term): { first: number; last: number } {
  let [first, last] = [Infinity, 0];
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.pop()!;
    if (term instanceof Cons) pending.push(term.head, term.tail);
    if (!(term instanceof Tuple) || term.items.length < 2) continue;
    pending.push(term.items[0], term.items.at(-1)!);
    const line = numberIn(metaOf(term), "line");
    if (line !== undefined) [first, last] = [Math.min(first, line), Math.max(last, line)];
  }
  return { first, last };
}

function separate(entries: readonly Entry[]): Doc[] {
  let before: Doc = NOTHING;
  return entries.map(({ doc, padding = NOTHING, newlines = 1 }, index) => {
    const after = newlines >= 2 ? LINE : padding;
    const padded = before === NOTHING ? doc : cons(before, doc);
    before = after;
    return group(
      index < entries.length - 1 && after !== NOTHING ? concat(padded, collapseLines(2), after) : padded,
    );
  });
}

/** The comments not yet printed. Items must be printed in source order. */
export class Comments {
  private pending: Paragraph[];

  constructor(comments: readonly SourceComment[]) {
    this.pending = paragraphs(comments);
  }

  anyBetween(after = Infinity, before = 0): boolean {
    return this.pending.some(({ line }) => line > after && line < before);
  }

  /** Prints `items`, which lie `within` some brackets, after the `printed` ones. */
  interleave<Item extends { readonly source: Term }>(
    items: readonly Item[],
    within: Position,
    print: (item: Item, index: number) => Entry,
    printed: readonly Entry[] = [],
  ): { docs: Doc[]; hasComments: boolean } {
    const entries = [...printed];
    const earlier = this.takeWhile(({ line }) => line <= (within.line ?? Infinity));
    const addBefore = (limit: number): void => {
      for (const comment of this.takeWhile(({ line }) => line < limit)) {
        const previous = entries.pop();
        if (previous)
          entries.push({ ...previous, newlines: Math.max(previous.newlines ?? 1, comment.newlinesBefore) });
        entries.push(comment);
      }
    };
    for (const [index, item] of items.entries()) {
      const span = this.pending.length > 0 ? lineSpan(item.source) : undefined;
      if (!span || span.last === 0) {
        entries.push(print(item, index));
        continue;
      }
      addBefore(span.first);
      const entry = print(item, index);
      for (const { doc } of this.takeWhile(({ line }) => line >= span.first && line <= span.last))
        entries.push({ doc });
      entries.push(this.pending[0]?.line === span.last + 1 ? { ...entry, newlines: 1 } : entry);
    }
    addBefore(within.closingLine ?? 0);
    if (earlier.length > 0) this.pending = earlier.concat(this.pending);
    return { docs: separate(entries), hasComments: entries.length > printed.length + items.length };
  }

  private takeWhile(holds: (comment: Paragraph) => boolean): Paragraph[] {
    const end = this.pending.findIndex((comment) => !holds(comment));
    return this.pending.splice(0, end < 0 ? this.pending.length : end);
  }
}
