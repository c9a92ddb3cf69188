// Dates and times as ISO 8601 text. A reader answers with the name of an Elixir error reason where it fails.

import { type Binary, binary } from "../../term";
import {
  type Clock,
  type Day,
  type Fraction,
  MILLION,
  type Moment,
  instantOf,
  isValidClock,
  isValidDay,
  momentAt,
  padded,
} from "./gregorian";

export type Format = "basic" | "extended";

export interface Zone {
  readonly name: Binary;
  readonly abbreviation: Binary;
  readonly utcOffset: number;
  readonly stdOffset: number;
}

export const UTC: Zone = { name: binary("Etc/UTC"), abbreviation: binary("UTC"), utcOffset: 0, stdOffset: 0 };

export const offsetOf = (zone: Zone): number => zone.utcOffset + zone.stdOffset;

export const dayText = ({ year, month, day }: Day, format: Format = "extended"): string =>
  [padded(year, 4), padded(month, 2), padded(day, 2)].join(format === "basic" ? "" : "-");

export const fractionDigits = (microsecond: number, precision: number): string =>
  padded(microsecond, 6).slice(0, precision);

export const clockText = (
  { hour, minute, second, microsecond, precision }: Clock,
  format: Format = "extended",
): string =>
  [hour, minute, second].map((part) => padded(part, 2)).join(format === "basic" ? "" : ":") +
  (precision > 0 ? `.${fractionDigits(microsecond, precision)}` : "");

export const momentText = (moment: Moment, format: Format = "extended", between = " "): string =>
  dayText(moment, format) + between + clockText(moment, format);

export function offsetText(zone: Zone, format: Format = "extended"): string {
  if (zone.name === UTC.name && zone.utcOffset === 0 && zone.stdOffset === 0) return "Z";
  const minutes = Math.floor(Math.abs(offsetOf(zone)) / 60);
  return (
    (offsetOf(zone) < 0 ? "-" : "+") +
    [Math.floor(minutes / 60), minutes % 60]
      .map((part) => padded(part, 2))
      .join(format === "basic" ? "" : ":")
  );
}

export const zonedText = (moment: Moment, zone: Zone, format: Format = "extended"): string =>
  momentText(moment, format) +
  offsetText(zone, format) +
  (zone.name === UTC.name ? "" : ` ${zone.abbreviation} ${zone.name}`);

const DAY_PATTERN = {
  extended: String.raw`([+-]?\d{4})-(\d\d)-(\d\d)`,
  basic: String.raw`([+-]?\d{4})(\d\d)(\d\d)`,
};
const CLOCK_PATTERN = { extended: String.raw`(\d\d):(\d\d):(\d\d)`, basic: String.raw`(\d\d)(\d\d)(\d\d)` };
const CLOCK_TAIL = String.raw`(?:[.,](\d+))?(Z|(?!-00:00$)[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?`;

const partsOf = (pattern: string, text: string): string[] | undefined =>
  new RegExp(`^${pattern}$`).exec(text)?.slice(1);

const dayFrom = ([year, month, day]: string[]): Day => ({
  year: Number(year) + 0,
  month: Number(month),
  day: Number(day),
});

export const fractionFrom = (digits = ""): Fraction => ({
  microsecond: Number(digits.slice(0, 6).padEnd(6, "0")),
  precision: Math.min(digits.length, 6),
});

const clockFrom = ([hour, minute, second, fraction]: string[]): Clock => ({
  hour: Number(hour),
  minute: Number(minute),
  second: Number(second),
  ...fractionFrom(fraction),
});

function offsetFrom(text: string): number {
  const digits = text.replace(/\D/g, "");
  const seconds = Number(digits.slice(0, 2)) * 3600 + Number(digits.slice(2)) * 60;
  return text.startsWith("-") ? 0 - seconds : seconds;
}

export const validatedDay = (date: Day): Day | string => (isValidDay(date) ? date : "invalid_date");
export const validatedClock = (clock: Clock): Clock | string =>
  isValidClock(clock) ? clock : "invalid_time";

export const validatedMoment = <Given extends Moment>(moment: Given): Given | string =>
  !isValidDay(moment) ? "invalid_date" : isValidClock(moment) ? moment : "invalid_time";

export function readDay(text: string, format: Format = "extended"): Day | string {
  const parts = partsOf(DAY_PATTERN[format], text);
  return parts ? validatedDay(dayFrom(parts)) : "invalid_format";
}

export function readClock(text: string, format: Format = "extended"): Clock | string {
  const parts = partsOf(`T?${CLOCK_PATTERN[format]}${CLOCK_TAIL}`, text);
  return parts ? validatedClock(clockFrom(parts)) : "invalid_format";
}

/** The wall clock, and the offset that the text has, if any. */
export function readMoment(
  text: string,
  format: Format = "extended",
): (Moment & { offset?: number }) | string {
  const parts = partsOf(`${DAY_PATTERN[format]}[T ]${CLOCK_PATTERN[format]}${CLOCK_TAIL}`, text);
  if (!parts) return "invalid_format";
  return validatedMoment({
    ...dayFrom(parts),
    ...clockFrom(parts.slice(3)),
    offset: parts[7] ? offsetFrom(parts[7]) : undefined,
  });
}

/** The moment in UTC, and the offset that the text had. */
export function readUtcMoment(
  text: string,
  format: Format = "extended",
): (Moment & { offset: number }) | string {
  const read = readMoment(text, format);
  if (typeof read === "string") return read;
  if (read.offset === undefined) return "missing_offset";
  return {
    ...momentAt(instantOf(read) - BigInt(read.offset) * MILLION, read.precision),
    offset: read.offset,
  };
}
