import { show } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { rawBinary } from "../../term";
import { checkedBy } from "../support/refusals";
import { ALL_UNITS, durationIn, shiftMoment } from "./duration";
import { erlangMoment, momentTuple } from "./erlang/tuples";
import { MIDNIGHT, clockAt, instantOf } from "./gregorian";
import { momentText, readMoment, validatedMoment } from "./iso8601";
import { declareMoments, momentUnit } from "./moments";
import { declareFallible } from "./shared-functions";
import {
  FRACTION_AND_CALENDAR,
  clockLike,
  dayLike,
  defaultCalendar,
  exactly,
  givenFraction,
  isoFormat,
  makeNaive,
  momentLike,
} from "./structs";
import { addToMoment, toLocal, utcNow } from "./units";

const { def } = library(
  "NaiveDateTime",
  "Dates with a time of day and no time zone, written `~N[2024-05-17 13:45:00]`.",
);
const fallible = declareFallible("NaiveDateTime", makeNaive);

declareMoments("NaiveDateTime", momentLike, instantOf, makeNaive, makeNaive);

const datePart = checkedBy("Calendar.ISO.valid_date?/3", is.index);
const timePart = checkedBy("Calendar.ISO.valid_time?/4", is.index);

fallible(
  `new(year, month, day, hour, minute, second, ${FRACTION_AND_CALENDAR})`,
  [datePart, datePart, datePart, timePart, timePart, timePart, givenFraction, defaultCalendar],
  "The naive datetime with these parts",
  (year, month, day, hour, minute, second, fraction) =>
    validatedMoment({ year, month, day, hour, minute, second, ...fraction }),
  () => "cannot build naive datetime",
);
fallible(
  "new(date, time)",
  [exactly("Date", dayLike), exactly("Time", clockLike)],
  "A date and a time put together",
  (date, clock) => ({ ...date, ...clock }),
  () => "cannot build naive datetime",
);
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_naive_datetime/1", is.binary), defaultCalendar],
  'The naive datetime in text such as `"2024-05-17T13:45:00"`',
  (text) => readMoment(text),
  (text) => `cannot parse ${show(text)} as naive datetime`,
);
fallible(
  `from_erl(tuple, ${FRACTION_AND_CALENDAR})`,
  [checkedBy("NaiveDateTime.from_erl/3", erlangMoment), givenFraction, defaultCalendar],
  "The naive datetime of Erlang's `{date, time}`",
  (moment, fraction) => validatedMoment({ ...moment, ...fraction }),
  (moment) => `cannot convert ${show(momentTuple(moment))} to naive datetime`,
);

def(
  "local_now(calendar \\\\ Calendar.ISO)",
  [defaultCalendar],
  "The date and time on this device's clock.",
  () => makeNaive(toLocal(utcNow(0))),
);
def("to_erl(naive_datetime)", [momentLike], "As Erlang's `{date, time}`.", momentTuple);
def(
  "to_iso8601(naive_datetime, format \\\\ :extended)",
  [momentLike, isoFormat],
  "As ISO 8601 text.",
  (moment, format) => rawBinary(momentText(moment, format, "T")),
);
def(
  "add(naive_datetime, amount_to_add, unit \\\\ :second)",
  [momentLike, is.integer, momentUnit],
  "The naive datetime that much later.",
  (moment, amount, unit) => makeNaive(addToMoment(moment, amount, unit)),
);
def(
  "shift(naive_datetime, duration)",
  [momentLike, durationIn(ALL_UNITS)],
  "Moved by a duration: months first, then the other units.",
  (moment, duration) => makeNaive(shiftMoment(moment, duration)),
);
def("beginning_of_day(naive_datetime)", [momentLike], "The first instant of the same day.", (moment) =>
  makeNaive({ ...moment, ...MIDNIGHT, precision: moment.precision }),
);
def(
  "end_of_day(naive_datetime)",
  [momentLike],
  "The last instant of the same day, at the same precision.",
  (moment) => makeNaive({ ...moment, ...clockAt(-1n, moment.precision) }),
);
