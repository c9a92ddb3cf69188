// Units of time, as the functions that add, subtract and truncate take them.

import { show } from "../../print";
import { Raised, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, type Integer, type Term, atom, fromBigInt, isInteger } from "../../term";
import { floorDivide } from "../numbers/rounding";
import { systemTime, timeUnit } from "../processes/clock";
import { checkedBy } from "../support/refusals";
import { type Fraction, MIDNIGHT, MILLION, type Moment, UNIX_EPOCH, instantOf, momentAt } from "./gregorian";

export interface Unit {
  /** One of it lasts `seconds / parts` seconds. */
  readonly seconds: bigint;
  readonly parts: bigint;
  /** The digits of a second's fraction that it can tell apart. */
  readonly precision: number;
}

const LONG_UNITS = new Map(Object.entries({ day: 86_400n, hour: 3600n, minute: 60n }));

function unsupportedUnit(term: Term, longer: readonly string[]): Raised {
  const names = [...longer, "second", "millisecond", "microsecond", "nanosecond"].map((name) => `:${name}`);
  return argumentError(
    `unsupported time unit. Expected ${names.join(", ")}, or a positive integer, got ${show(term)}`,
  );
}

/** One of `System`'s units, or one of the `longer` ones. A function that takes those takes neither `:native` nor a deprecated plural. */
export const unitAmong = (...longer: string[]): is.Check<Unit> =>
  is.check("", (term) => {
    if (term instanceof Atom && longer.includes(term.name))
      return { seconds: LONG_UNITS.get(term.name)!, parts: 1n, precision: 0 };
    const parts = timeUnit.accept(term);
    const isSystemOnly = term instanceof Atom && !term.name.endsWith("second");
    if (parts !== undefined && !(isSystemOnly && longer.length > 0))
      return { seconds: 1n, parts, precision: isInteger(term) ? 6 : Math.min(String(parts).length - 1, 6) };
    throw unsupportedUnit(term, longer);
  });

export const inSeconds = (unit: is.Check<Unit>): is.Check<Unit> => is.optional(unit, atom("second"));

export const toMicroseconds = (amount: Integer, { seconds, parts }: Unit): bigint =>
  floorDivide(BigInt(amount) * seconds * MILLION, parts);

/** Rounds down to the unit's parts of a second. */
export const toParts = (microseconds: bigint, { parts }: Unit): bigint =>
  floorDivide(microseconds * parts, MILLION);

/** Each side is rounded down by itself, and whole minutes, hours and days are then counted towards zero. */
export const differenceIn = (unit: Unit, later: bigint, earlier: bigint): Integer =>
  fromBigInt((toParts(later, unit) - toParts(earlier, unit)) / unit.seconds);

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
  BigInt(Math.round(new Date(Number((instant - UNIX_EPOCH) / 1000n)).getTimezoneOffset() * -60) || 0) *
  MILLION;

export const toLocal = (moment: Moment): Moment =>
  momentAt(instantOf(moment) + localOffsetAt(instantOf(moment)), moment.precision);

const UNIX_YEARS = [-9999, 10_000].map((year) => instantOf({ ...MIDNIGHT, year, month: 1, day: 1 }));

/** The moment at a time since 1970, or the reason why there is none. */
export function fromUnix(time: Integer, unit: Unit): Moment | string {
  const instant = UNIX_EPOCH + toMicroseconds(time, unit);
  return instant >= UNIX_YEARS[0] && instant < UNIX_YEARS[1]
    ? momentAt(instant, unit.precision)
    : "invalid_unix_time";
}
