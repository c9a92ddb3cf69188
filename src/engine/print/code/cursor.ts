import type { MarkHook } from "../../syntax/types";
import { Cons, EMPTY, type Term, Tuple, keywordGet, unroll } from "../../term";
import type { Position } from "./tree";

export interface ReadOptions {
  /** Whether strings hold their values, which need escaping, and not their source text. */
  readonly escape: boolean;
  /** Whether to print as Elixir does even where its text would read back as other code. */
  readonly quirks: boolean;
  /** Whether `do:` in a call always becomes a do-block. */
  readonly forcesBlocks: boolean;
  readonly keepsParensOff: (name: string, arity: number) => boolean;
  readonly mark?: MarkHook;
}

/** A term of the tree, with the way to it and the line that it inherits. */
export class Cursor {
  constructor(
    readonly term: Term,
    readonly options: ReadOptions,
    private readonly path: readonly number[] = [],
    readonly inheritedLine?: number,
  ) {}

  /** The items of a tuple or a list. */
  children(line = this.inheritedLine): Cursor[] {
    const { term, options, path } = this;
    const items = term instanceof Tuple ? term.items : unroll(term).items;
    return items.map(
      (item, index) => new Cursor(item, options, options.mark ? [...path, index] : path, line),
    );
  }

  /** The arguments of a call. */
  args(line = this.inheritedLine): Cursor[] {
    return this.children(line)[2].children();
  }

  marks(): string[] {
    const mark = this.options.mark?.(this.term, this.path);
    return mark === undefined ? [] : [mark];
  }
}

export function numberIn(meta: Term, key: string, inner?: string): number | undefined {
  const found = keywordGet(meta, key) ?? EMPTY;
  const value = inner === undefined ? found : found instanceof Cons ? keywordGet(found, inner) : undefined;
  return typeof value === "number" ? value : undefined;
}

export const positionIn = (meta: Term, inheritedLine?: number): Position => ({
  line: numberIn(meta, "line") ?? inheritedLine,
  closingLine: numberIn(meta, "closing", "line"),
  hasNewline: (numberIn(meta, "newlines") ?? 0) > 0,
});
