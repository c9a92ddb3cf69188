import { show } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { rawBinary, tuple } from "../../term";
import { checkedBy } from "../support/refusals";
import {
  ISO,
  askFor,
  checkedClock,
  clockIn,
  clockInParts,
  clockParts,
  elapsedIn,
  fractionPair,
  iso,
} from "./calendars";
import { TIME_UNITS, durationIn, makeDuration, shiftClock } from "./duration";
import { clockTuple, erlangClock } from "./erlang/tuples";
import { MILLION } from "./gregorian";
import { clockText, readClock, validatedClock } from "./iso8601";
import { TIME } from "./kinds";
import {
  convertOrRaise,
  declareCommon,
  declareFallible,
  declareUtcNow,
  fromIso,
  placingBy,
} from "./shared-functions";
import {
  FRACTION_AND_CALENDAR,
  NO_FRACTION,
  clockLike,
  defaultCalendar,
  exactly,
  givenFraction,
  isoFormat,
  makeTime,
} from "./structs";
import { differenceIn, inSeconds, toMicroseconds, truncated, truncation, unitAmong } from "./units";

const { def } = library("Time", "Times of day, written `~T[13:45:00]`.");
const fallible = declareFallible(TIME);
const part = checkedBy("Time.new/5", is.index);
const fraction = is.optional(checkedBy("Time.new/5", givenFraction), NO_FRACTION);

declareCommon(TIME, placingBy(elapsedIn));
declareUtcNow(TIME, (moment) => moment);

fallible(
  `new(hour, minute, second, ${FRACTION_AND_CALENDAR})`,
  [part, part, part, fraction, defaultCalendar],
  "The time with these parts",
  (hour, minute, second, fraction, calendar) => checkedClock({ hour, minute, second, ...fraction, calendar }),
  () => "cannot build time",
);
fallible(
  "from_iso8601(string, calendar \\\\ Calendar.ISO)",
  [checkedBy("Calendar.ISO.parse_time/1", is.binary), defaultCalendar],
  'The time in text such as `"13:45:00"`',
  (text, calendar) => fromIso(TIME, readClock(text), calendar),
  (text) => `cannot parse ${show(text)} as time`,
);
fallible(
  `from_erl(tuple, ${FRACTION_AND_CALENDAR})`,
  [checkedBy("Time.from_erl/3", erlangClock), fraction, defaultCalendar],
  "The time of `{hour, minute, second}`",
  (clock, fraction, calendar) => fromIso(TIME, validatedClock({ ...clock, ...fraction }), calendar),
  (clock) => `cannot convert ${show(clockTuple(clock))} to time`,
);

def(
  `from_seconds_after_midnight(seconds, ${FRACTION_AND_CALENDAR})`,
  [is.integer, is.optional(fractionPair, NO_FRACTION), defaultCalendar],
  "The time that many seconds into a day.",
  function* (seconds, fraction, calendar) {
    return makeTime({ ...(yield* clockIn(calendar, BigInt(seconds) * MILLION, 0)), ...fraction });
  },
);
def(
  "to_seconds_after_midnight(time)",
  [clockLike],
  "`{seconds, microseconds}` since midnight.",
  function* (clock) {
    return tuple(Number((yield* elapsedIn(clock)) / MILLION), clock.microsecond);
  },
);
def(
  "to_erl(time)",
  [checkedBy("Time.convert/2", clockLike)],
  "The time as `{hour, minute, second}`.",
  function* (clock) {
    return clockTuple(yield* convertOrRaise(TIME, clock, ISO));
  },
);
def(
  "to_iso8601(time, format \\\\ :extended)",
  [clockLike, isoFormat],
  "The time as ISO 8601 text.",
  function* (clock, format) {
    return rawBinary(clockText(yield* convertOrRaise(TIME, clock, ISO), format));
  },
);
def(
  "truncate(time, precision)",
  [exactly("Time", clockLike), truncation],
  "The time cut to `:second`, `:millisecond` or `:microsecond`.",
  (clock, digits) => makeTime(truncated(clock, digits)),
);

def(
  "add(time, amount_to_add, unit \\\\ :second)",
  [clockLike, is.integer, inSeconds(unitAmong("hour", "minute"))],
  "The time that much later; it wraps around at midnight.",
  function* (clock, amount, unit) {
    const elapsed = (yield* elapsedIn(clock)) + toMicroseconds(amount, unit);
    return makeTime(yield* clockIn(clock.calendar, elapsed, Math.max(clock.precision, unit.precision)));
  },
);

const differenceUnit = is.check("", (term) =>
  (is.oneOf("hour", "minute").accept(term) ? unitAmong("hour", "minute") : unitAmong()).accept(term),
);

def(
  "diff(time1, time2, unit \\\\ :second)",
  [clockLike, clockLike, inSeconds(differenceUnit)],
  "How much later the first time is than the second.",
  function* (later, earlier, unit) {
    const [end, start] = [yield* elapsedIn(later), yield* elapsedIn(earlier)];
    return later.calendar === ISO && earlier.calendar === ISO
      ? differenceIn(unit, end - start, 0n)
      : differenceIn(unit, end, start);
  },
);
def(
  "shift(time, duration)",
  [clockLike, durationIn(TIME_UNITS)],
  "The time moved by hours, minutes, seconds and microseconds.",
  function* (clock, duration) {
    if (clock.calendar === ISO) return makeTime(iso(shiftClock(clock, duration)));
    return makeTime(
      yield* askFor(
        clock.calendar,
        "shift_time",
        [...clockParts(clock), makeDuration(duration)],
        clockInParts,
      ),
    );
  },
);
