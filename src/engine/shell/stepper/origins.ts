import type { CellSource, Expansion } from "../../expand";
import { show } from "../../print";
import { argsOf, asVariable, isMetadata, metaOf, subterms } from "../../syntax";
import { type Term, keywordGet } from "../../term";

/** A macro that never ends makes millions of nodes. Steps past these are shown without their surroundings. */
const MAX_NODES = 200_000;

function hygieneKey(node: Term): string | undefined {
  const variable = asVariable(node);
  const counter = variable && keywordGet(variable.meta, "counter");
  return counter === undefined ? undefined : show(counter);
}

/** Where each node of a cell's expansions came from. */
export class Origins {
  private readonly makers = new Map<Term, Expansion | undefined>();
  private readonly generations = new Map<string, number>();
  /** The metadata of each variable in a `var!`, which makes it the caller's. */
  private readonly unhygienic = new Set<Term>();
  private expansionsRead = 0;

  constructor(private readonly source: CellSource) {
    this.read(source.parsed.ast, undefined);
  }

  /** The expansion whose result first held the node; none for what the user wrote. */
  makerOf(node: Term): Expansion | undefined {
    const { expansions } = this.source.trace;
    // The trace grows for as long as the cell runs.
    for (const expansion of expansions.slice(this.expansionsRead)) this.read(expansion.after, expansion);
    this.expansionsRead = expansions.length;
    return this.makers.get(node);
  }

  /** For a variable that a macro brought in, a number from 1 that it shares with those of the same expansion. */
  generationOf(node: Term): number | undefined {
    const key = this.unhygienic.has(metaOf(node)) ? undefined : hygieneKey(node);
    if (key === undefined) return undefined;
    if (!this.generations.has(key)) this.generations.set(key, this.generations.size + 1);
    return this.generations.get(key);
  }

  private read(root: Term, maker: Expansion | undefined): void {
    const waiting = [root];
    while (waiting.length > 0 && this.makers.size < MAX_NODES) {
      const node = waiting.pop()!;
      const parts = this.makers.has(node) ? undefined : subterms(node);
      if (!parts) continue;
      this.makers.set(node, maker);
      const shared = argsOf(node, "var!")?.[0];
      if (shared !== undefined) this.unhygienic.add(metaOf(shared));
      this.generationOf(node);
      parts.forEach((part, index) => isMetadata(node, index) || waiting.push(part));
    }
  }
}
