import { add, multiply, quotient, subtract } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Integer,
  type List,
  STRUCT_KEY,
  type Term,
  TermMap,
  alias,
  atom,
  isInteger,
  struct,
} from "../../term";
import { tabulate } from "./building";

export const RANGE = alias("Range");
const [FIRST, LAST, STEP] = ["first", "last", "step"].map(atom);
const TEMPLATE = struct(RANGE, { first: 0, last: 0, step: 1 });

/** A range's arithmetic, all of it in constant time. */
export class Steps {
  constructor(
    readonly first: Integer,
    readonly last: Integer,
    readonly step: Integer,
  ) {}

  get size(): Integer {
    if (this.step > 0 ? this.first > this.last : this.first < this.last) return 0;
    return add(quotient(subtract(this.last, this.first), this.step), 1) as Integer;
  }

  /** The last integer that a range with any reaches, which `last` need not be. */
  get final(): Integer {
    return this.at(subtract(this.size, 1) as Integer);
  }

  at(index: Integer): Integer {
    return add(this.first, multiply(index, this.step)) as Integer;
  }

  /** `amount` items from the index `start` on, `stride` apart. */
  slice(start: Integer, amount: number, stride: Integer): List {
    const first = this.at(start);
    const step = multiply(this.step, stride);
    return tabulate(amount, (index) => add(first, multiply(index, step)));
  }

  has(value: Term): boolean {
    if (!isInteger(value)) return false;
    const index = quotient(subtract(value, this.first), this.step);
    return index >= 0 && index < this.size && this.at(index) === value;
  }
}

export const makeRange = (first: Integer, last: Integer, step: Integer): TermMap =>
  TEMPLATE.withValues([RANGE, first, last, step]);

/** `undefined` for anything but a range. */
export function stepsOf(term: Term): Steps | undefined {
  if (!(term instanceof TermMap) || term.get(STRUCT_KEY) !== RANGE) return undefined;
  const first = term.get(FIRST) ?? RANGE;
  const last = term.get(LAST) ?? RANGE;
  if (!isInteger(first) || !isInteger(last)) return undefined;
  const step = term.get(STEP) ?? (first <= last ? 1 : -1);
  return isInteger(step) && step !== 0 ? new Steps(first, last, step) : undefined;
}

export const isRange = is.check("not a range", stepsOf);
