import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, Tuple, atom, bool, errorTuple, isBinary, list, rawBinary, tuple } from "../../term";
import { clockParts, fractionPair, momentParts, toDayFraction, toIsoDays } from "./calendars";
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
  MIDNIGHT,
  dayOfEra,
  dayOfWeek,
  daysInMonth,
  daysOf,
  instantOf,
  isLeapYear,
  isValidClock,
  isValidDay,
  microsecondsOfDay,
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
import { isoFormat } from "./structs";
import { unitAmong } from "./units";
import { weekStart } from "./weekdays";
import "./iso-days";

const { def } = library("Calendar.ISO", "The Gregorian calendar, which dates and times use by default.");

const number = is.index;
const month = is.where(is.upTo(12), (value) => value >= 1);
const DATE = [number, number, number] as const;
const TIME = [number, number, number, fractionPair] as const;

const dayOf = (year: number, month: number, day: number): Day => ({ year, month, day });
const clockOf = (hour: number, minute: number, second: number, fraction: Fraction): Clock => ({
  hour,
  minute,
  second,
  ...fraction,
});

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
  [number, month, is.where(is.upTo(31), (day) => day >= 1)],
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

const VALID_TIME = [
  is.upTo(23),
  is.upTo(59),
  is.upTo(59),
  is.where(fractionPair, (fraction) => isValidClock({ ...MIDNIGHT, ...fraction })),
] as const;

for (const form of ["string", "iodata"]) {
  def(
    `date_to_${form}(${DATE_PARTS}, ${FORMAT})`,
    [...DATE, isoFormat],
    "A date as text.",
    (y, m, d, format) => rawBinary(dayText(dayOf(y, m, d), format)),
  );
  def(
    `time_to_${form}(${TIME_PARTS}, ${FORMAT})`,
    [...VALID_TIME, isoFormat],
    "A time as text.",
    (h, min, s, fraction, format) => rawBinary(clockText(clockOf(h, min, s, fraction), format)),
  );
  def(
    `naive_datetime_to_${form}(${DATE_PARTS}, ${TIME_PARTS}, ${FORMAT})`,
    [...DATE, ...VALID_TIME, isoFormat],
    "A date and a time as text.",
    (y, m, d, h, min, s, fraction, format) =>
      rawBinary(momentText({ ...dayOf(y, m, d), ...clockOf(h, min, s, fraction) }, format)),
  );
  def(
    `datetime_to_${form}(${DATE_PARTS}, ${TIME_PARTS}, time_zone, zone_abbr, utc_offset, std_offset, ${FORMAT})`,
    [...DATE, ...VALID_TIME, is.binary, is.binary, number, number, isoFormat],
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
}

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
  (text, format) => toResult(readClock(text, format), (clock) => new Tuple(clockParts(clock))),
);
def(
  `parse_naive_datetime(string, ${FORMAT})`,
  [is.binary, isoFormat],
  `The date and time in ISO 8601 text, ${PARSED}`,
  (text, format) => toResult(readMoment(text, format), (moment) => new Tuple(momentParts(moment))),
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
      : tuple(OK, new Tuple(momentParts(read)), read.offset);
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
  (h, min, s, fraction, duration) =>
    new Tuple(clockParts(shiftClock(clockOf(h, min, s, fraction), duration))),
);
def(
  `shift_naive_datetime(${DATE_PARTS}, ${TIME_PARTS}, duration)`,
  [...DATE, ...TIME, durationStruct],
  "The parts of a date and a time, moved by a duration.",
  (y, m, d, h, min, s, fraction, duration) =>
    new Tuple(momentParts(shiftMoment({ ...dayOf(y, m, d), ...clockOf(h, min, s, fraction) }, duration))),
);

def(`time_to_day_fraction(${TIME_PARTS})`, TIME, "A time as `{parts, parts_per_day}`.", (...parts) =>
  toDayFraction(microsecondsOfDay(clockOf(...parts))),
);
def(
  `naive_datetime_to_iso_days(${DATE_PARTS}, ${TIME_PARTS})`,
  [...DATE, ...TIME],
  "`{days, day_fraction}` since the start of year 0.",
  (y, m, d, ...time) => toIsoDays(instantOf({ ...dayOf(y, m, d), ...clockOf(...time) })),
);
def(`date_to_iso_days(${DATE_PARTS})`, DATE, "", (...parts) => daysOf(dayOf(...parts)));
