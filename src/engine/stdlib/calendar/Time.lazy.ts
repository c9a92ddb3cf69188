import { show } from "../../print";
import { callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { atom, rawBinary, tuple } from "../../term";
import { checkedBy } from "../support/refusals";
import { TIME_UNITS, durationIn, shiftClock } from "./duration";
import { clockTuple, erlangClock } from "./erlang/tuples";
import { MICROSECONDS_PER_DAY, MILLION, clockAt, microsecondsOfDay, secondsOfDay } from "./gregorian";
import { clockText, readClock, validatedClock } from "./iso8601";
import { declareCommon, declareFallible } from "./shared-functions";
import {
  FRACTION_AND_CALENDAR,
  ISO,
  NO_FRACTION,
  clockLike,
  defaultCalendar,
  exactly,
  fractionPair,
  givenFraction,
  isoFormat,
  makeTime,
} from "./structs";
import {
  differenceIn,
  inSeconds,
  toMicroseconds,
  truncated,
  truncation,
  unitAmong,
  unsupportedUnit,
  utcNow,
} from "./units";

const { def } = library("Time", "Times of day, written `~T[13:45:00]`.");
const fallible = declareFallible("Time", makeTime);

const part = checkedBy("Time.new/5", is.index);
const fraction = is.optional(checkedBy("Time.new/5", givenFraction), NO_FRACTION);

declareCommon("Time", clockLike, microsecondsOfDay, makeTime);

fallible(
  `new(hour, minute, second, ${FRACTION_AND_CALENDAR})`,
  [part, part, part, fraction, defaultCalendar],
  "The time with these parts",
  (hour, minute, second, fraction) => validatedClock({ hour, minute, second, ...fraction }),
  () => "cannot build time",
);
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_time/1", is.binary), defaultCalendar],
  'The time in text such as `"13:45:00"`',
  (text) => readClock(text),
  (text) => `cannot parse ${show(text)} as time`,
);
fallible(
  `from_erl(tuple, ${FRACTION_AND_CALENDAR})`,
  [checkedBy("Time.from_erl/3", erlangClock), fraction, defaultCalendar],
  "The time of `{hour, minute, second}`",
  (clock, fraction) => validatedClock({ ...clock, ...fraction }),
  (clock) => `cannot convert ${show(clockTuple(clock))} to time`,
);

def(
  "utc_now(calendar \\\\ Calendar.ISO)",
  [is.optional(is.atom, ISO)],
  "What UTC's clock shows now.",
  (calendar) =>
    calendar === ISO
      ? makeTime(utcNow())
      : callRemote(
          calendar,
          "time_from_day_fraction",
          tuple(Number(microsecondsOfDay(utcNow())), Number(MICROSECONDS_PER_DAY)),
        ),
);

def(
  `from_seconds_after_midnight(seconds, ${FRACTION_AND_CALENDAR})`,
  [is.integer, is.optional(fractionPair, NO_FRACTION), defaultCalendar],
  "The time that many seconds into a day.",
  (seconds, fraction) => makeTime({ ...clockAt(BigInt(seconds) * MILLION, 0), ...fraction }),
);
def("to_seconds_after_midnight(time)", [clockLike], "`{seconds, microseconds}` since midnight.", (clock) =>
  tuple(secondsOfDay(clock), clock.microsecond),
);
def(
  "to_erl(time)",
  [checkedBy("Time.convert/2", clockLike)],
  "The time as `{hour, minute, second}`.",
  clockTuple,
);
def(
  "to_iso8601(time, format \\\\ :extended)",
  [clockLike, isoFormat],
  "The time as ISO 8601 text.",
  (clock, format) => rawBinary(clockText(clock, format)),
);
def(
  "truncate(time, precision)",
  [exactly("Time", clockLike), truncation],
  "The time cut to `:second`, `:millisecond` or `:microsecond`.",
  (clock, digits) => makeTime(truncated(clock, digits)),
);

const addedUnit = is.check("", (term) => {
  if (term === atom("native")) throw unsupportedUnit(term, ["hour", "minute"]);
  return unitAmong("hour", "minute").accept(term);
});

def(
  "add(time, amount_to_add, unit \\\\ :second)",
  [clockLike, is.integer, inSeconds(addedUnit)],
  "The time that much later; it wraps around at midnight.",
  (clock, amount, unit) =>
    makeTime(
      clockAt(
        microsecondsOfDay(clock) + toMicroseconds(amount, unit),
        Math.max(clock.precision, unit.precision),
      ),
    ),
);

const subtracted = checkedBy("Time.to_day_fraction/1", clockLike);
const differenceUnit = is.check("", (term) =>
  (is.oneOf("hour", "minute").accept(term) ? unitAmong("hour", "minute") : unitAmong()).accept(term),
);

def(
  "diff(time1, time2, unit \\\\ :second)",
  [subtracted, subtracted, inSeconds(differenceUnit)],
  "How much later the first time is than the second.",
  (later, earlier, unit) => differenceIn(unit, microsecondsOfDay(later) - microsecondsOfDay(earlier), 0n),
);
def(
  "shift(time, duration)",
  [clockLike, durationIn(TIME_UNITS)],
  "The time moved by hours, minutes, seconds and microseconds.",
  (clock, duration) => makeTime(shiftClock(clock, duration)),
);
