import { show } from "../../print";
import { badArithmetic, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, Tuple, atom, bool, rawBinary } from "../../term";
import { checkedBy, refusing } from "../support/refusals";
import { DATE_UNITS, durationIn, shiftDay } from "./duration";
import { dayTuple, erlangDay } from "./erlang/tuples";
import {
  type Day,
  dayAt,
  dayOfEra,
  dayOfWeek,
  dayOfYear,
  daysInMonth,
  daysOf,
  isLeapYear,
  quarterOf,
  yearOfEra,
} from "./gregorian";
import { dayText, readDay, validatedDay } from "./iso8601";
import { declareCommon, declareFallible } from "./shared-functions";
import { dayLike, defaultCalendar, isoFormat, makeDate } from "./structs";
import { utcNow } from "./units";
import { weekStart } from "./weekdays";
import "./date-range";

const { def } = library("Date", "Days of the calendar, written `~D[2024-05-17]`.");
const fallible = declareFallible("Date", makeDate);

const part = checkedBy("Calendar.ISO.valid_date?/3", is.index);

declareCommon("Date", dayLike, ({ year, month, day }) => (year * 100 + month) * 100 + day, makeDate);

fallible(
  "new(year, month, day, calendar \\\\ Calendar.ISO)",
  [part, part, part, defaultCalendar],
  "The date with these parts",
  (year, month, day) => validatedDay({ year, month, day }),
  () => "cannot build date",
);
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_date/1", is.binary), defaultCalendar],
  'The date in text such as `"2024-05-17"`',
  (text) => readDay(text),
  (text) => `cannot parse ${show(text)} as date`,
);
fallible(
  "from_erl(tuple, calendar \\\\ Calendar.ISO)",
  [checkedBy("Date.from_erl/2", erlangDay), defaultCalendar],
  "The date of `{year, month, day}`",
  validatedDay,
  (date) => `cannot convert ${show(dayTuple(date))} to date`,
);

def("utc_today(calendar \\\\ Calendar.ISO)", [defaultCalendar], "Today, by UTC's clock.", () =>
  makeDate(utcNow()),
);
def(
  "from_gregorian_days(days, calendar \\\\ Calendar.ISO)",
  [is.index, defaultCalendar],
  "The date that many days after the first day of year 0.",
  (days) => makeDate(dayAt(days)),
);
def(
  "to_gregorian_days(date)",
  [checkedBy("Date.to_iso_days/1", dayLike)],
  "The days since the first day of year 0.",
  daysOf,
);
def("to_erl(date)", [checkedBy("Date.convert/2", dayLike)], "The date as `{year, month, day}`.", dayTuple);
def(
  "to_iso8601(date, format \\\\ :extended)",
  [dayLike, isoFormat],
  "The date as ISO 8601 text.",
  (date, format) => rawBinary(dayText(date, format)),
);

const addDays = (date: Day, days: number): Term => makeDate(dayAt(daysOf(date) + days));

def(
  "add(date, days)",
  [dayLike, refusing(is.index, badArithmetic)],
  "The date that many days later.",
  addDays,
);
def(
  "diff(date1, date2)",
  [dayLike, dayLike],
  "How many days the first date is after the second.",
  (later, earlier) => daysOf(later) - daysOf(earlier),
);
def(
  "shift(date, duration)",
  [dayLike, durationIn(DATE_UNITS)],
  "The date moved by years, months, weeks and days.",
  (date, duration) => makeDate(shiftDay(date, duration)),
);

def("leap_year?(date)", [dayLike], "Whether the date's year has a 29 February.", ({ year }) =>
  bool(isLeapYear(year)),
);
def("days_in_month(date)", [dayLike], "The number of days in the date's month.", ({ year, month }) =>
  daysInMonth(year, month),
);
def("months_in_year(date)", [dayLike], "The number of months in the date's year.", () => 12);
def("day_of_year(date)", [dayLike], "Which day of its year the date is, from 1.", dayOfYear);
def("quarter_of_year(date)", [dayLike], "Which quarter of its year the date is in, from 1.", ({ month }) =>
  quarterOf(month),
);
def(
  "year_of_era(date)",
  [dayLike],
  "`{year, era}`, where era 1 begins with year 1.",
  ({ year }) => new Tuple(yearOfEra(year)),
);
def(
  "day_of_era(date)",
  [dayLike],
  "`{day, era}`, where era 1 begins with year 1.",
  (date) => new Tuple(dayOfEra(date)),
);
def("beginning_of_month(date)", [dayLike], "The first day of the date's month.", (date) =>
  makeDate({ ...date, day: 1 }),
);
def("end_of_month(date)", [dayLike], "The last day of the date's month.", (date) =>
  makeDate({ ...date, day: daysInMonth(date.year, date.month) }),
);

const startingOn = is.optional(weekStart, atom("default"));

def(
  "day_of_week(date, starting_on \\\\ :default)",
  [dayLike, startingOn],
  "Which day of its week the date is, from 1 for Monday.",
  dayOfWeek,
);
def(
  "beginning_of_week(date, starting_on \\\\ :default)",
  [dayLike, startingOn],
  "The first day of the date's week.",
  (date, start) => addDays(date, 1 - dayOfWeek(date, start)),
);
def(
  "end_of_week(date, starting_on \\\\ :default)",
  [dayLike, startingOn],
  "The last day of the date's week.",
  (date, start) => addDays(date, 7 - dayOfWeek(date, start)),
);
