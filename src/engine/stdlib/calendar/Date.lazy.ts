import { show } from "../../print";
import { type Task, badArithmetic, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, type Integer, type Term, atom, compare, rawBinary, tuple } from "../../term";
import { integerTriple } from "../support/checks";
import { checkedBy, refusing } from "../support/refusals";
import {
  ISO,
  type In,
  ask,
  askFor,
  checkedDay,
  dayParts,
  iso,
  midnightIn,
  momentIn,
  toIsoDays,
  wholeDays,
} from "./calendars";
import { DATE_UNITS, durationIn, makeDuration, shiftDay } from "./duration";
import { dayTuple, erlangDay } from "./erlang/tuples";
import { type Day, MICROSECONDS_PER_DAY } from "./gregorian";
import { dayText, readDay, validatedDay } from "./iso8601";
import { DATE } from "./kinds";
import {
  asGiven,
  convertOrRaise,
  declareCommon,
  declareFallible,
  fromIso,
  placingIfCompatible,
} from "./shared-functions";
import { dayLike, defaultCalendar, isoFormat, makeDate } from "./structs";
import { utcNow } from "./units";
import "./date-range";

const { def } = library("Date", "Days of the calendar, written `~D[2024-05-17]`.");
const fallible = declareFallible(DATE);
const place = placingIfCompatible(DATE);
const part = checkedBy("Calendar.ISO.valid_date?/3", is.index);

// Dates of one calendar are in the order of their fields, valid or not.
declareCommon(DATE, function* (first, second, purpose) {
  if (first.value.calendar !== second.value.calendar) return yield* place(first, second, purpose);
  return [BigInt(compare(tuple(...dayParts(first.value)), tuple(...dayParts(second.value)))), 0n];
});

fallible(
  "new(year, month, day, calendar \\\\ Calendar.ISO)",
  [part, part, part, defaultCalendar],
  "The date with these parts",
  (year, month, day, calendar) => checkedDay({ year, month, day, calendar }),
  () => "cannot build date",
);
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_date/1", is.binary), defaultCalendar],
  'The date in text such as `"2024-05-17"`',
  (text, calendar) => fromIso(DATE, readDay(text), calendar),
  (text) => `cannot parse ${show(text)} as date`,
);
fallible(
  "from_erl(tuple, calendar \\\\ Calendar.ISO)",
  [checkedBy("Date.from_erl/2", erlangDay), defaultCalendar],
  "The date of `{year, month, day}`",
  (date, calendar) => fromIso(DATE, validatedDay(date), calendar),
  (date) => `cannot convert ${show(dayTuple(date))} to date`,
);

function* addDays(date: In<Day>, days: Integer): Task {
  return yield* dateAfter(date.calendar, yield* midnightIn(date), days);
}

function* dateAfter(calendar: Atom, instant: bigint, days: Integer): Task {
  return makeDate(yield* momentIn(calendar, instant + BigInt(days) * MICROSECONDS_PER_DAY, 0));
}

def(
  "utc_today(calendar \\\\ Calendar.ISO)",
  [defaultCalendar],
  "Today, by UTC's clock.",
  function* (calendar) {
    return makeDate(yield* convertOrRaise(DATE, iso(utcNow()), calendar));
  },
);
def(
  "from_gregorian_days(days, calendar \\\\ Calendar.ISO)",
  [is.integer, defaultCalendar],
  "The date that many days after the first day of year 0.",
  (days, calendar) => dateAfter(calendar, 0n, days),
);
def("to_gregorian_days(date)", [dayLike], "The days since the first day of year 0.", function* (date) {
  return Number(wholeDays(yield* midnightIn(date)));
});
def("to_iso_days(date)", [dayLike], "", function* (date) {
  return toIsoDays(yield* midnightIn(date));
});
def(
  "to_erl(date)",
  [checkedBy("Date.convert/2", dayLike)],
  "The date as `{year, month, day}`.",
  function* (date) {
    return dayTuple(yield* convertOrRaise(DATE, date, ISO));
  },
);
def(
  "to_iso8601(date, format \\\\ :extended)",
  [dayLike, isoFormat],
  "The date as ISO 8601 text.",
  function* (date, format) {
    return rawBinary(dayText(yield* convertOrRaise(DATE, date, ISO), format));
  },
);

def(
  "add(date, days)",
  [dayLike, refusing(is.integer, badArithmetic)],
  "The date that many days later.",
  addDays,
);
def(
  "diff(date1, date2)",
  [asGiven(dayLike), asGiven(dayLike)],
  "How many days the first date is after the second.",
  function* (first, second) {
    const [later, earlier] = yield* place(first, second, "diff");
    return Number(wholeDays(later) - wholeDays(earlier));
  },
);
def(
  "shift(date, duration)",
  [dayLike, durationIn(DATE_UNITS)],
  "The date moved by years, months, weeks and days.",
  function* (date, duration) {
    if (date.calendar === ISO) return makeDate(iso(shiftDay(date, duration)));
    return makeDate(
      yield* askFor(date.calendar, "shift_date", [...dayParts(date), makeDuration(duration)], erlangDay),
    );
  },
);

for (const [name, partCount, doc] of [
  ["leap_year?", 1, "Whether the date's year has a 29 February."],
  ["months_in_year", 1, "The number of months in the date's year."],
  ["days_in_month", 2, "The number of days in the date's month."],
  ["day_of_year", 3, "Which day of its year the date is, from 1."],
  ["quarter_of_year", 3, "Which quarter of its year the date is in, from 1."],
  ["year_of_era", 3, "`{year, era}`, where era 1 begins with year 1."],
  ["day_of_era", 3, "`{day, era}`, where era 1 begins with year 1."],
] as const)
  def(`${name}(date)`, [dayLike], doc, (date) =>
    callRemote(date.calendar, name, ...dayParts(date).slice(0, partCount)),
  );

def("beginning_of_month(date)", [dayLike], "The first day of the date's month.", (date) =>
  makeDate({ ...date, day: 1 }),
);
def("end_of_month(date)", [dayLike], "The last day of the date's month.", function* (date) {
  return makeDate({
    ...date,
    day: yield* ask(date.calendar, "days_in_month", [date.year, date.month], is.index),
  });
});

const IN_WEEK = [dayLike, is.optional(is.term, atom("default"))] as const;
/** The number of the day, and those of its week's first and last. */
const placeInWeek = (date: In<Day>, start: Term): Task<number[]> =>
  ask(date.calendar, "day_of_week", [...dayParts(date), start], integerTriple);

def(
  "day_of_week(date, starting_on \\\\ :default)",
  IN_WEEK,
  "Which day of its week the date is, from 1 for Monday.",
  function* (date, start) {
    return (yield* placeInWeek(date, start))[0];
  },
);
def(
  "beginning_of_week(date, starting_on \\\\ :default)",
  IN_WEEK,
  "The first day of the date's week.",
  function* (date, start) {
    const [day, first] = yield* placeInWeek(date, start);
    return yield* addDays(date, first - day);
  },
);
def(
  "end_of_week(date, starting_on \\\\ :default)",
  IN_WEEK,
  "The last day of the date's week.",
  function* (date, start) {
    const [day, , last] = yield* placeInWeek(date, start);
    return yield* addDays(date, last - day);
  },
);
