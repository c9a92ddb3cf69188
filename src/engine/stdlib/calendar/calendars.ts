// What any calendar can be asked. `Calendar.ISO` is reckoned here; another is a module with the callbacks of `Calendar`.

import { type Task, badMatch, callRemote } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  NIL,
  type Result,
  type Term,
  alias,
  equals,
  fromBigInt,
  isInteger,
  isTruthy,
  tuple,
  tupleItems,
} from "../../term";
import { floorDivide } from "../numbers/rounding";
import { refusing } from "../support/refusals";
import { erlangClock, erlangDay } from "./erlang/tuples";
import {
  type Clock,
  type Day,
  type Fraction,
  MICROSECONDS_PER_DAY,
  MIDNIGHT,
  type Moment,
  clockAt,
  daysOf,
  instantOf,
  isValidClock,
  isValidDay,
  microsecondsOfDay,
  momentAt,
} from "./gregorian";

export const ISO = alias("Calendar.ISO");

export type In<Value> = Value & { readonly calendar: Atom };
export const iso = <Value extends object>(value: Value): In<Value> => ({ ...value, calendar: ISO });

export const dayParts = ({ year, month, day }: Day): Term[] => [year, month, day];
export const clockParts = ({ hour, minute, second, microsecond, precision }: Clock): Term[] => [
  hour,
  minute,
  second,
  tuple(microsecond, precision),
];
export const momentParts = (moment: Moment): Term[] => [...dayParts(moment), ...clockParts(moment)];

/** `{microsecond, precision}`. */
export const fractionPair = is.check<Fraction>("", (term) => {
  const [microsecond, precision] = tupleItems(term, 2) ?? [];
  return typeof microsecond === "number" && typeof precision === "number"
    ? { microsecond, precision }
    : undefined;
});

export const clockInParts = is.check<Clock>("", (term) => {
  const parts = tupleItems(term, 4);
  const [clock, fraction] = parts
    ? [erlangClock.accept(tuple(...parts.slice(0, 3))), fractionPair.accept(parts[3])]
    : [];
  return clock && fraction && { ...clock, ...fraction };
});

export const momentInParts = is.check<Moment>("", (term) => {
  const parts = tupleItems(term, 7);
  const [date, clock] = parts
    ? [erlangDay.accept(tuple(...parts.slice(0, 3))), clockInParts.accept(tuple(...parts.slice(3)))]
    : [];
  return date && clock && { ...date, ...clock };
});

/** `{parts, parts_per_day}`, as microseconds. */
export const dayFraction = is.check("", (term) => {
  const [parts, whole] = tupleItems(term, 2) ?? [NIL, NIL];
  return isInteger(parts) && isInteger(whole) && whole > 0
    ? floorDivide(BigInt(parts) * MICROSECONDS_PER_DAY, BigInt(whole))
    : undefined;
});

/** `{days, day_fraction}`, as an instant. */
export const isoDays = is.check("", (term) => {
  const [days, fraction] = tupleItems(term, 2) ?? [NIL, NIL];
  const elapsed = dayFraction.accept(fraction);
  return isInteger(days) && elapsed !== undefined ? BigInt(days) * MICROSECONDS_PER_DAY + elapsed : undefined;
});

export const wholeDays = (instant: bigint): bigint => floorDivide(instant, MICROSECONDS_PER_DAY);
export const toDayFraction = (instant: bigint): Term =>
  tuple(Number(instant - wholeDays(instant) * MICROSECONDS_PER_DAY), Number(MICROSECONDS_PER_DAY));
export const toIsoDays = (instant: bigint): Term =>
  tuple(fromBigInt(wholeDays(instant)), toDayFraction(instant));

/** Calls a calendar, and reads its answer. */
export function* ask<Value>(
  calendar: Atom,
  name: string,
  args: readonly Term[],
  answer: is.Check<Value>,
): Task<Value> {
  return refusing(answer, badMatch).accept(yield callRemote(calendar, name, ...args))!;
}

/** Like `ask`, for a date or a time in that calendar. */
export function* askFor<Value extends object>(
  calendar: Atom,
  name: string,
  args: readonly Term[],
  answer: is.Check<Value>,
): Task<In<Value>> {
  return { ...(yield* ask(calendar, name, args, answer)), calendar };
}

export function* instantIn(moment: In<Moment>): Task<bigint> {
  return moment.calendar === ISO
    ? instantOf(moment)
    : yield* ask(moment.calendar, "naive_datetime_to_iso_days", momentParts(moment), isoDays);
}

export function* momentIn(calendar: Atom, instant: bigint, precision: number): Task<In<Moment>> {
  if (calendar === ISO) return iso(momentAt(instant, precision));
  return {
    ...(yield* askFor(calendar, "naive_datetime_from_iso_days", [toIsoDays(instant)], momentInParts)),
    precision,
  };
}

export function* midnightIn(date: In<Day>): Task<bigint> {
  return date.calendar === ISO
    ? BigInt(daysOf(date)) * MICROSECONDS_PER_DAY
    : yield* instantIn({ ...date, ...MIDNIGHT });
}

export function* elapsedIn(clock: In<Clock>): Task<bigint> {
  return clock.calendar === ISO
    ? microsecondsOfDay(clock)
    : yield* ask(clock.calendar, "time_to_day_fraction", clockParts(clock), dayFraction);
}

export function* clockIn(calendar: Atom, elapsed: bigint, precision: number): Task<In<Clock>> {
  if (calendar === ISO) return iso(clockAt(elapsed, precision));
  return {
    ...(yield* askFor(calendar, "time_from_day_fraction", [toDayFraction(elapsed)], clockInParts)),
    precision,
  };
}

/** Whether a day begins at the same time in both, so that dates convert between them. */
export function* areCompatible(first: Atom, second: Atom): Task<boolean> {
  const rollover = (calendar: Atom): Result => callRemote(calendar, "day_rollover_relative_to_midnight_utc");
  return first === second || equals(yield rollover(first), yield rollover(second));
}

export function* checkedDay<Value extends In<Day>>(date: Value): Task<Value | string> {
  const isValid =
    date.calendar === ISO
      ? isValidDay(date)
      : isTruthy(yield callRemote(date.calendar, "valid_date?", ...dayParts(date)));
  return isValid ? date : "invalid_date";
}

export function* checkedClock<Value extends In<Clock>>(clock: Value): Task<Value | string> {
  const isValid =
    clock.calendar === ISO
      ? isValidClock(clock)
      : isTruthy(yield callRemote(clock.calendar, "valid_time?", ...clockParts(clock)));
  return isValid ? clock : "invalid_time";
}
