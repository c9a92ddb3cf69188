// The proleptic Gregorian calendar. Days count from 0000-01-01, and instants are microseconds from its midnight.

import { argumentError, limitReached } from "../../runtime";
import { floorDivide } from "../numbers/rounding";

export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface Fraction {
  readonly microsecond: number;
  /** How many of its six digits count. */
  readonly precision: number;
}

export interface Clock extends Fraction {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export type Moment = Day & Clock;

export const SECONDS_PER_DAY = 86_400;
export const MILLION = 1_000_000n;
export const MICROSECONDS_PER_DAY = BigInt(SECONDS_PER_DAY) * MILLION;
export const UNIX_EPOCH = 719_528n * MICROSECONDS_PER_DAY;

export const MIDNIGHT: Clock = { hour: 0, minute: 0, second: 0, microsecond: 0, precision: 0 };

const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const daysInMonth = (year: number, month: number): number =>
  month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];

export const isValidDay = ({ year, month, day }: Day): boolean => day >= 1 && day <= daysInMonth(year, month);

const isBelow = (value: number, limit: number): boolean => value >= 0 && value < limit;

export const isValidClock = ({ hour, minute, second, microsecond, precision }: Clock): boolean =>
  isBelow(hour, 24) &&
  isBelow(minute, 60) &&
  isBelow(second, 60) &&
  isBelow(microsecond, 1e6) &&
  isBelow(precision, 7);

export function dayOfYear({ year, month, day }: Day): number {
  let days = day;
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(year, earlier);
  return days;
}

const daysBeforeYear = (year: number): number =>
  365 * year + Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);

export function daysOf(date: Day): number {
  if (!isValidDay(date))
    throw argumentError(
      `invalid date: ${[date.year, date.month, date.day].map((part, index) => padded(part, index ? 2 : 4)).join("-")}`,
    );
  return daysBeforeYear(date.year) + dayOfYear(date) - 1;
}

const MOST_DAYS = 1e15;

export function dayAt(days: number): Day {
  if (Math.abs(days) > MOST_DAYS) throw limitReached("this date is too far from ours for the playground");
  let year = Math.floor(days / 365.2425) + 1;
  while (daysBeforeYear(year) > days) year--;
  let [month, day] = [1, days - daysBeforeYear(year) + 1];
  for (; day > daysInMonth(year, month); month++) day -= daysInMonth(year, month);
  return { year, month, day };
}

/** From 1 for the day that the week starts on, which is counted from 1 for Monday. */
export const dayOfWeek = (date: Day, start = 1): number => modulo(daysOf(date) + 6 - start, 7) + 1;

export const quarterOf = (month: number): number => Math.ceil(month / 3);
export const yearOfEra = (year: number): [year: number, era: number] =>
  year >= 1 ? [year, 1] : [1 - year, 0];

export function dayOfEra(date: Day): [day: number, era: number] {
  const days = daysOf(date) - daysBeforeYear(1);
  return days >= 0 ? [days + 1, 1] : [-days, 0];
}

/** A day that the new month lacks becomes its last. */
export function addMonths({ year, month, day }: Day, months: number): Day {
  const total = year * 12 + month - 1 + months;
  const [newYear, newMonth] = [Math.floor(total / 12), modulo(total, 12) + 1];
  return { year: newYear, month: newMonth, day: Math.min(day, daysInMonth(newYear, newMonth)) };
}

export const secondsOfDay = ({ hour, minute, second }: Clock): number => hour * 3600 + minute * 60 + second;
export const microsecondsOfDay = (clock: Clock): bigint =>
  BigInt(secondsOfDay(clock)) * MILLION + BigInt(clock.microsecond);
export const instantOf = (moment: Moment): bigint =>
  BigInt(daysOf(moment)) * MICROSECONDS_PER_DAY + microsecondsOfDay(moment);

export function clockAt(instant: bigint, precision: number): Clock {
  const elapsed = modulo(Number(instant % MICROSECONDS_PER_DAY), Number(MICROSECONDS_PER_DAY));
  const seconds = Math.floor(elapsed / 1e6);
  return {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    microsecond: elapsed % 1e6,
    precision,
  };
}

export function momentAt(instant: bigint, precision: number): Moment {
  // Spreading two objects into one costs more than all the reckoning.
  const { year, month, day } = dayAt(Number(floorDivide(instant, MICROSECONDS_PER_DAY)));
  const { hour, minute, second, microsecond } = clockAt(instant, precision);
  return { year, month, day, hour, minute, second, microsecond, precision };
}

/** With zeros between the sign and the digits. */
export const padded = (value: number, width: number): string =>
  (value < 0 ? "-" : "") + String(Math.abs(value)).padStart(width, "0");
