import { show } from "../../print";
import { argumentError, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, okTuple, rawBinary } from "../../term";
import { checkedBy } from "../support/refusals";
import { ISO, ask, checkedClock, checkedDay, instantIn, isoDays, momentIn, toIsoDays } from "./calendars";
import { ALL_UNITS, durationIn } from "./duration";
import { erlangMoment, momentTuple } from "./erlang/tuples";
import type { Moment } from "./gregorian";
import { momentText, readMoment, validatedMoment } from "./iso8601";
import { NAIVE } from "./kinds";
import { declareMoments, momentUnit, shifted } from "./moments";
import { convertOrRaise, declareFallible, fromIso, placingIfCompatible } from "./shared-functions";
import {
  FRACTION_AND_CALENDAR,
  clockLike,
  dayLike,
  defaultCalendar,
  exactly,
  givenFraction,
  isoFormat,
  makeDate,
  makeNaive,
  makeTime,
  momentLike,
} from "./structs";
import { toLocal, toMicroseconds, truncated, utcNow } from "./units";

const { def } = library(
  "NaiveDateTime",
  "Dates with a time of day and no time zone, written `~N[2024-05-17 13:45:00]`.",
);
const fallible = declareFallible(NAIVE);

declareMoments(NAIVE, placingIfCompatible(NAIVE), instantIn, (moment) => moment);

const datePart = checkedBy("Calendar.ISO.valid_date?/3", is.index);
const timePart = checkedBy("Calendar.ISO.valid_time?/4", is.index);

fallible(
  `new(year, month, day, hour, minute, second, ${FRACTION_AND_CALENDAR})`,
  [datePart, datePart, datePart, timePart, timePart, timePart, givenFraction, defaultCalendar],
  "The naive datetime with these parts",
  function* (year, month, day, hour, minute, second, fraction, calendar) {
    const moment = yield* checkedDay({ year, month, day, hour, minute, second, ...fraction, calendar });
    return typeof moment === "string" ? moment : yield* checkedClock(moment);
  },
  () => "cannot build naive datetime",
);
for (const [name, doc, finish] of [
  ["new", "`{:ok, naive_datetime}` of a date and a time.", okTuple],
  ["new!", "A date and a time put together.", (naive: Term) => naive],
] as const)
  def(`${name}(date, time)`, [exactly("Date", dayLike), exactly("Time", clockLike)], doc, (date, clock) => {
    if (date.calendar !== clock.calendar)
      throw functionClause("NaiveDateTime", "new", [makeDate(date), makeTime(clock)]);
    return finish(makeNaive({ ...date, ...clock }));
  });
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_naive_datetime/1", is.binary), defaultCalendar],
  'The naive datetime in text such as `"2024-05-17T13:45:00"`',
  (text, calendar) => fromIso<Moment>(NAIVE, readMoment(text), calendar),
  (text) => `cannot parse ${show(text)} as naive datetime`,
);
fallible(
  `from_erl(tuple, ${FRACTION_AND_CALENDAR})`,
  [checkedBy("NaiveDateTime.from_erl/3", erlangMoment), givenFraction, defaultCalendar],
  "The naive datetime of Erlang's `{date, time}`",
  (moment, fraction, calendar) => fromIso(NAIVE, validatedMoment({ ...moment, ...fraction }), calendar),
  (moment) => `cannot convert ${show(momentTuple(moment))} to naive datetime`,
);

def(
  "local_now(calendar \\\\ Calendar.ISO)",
  [defaultCalendar],
  "The date and time on this device's clock.",
  function* (calendar) {
    const now = yield* fromIso(NAIVE, toLocal(utcNow(0)), calendar);
    if (typeof now !== "string") return makeNaive(now);
    throw argumentError(
      `cannot get "local now" in target calendar ${show(calendar)}, reason: cannot convert from Calendar.ISO to ${show(calendar)}.`,
    );
  },
);
def("to_erl(naive_datetime)", [momentLike], "As Erlang's `{date, time}`.", function* (moment) {
  return momentTuple(yield* convertOrRaise(NAIVE, moment, ISO));
});
def(
  "to_iso8601(naive_datetime, format \\\\ :extended)",
  [momentLike, isoFormat],
  "As ISO 8601 text.",
  function* (moment, format) {
    return rawBinary(momentText(yield* convertOrRaise(NAIVE, moment, ISO), format, "T"));
  },
);
def(
  "add(naive_datetime, amount_to_add, unit \\\\ :second)",
  [momentLike, is.integer, momentUnit],
  "The naive datetime that much later.",
  function* (moment, amount, unit) {
    const instant = (yield* instantIn(moment)) + toMicroseconds(amount, unit);
    return makeNaive(yield* momentIn(moment.calendar, instant, Math.max(moment.precision, unit.precision)));
  },
);
def(
  "shift(naive_datetime, duration)",
  [momentLike, durationIn(ALL_UNITS)],
  "Moved by a duration: months first, then the other units.",
  function* (moment, duration) {
    return makeNaive(yield* shifted(moment, duration));
  },
);
for (const [end, which] of [
  ["beginning", "first"],
  ["end", "last"],
])
  def(
    `${end}_of_day(naive_datetime)`,
    [momentLike],
    `The ${which} instant of the same day, at the same precision.`,
    function* (moment) {
      const instant = yield* ask(
        moment.calendar,
        `iso_days_to_${end}_of_day`,
        [toIsoDays(yield* instantIn(moment))],
        isoDays,
      );
      return makeNaive(truncated(yield* momentIn(moment.calendar, instant, 6), moment.precision));
    },
  );
