// Units of time, as the functions that add, subtract and truncate take them.

import { show } from "../../print";
import { Raised, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, type Integer, type Term, atom, fromBigInt, isInteger } from "../../term";
import { floorDivide } from "../numbers/rounding";
import { checkedBy } from "../support/refusals";
import { systemTime, timeUnit } from "../system/clock";
import { type Fraction, MILLION, type Moment, UNIX_EPOCH, instantOf, momentAt } from "./gregorian";

export interface Unit {
  /** One of it lasts `seconds / parts` seconds. */
  readonly seconds: bigint;
  readonly parts: bigint;
  /** The digits of a second's fraction that it can tell apart. */
  readonly precision: number;
}

const LONG_UNITS = new Map(Object.entries({ day: 86_400n, hour: 3600n, minute: 60n }));

export function unsupportedUnit(term: Term, longer: readonly string[]): Raised {
  const names = [...longer, "second", "millisecond", "microsecond", "nanosecond"].map((name) => `:${name}`);
  return argumentError(
    `unsupported time unit. Expected ${names.join(", ")}, or a positive integer, got ${show(term)}`,
  );
}

/** One of `System`'s units, or one of the `longer` ones. A function that takes those takes no deprecated plural. */
export const unitAmong = (...longer: string[]): is.Check<Unit> =>
  is.check("", (term) => {
    if (term instanceof Atom && longer.includes(term.name))
      return { seconds: LONG_UNITS.get(term.name)!, parts: 1n, precision: 0 };
    const parts = timeUnit.accept(term);
    const isPlural = term instanceof Atom && term.name.endsWith("s");
    if (parts !== undefined && !(isPlural && longer.length > 0))
      return { seconds: 1n, parts, precision: isInteger(term) ? 6 : Math.min(String(parts).length - 1, 6) };
    throw unsupportedUnit(term, longer);
  });

export const inSeconds = (unit: is.Check<Unit>): is.Check<Unit> => is.optional(unit, atom("second"));

export const toMicroseconds = (amount: Integer, { seconds, parts }: Unit): bigint =>
  floorDivide(BigInt(amount) * seconds * MILLION, parts);

/** Rounds down to the unit's parts of a second. */
export const toParts = (microseconds: bigint, { parts }: Unit): bigint =>
  floorDivide(microseconds * parts, MILLION);

/** Counted towards zero. */
export const differenceIn = (unit: Unit, later: bigint, earlier: bigint): Integer =>
  fromBigInt(
    unit.seconds > 1n
      ? (later - earlier) / (unit.seconds * MILLION)
      : toParts(later, unit) - toParts(earlier, unit),
  );

export const addToMoment = (moment: Moment, amount: Integer, unit: Unit): Moment =>
  momentAt(instantOf(moment) + toMicroseconds(amount, unit), Math.max(moment.precision, unit.precision));

const TRUNCATIONS = new Map(Object.entries({ second: 0, millisecond: 3, microsecond: 6 }));

/** As the number of digits to keep. */
export const truncation = checkedBy(
  "Calendar.truncate/2",
  is.check("", (term) => (term instanceof Atom ? TRUNCATIONS.get(term.name) : undefined)),
);

export const truncated = <Value extends Fraction>(value: Value, digits: number): Value => ({
  ...value,
  microsecond: value.microsecond - (value.microsecond % 10 ** (6 - digits)),
  precision: Math.min(value.precision, digits),
});

export const utcNow = (digits = 6): Moment =>
  truncated(momentAt(UNIX_EPOCH + BigInt(systemTime(MILLION)), 6), digits);

/** How far the user's wall clock is ahead of UTC at an instant. */
export const localOffsetAt = (instant: bigint): bigint =>
  BigInt(Math.round(new Date(Number((instant - UNIX_EPOCH) / 1000n)).getTimezoneOffset() * -60)) * MILLION;

export const toLocal = (moment: Moment): Moment =>
  momentAt(instantOf(moment) + localOffsetAt(instantOf(moment)), moment.precision);
