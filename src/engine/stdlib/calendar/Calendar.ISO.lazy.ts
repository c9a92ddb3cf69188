import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
  OK,
  type Term,
  Tuple,
  atom,
  bool,
  errorTuple,
  isBinary,
  isInteger,
  list,
  rawBinary,
  tuple,
  tupleItems,
} from "../../term";
import { floorDivide } from "../numbers/rounding";
import {
  DATE_UNITS,
  TIME_UNITS,
  durationIn,
  durationStruct,
  readDuration,
  shiftClock,
  shiftDay,
  shiftMoment,
} from "./duration";
import { dayTuple } from "./erlang/tuples";
import {
  type Clock,
  type Day,
  type Fraction,
  MICROSECONDS_PER_DAY,
  clockAt,
  dayOfEra,
  dayOfWeek,
  daysInMonth,
  daysOf,
  isLeapYear,
  isValidClock,
  isValidDay,
  microsecondsOfDay,
  momentAt,
  quarterOf,
  yearOfEra,
} from "./gregorian";
import {
  clockText,
  dayText,
  momentText,
  readClock,
  readDay,
  readMoment,
  readUtcMoment,
  zonedText,
} from "./iso8601";
import { toResult } from "./shared-functions";
import { clockFields, fractionPair, isoFormat, momentFields } from "./structs";
import { unitAmong } from "./units";
import { weekStart } from "./weekdays";

const { def } = library("Calendar.ISO", "The Gregorian calendar, which dates and times use by default.");

const number = is.index;
const month = is.where(number, (value) => value >= 1 && value <= 12);
const DATE = [number, number, number] as const;
const TIME = [number, number, number, fractionPair] as const;

const dayOf = (year: number, month: number, day: number): Day => ({ year, month, day });
const clockOf = (hour: number, minute: number, second: number, fraction: Fraction): Clock => ({
  hour,
  minute,
  second,
  ...fraction,
});
const flat = (fields: Record<string, Term>): Term => new Tuple(Object.values(fields));

def("leap_year?(year)", [number], "Whether the year has a 29 February.", (year) => bool(isLeapYear(year)));
def("days_in_month(year, month)", [number, month], "How long that month is, in days.", daysInMonth);
def("months_in_year(year)", [number], "The number of months in a year.", () => 12);
def("valid_date?(year, month, day)", DATE, "Whether there is such a date.", (...parts) =>
  bool(isValidDay(dayOf(...parts))),
);
def("valid_time?(hour, minute, second, microsecond)", TIME, "Whether there is such a time.", (...parts) =>
  bool(isValidClock(clockOf(...parts))),
);
def(
  "day_of_year(year, month, day)",
  DATE,
  "Which day of its year a date is, from 1.",
  (...parts) => daysOf(dayOf(...parts)) - daysOf(dayOf(parts[0], 1, 1)) + 1,
);
def(
  "quarter_of_year(year, month, day)",
  [number, month, number],
  "Which quarter of its year a date is in, from 1.",
  (_year, value) => quarterOf(value),
);
def(
  "year_of_era(year)",
  [number],
  "`{year, era}`, where era 1 begins with year 1.",
  (year) => new Tuple(yearOfEra(year)),
);
def(
  "year_of_era(year, month, day)",
  DATE,
  "`{year, era}`, where era 1 begins with year 1.",
  (year) => new Tuple(yearOfEra(year)),
);
def(
  "day_of_era(year, month, day)",
  DATE,
  "`{day, era}`, where era 1 begins with year 1.",
  (...parts) => new Tuple(dayOfEra(dayOf(...parts))),
);
def("day_of_week(year, month, day)", DATE, "", (...parts) => dayOfWeek(dayOf(...parts)));
def(
  "day_of_week(year, month, day, starting_on)",
  [...DATE, weekStart],
  "`{day, 1, 7}`: which day of its week a date is, and the range of such numbers.",
  (y, m, d, start) => tuple(dayOfWeek(dayOf(y, m, d), start), 1, 7),
);
def("day_rollover_relative_to_midnight_utc()", [], "The fraction of a day at which a new one begins.", () =>
  tuple(0, 1),
);
def(
  "time_unit_to_precision(unit)",
  [unitAmong()],
  "The digits of a second's fraction that a unit can tell apart.",
  ({ precision }) => precision,
);

const DATE_PARTS = "year, month, day";
const TIME_PARTS = "hour, minute, second, microsecond";
const FORMAT = "format \\\\ :extended";

def(`date_to_string(${DATE_PARTS}, ${FORMAT})`, [...DATE, isoFormat], "A date as text.", (y, m, d, format) =>
  rawBinary(dayText(dayOf(y, m, d), format)),
);
def(
  `time_to_string(${TIME_PARTS}, ${FORMAT})`,
  [...TIME, isoFormat],
  "A time as text.",
  (h, min, s, fraction, format) => rawBinary(clockText(clockOf(h, min, s, fraction), format)),
);
def(
  `naive_datetime_to_string(${DATE_PARTS}, ${TIME_PARTS}, ${FORMAT})`,
  [...DATE, ...TIME, isoFormat],
  "A date and a time as text.",
  (y, m, d, h, min, s, fraction, format) =>
    rawBinary(momentText({ ...dayOf(y, m, d), ...clockOf(h, min, s, fraction) }, format)),
);
def(
  `datetime_to_string(${DATE_PARTS}, ${TIME_PARTS}, time_zone, zone_abbr, utc_offset, std_offset, ${FORMAT})`,
  [...DATE, ...TIME, is.binary, is.binary, number, number, isoFormat],
  "A date and a time in a zone as text.",
  (y, m, d, h, min, s, fraction, name, abbreviation, utcOffset, stdOffset, format) =>
    rawBinary(
      zonedText(
        { ...dayOf(y, m, d), ...clockOf(h, min, s, fraction) },
        { name, abbreviation, utcOffset, stdOffset },
        format,
      ),
    ),
);

const PARSED = "as `{:ok, parts}` or `{:error, reason}`.";

def(
  `parse_date(string, ${FORMAT})`,
  [is.binary, isoFormat],
  `The date in ISO 8601 text, ${PARSED}`,
  (text, format) => toResult(readDay(text, format), dayTuple),
);
def(
  `parse_time(string, ${FORMAT})`,
  [is.binary, isoFormat],
  `The time in ISO 8601 text, ${PARSED}`,
  (text, format) => toResult(readClock(text, format), (clock) => flat(clockFields(clock))),
);
def(
  `parse_naive_datetime(string, ${FORMAT})`,
  [is.binary, isoFormat],
  `The date and time in ISO 8601 text, ${PARSED}`,
  (text, format) => toResult(readMoment(text, format), (moment) => flat(momentFields(moment))),
);
def("parse_duration(string)", [is.term], `The duration in ISO 8601 text, ${PARSED}`, (text) =>
  toResult(readDuration(isBinary(text) ? text : ""), (pairs) => list(pairs)),
);
def(
  `parse_utc_datetime(string, ${FORMAT})`,
  [is.binary, isoFormat],
  "`{:ok, parts, offset}` in UTC from ISO 8601 text, or `{:error, reason}`.",
  (text, format) => {
    const read = readUtcMoment(text, format);
    return typeof read === "string"
      ? errorTuple(atom(read))
      : tuple(OK, flat(momentFields(read)), read.offset);
  },
);

def(
  `shift_date(${DATE_PARTS}, duration)`,
  [...DATE, durationIn(DATE_UNITS)],
  "The parts of a date, moved by a duration.",
  (y, m, d, duration) => dayTuple(shiftDay(dayOf(y, m, d), duration)),
);
def(
  `shift_time(${TIME_PARTS}, duration)`,
  [...TIME, durationIn(TIME_UNITS)],
  "The parts of a time, moved by a duration.",
  (h, min, s, fraction, duration) => flat(clockFields(shiftClock(clockOf(h, min, s, fraction), duration))),
);
def(
  `shift_naive_datetime(${DATE_PARTS}, ${TIME_PARTS}, duration)`,
  [...DATE, ...TIME, durationStruct],
  "The parts of a date and a time, moved by a duration.",
  (y, m, d, h, min, s, fraction, duration) =>
    flat(momentFields(shiftMoment({ ...dayOf(y, m, d), ...clockOf(h, min, s, fraction) }, duration))),
);

/** `{parts, parts_per_day}`, as microseconds. */
const dayFraction = is.check("", (term) => {
  const [parts, whole] = tupleItems(term, 2) ?? [NIL, NIL];
  return isInteger(parts) && isInteger(whole) && whole > 0
    ? floorDivide(BigInt(parts) * MICROSECONDS_PER_DAY, BigInt(whole))
    : undefined;
});

const isoDays = is.check("", (term) => {
  const [days, fraction] = tupleItems(term, 2) ?? [NIL, NIL];
  const elapsed = dayFraction.accept(fraction);
  return isInteger(days) && elapsed !== undefined ? { days, elapsed } : undefined;
});

const fractionOfDay = (elapsed: bigint): Term => tuple(Number(elapsed), Number(MICROSECONDS_PER_DAY));

def(`time_to_day_fraction(${TIME_PARTS})`, TIME, "A time as `{parts, parts_per_day}`.", (...parts) =>
  fractionOfDay(microsecondsOfDay(clockOf(...parts))),
);
def(
  "time_from_day_fraction(fraction)",
  [dayFraction],
  "The parts of the time at `{parts, parts_per_day}`.",
  (elapsed) => flat(clockFields(clockAt(elapsed, 6))),
);
def(
  `naive_datetime_to_iso_days(${DATE_PARTS}, ${TIME_PARTS})`,
  [...DATE, ...TIME],
  "`{days, day_fraction}` since the start of year 0.",
  (y, m, d, ...time) => tuple(daysOf(dayOf(y, m, d)), fractionOfDay(microsecondsOfDay(clockOf(...time)))),
);
def(
  "naive_datetime_from_iso_days(iso_days)",
  [isoDays],
  "The parts of the date and time at `{days, day_fraction}`.",
  ({ days, elapsed }) => flat(momentFields(momentAt(BigInt(days) * MICROSECONDS_PER_DAY + elapsed, 6))),
);
def(
  "iso_days_to_beginning_of_day(iso_days)",
  [isoDays],
  "`{days, day_fraction}` at the first instant of that day.",
  ({ days }) => tuple(days, fractionOfDay(0n)),
);
def(
  "iso_days_to_end_of_day(iso_days)",
  [isoDays],
  "`{days, day_fraction}` at the last instant of that day.",
  ({ days }) => tuple(days, fractionOfDay(MICROSECONDS_PER_DAY - 1n)),
);
