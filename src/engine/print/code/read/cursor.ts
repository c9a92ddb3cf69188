import { metaOf } from "../../../syntax/ast";
import { type MarkHook, type NodeMark } from "../../../syntax/types";
import { Cons, EMPTY, type Term, Tuple, keywordGet, unroll } from "../../../term";
import type { Code, Form, Position } from "../tree";

export interface ReadOptions {
  /** Whether strings hold their values, which need escaping, and not their source text. */
  readonly escape: boolean;
  /**
   * False to add the parentheses and escapes that Elixir leaves out, without which its text reads back as
   * other code, as `a not in b + 1` does for `(a not in b) + 1`.
   */
  readonly quirks: boolean;
  /** Whether the tree was parsed for formatting, so that its shapes are all the parser's own. */
  readonly isSource: boolean;
  /** Whether `do:` in a call always becomes a do-block. */
  readonly forcesBlocks: boolean;
  /** Whether a charlist always becomes a `~c` sigil. */
  readonly charlistsAsSigils: boolean;
  /** True inside an interpolation, where the source's line ends are not kept. */
  readonly isOneLine?: boolean;
  /** The text of a term that is no code. */
  readonly spell: (value: Term) => string;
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

  withOptions(changes: Partial<ReadOptions>): Cursor {
    return new Cursor(this.term, { ...this.options, ...changes }, this.path, this.inheritedLine);
  }

  position(meta = metaOf(this.term), inherits = true): Position {
    return {
      line: numberIn(meta, "line") ?? (inherits && !this.options.isSource ? this.inheritedLine : undefined),
      closingLine: numberIn(meta, "closing", "line"),
      hasNewline: !this.options.isOneLine && (numberIn(meta, "newlines") ?? 0) > 0,
    };
  }

  /** The node for this term. */
  node(form: Form, { line, closingLine, hasNewline } = this.position()): Code {
    const hasBlankBelow = (numberIn(metaOf(this.term), "end_of_expression", "newlines") ?? 1) > 1;
    const common = {
      line,
      closingLine,
      hasNewline,
      hasBlankBelow,
      isEnclosed: false,
      source: this.term,
      marks: this.marks(),
    };
    return Object.assign(common, form);
  }

  marks(): NodeMark[] {
    const mark = this.options.mark?.(this.term, this.path);
    return mark === undefined ? [] : [mark];
  }
}

export function numberIn(meta: Term, key: string, inner?: string): number | undefined {
  const found = keywordGet(meta, key) ?? EMPTY;
  const value = inner === undefined ? found : found instanceof Cons ? keywordGet(found, inner) : undefined;
  return typeof value === "number" ? value : undefined;
}
