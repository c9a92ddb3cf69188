// The mutable arrays of 64-bit integers under `:atomics` and `:counters`. They count from 1.

import { type Library, badArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Integer, OK, Reference, countObject, fromBigInt, isInteger } from "../../term";
import { checkSize } from "../collections/building";
import { refusing } from "../support/refusals";

type Cells = BigInt64Array | BigUint64Array;

export class AtomicArray extends Reference {
  private readonly cells: Cells;

  constructor(
    size: number,
    readonly isSigned: boolean,
  ) {
    super();
    checkSize(size);
    this.cells = isSigned ? new BigInt64Array(size) : new BigUint64Array(size);
    countObject(this, this.cells.byteLength);
  }

  get(position: number): Integer {
    if (position < 1 || position > this.cells.length) throw badArgument(2, "out of range");
    return fromBigInt(this.cells[position - 1]);
  }

  /** Gives the former value. */
  exchange(position: number, value: Integer): Integer {
    const former = this.get(position);
    const [least, bound] = this.isSigned ? [-(2 ** 63), 2 ** 63] : [0, 2 ** 64];
    if (value < least || value >= bound) throw badArgument(3, "out of range");
    this.cells[position - 1] = BigInt(value);
    return former;
  }

  /** Gives the sum, which wraps around. */
  add(position: number, amount: Integer): Integer {
    const former = this.get(position);
    if (amount < -(2 ** 63) || amount >= 2 ** 64) throw badArgument(3, "out of range");
    this.cells[position - 1] = BigInt(former) + BigInt(amount);
    return this.get(position);
  }
}

export const arraySize = refusing(is.positive, (size) =>
  badArgument(1, isInteger(size) ? "out of range" : "not an integer"),
);

/** Declares the functions that both modules have. */
export function declareAccess({ defbif }: Library, array: is.Check<AtomicArray>): void {
  defbif("get(ref, index)", [array, is.index], "The integer at an index.", (cells, at) => cells.get(at));
  defbif(
    "put(ref, index, value)",
    [array, is.index, is.integer],
    "Sets the integer at an index.",
    (cells, at, value) => {
      cells.exchange(at, value);
      return OK;
    },
  );
  defbif(
    "add(ref, index, amount)",
    [array, is.index, is.integer],
    "Raises the integer at an index.",
    (cells, at, amount) => {
      cells.add(at, amount);
      return OK;
    },
  );
  defbif(
    "sub(ref, index, amount)",
    [array, is.index, is.integer],
    "Lowers the integer at an index.",
    (cells, at, amount) => {
      cells.add(at, -amount);
      return OK;
    },
  );
}
