// What inspecting one term gives, before the terms inside it are inspected.

import type { Term } from "../term";
import { type Doc, cons } from "./algebra";
import { type Brackets, container } from "./container";
import { type Options, spendItem } from "./options";

/** A document, and the options for what follows it: nested collections all draw on one limit. */
export class Printed {
  constructor(
    readonly doc: Doc,
    readonly options: Options,
  ) {}
}

/** A bare document has used up none of the limit. */
export type Inspected = Doc | Printed;

export const docOf = (inspected: Inspected): Doc =>
  inspected instanceof Printed ? inspected.doc : inspected;

interface Arrangement {
  /** Puts a key before the document of the part at `index`. */
  readonly label?: (doc: Doc, index: number) => Doc;
  /** Set if the parts are keys and values in turn. Each pair counts as one item. */
  readonly arrow?: Doc;
  /** What ends an improper list. */
  readonly tail?: Term;
  /** Whether it ends in `...` whatever the limit. Such a collection gives back the limit that it used. */
  readonly hidesMore?: boolean;
}

/** A collection whose parts are still to be inspected. */
export class Plan {
  constructor(
    readonly shape: Brackets,
    readonly parts: readonly Term[],
    readonly arrangement: Arrangement = {},
  ) {}
}

/** A plan that is being carried out. */
export class Opened {
  private readonly docs: Doc[] = [];
  /** How many parts are done. */
  private index = 0;
  /** Set once the tail of an improper list is begun, whose use of the limit does not count. */
  private beforeTail: Options | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly before: Options,
  ) {}

  private get isAtValue(): boolean {
    return this.plan.arrangement.arrow !== undefined && this.index % 2 === 1;
  }

  /** The next part and its options, unless the parts or the limit have run out. */
  next(options: Options): [Term, Options] | undefined {
    const { parts, arrangement } = this.plan;
    if (this.isAtValue) return [parts[this.index], options];
    if (this.index < parts.length)
      return options.limit > 0 ? [parts[this.index], spendItem(options)] : undefined;
    if (arrangement.tail === undefined || this.beforeTail) return undefined;
    this.beforeTail = options;
    return [arrangement.tail, spendItem(options)];
  }

  add(doc: Doc): void {
    const { label, arrow } = this.plan.arrangement;
    this.docs.push(
      this.isAtValue ? cons(cons(this.docs.pop()!, arrow!), doc) : label ? label(doc, this.index) : doc,
    );
    this.index++;
  }

  close(options: Options): Printed {
    const { shape, parts, arrangement } = this.plan;
    const doc = container(shape, {
      docs: this.docs,
      truncated: arrangement.hidesMore || this.index < parts.length,
      improper: this.beforeTail !== undefined,
    });
    return new Printed(doc, arrangement.hidesMore ? this.before : (this.beforeTail ?? options));
  }
}
