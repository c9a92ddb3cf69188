// What `NaiveDateTime` and `DateTime` declare alike.

import { type Task, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { fromBigInt, tuple } from "../../term";
import { floorDivide } from "../numbers/rounding";
import { ISO, type In, askFor, fractionPair, iso, momentIn, momentInParts, momentParts } from "./calendars";
import { type Duration, makeDuration, shiftMoment } from "./duration";
import { MILLION, type Moment } from "./gregorian";
import { type Kind, type Placing, asGiven, declareCommon, declareUtcNow } from "./shared-functions";
import { NO_FRACTION, defaultCalendar, makeDate, makeTime } from "./structs";
import { differenceIn, inSeconds, truncated, truncation, unitAmong } from "./units";

export const momentUnit = inSeconds(unitAmong("day", "hour", "minute"));

/** `instant` places a value on the time line, and `inUtc` makes one of a moment by UTC's clock. */
export function declareMoments<Value extends In<Moment>>(
  kind: Kind<Value>,
  place: Placing<Value>,
  instant: (value: Value) => Task<bigint>,
  inUtc: (moment: In<Moment>) => Value,
): void {
  const { module, check, make } = kind;
  const { def } = library(module);
  declareCommon(kind, place);
  declareUtcNow(kind, inUtc);
  def("to_date(datetime)", [check], "The date alone.", makeDate);
  def("to_time(datetime)", [check], "The time of day alone.", makeTime);
  def(
    "truncate(datetime, precision)",
    [check, truncation],
    "Cut to `:second`, `:millisecond` or `:microsecond`.",
    (value, digits) => make(truncated(value, digits)),
  );
  def(
    "diff(datetime1, datetime2, unit \\\\ :second)",
    [asGiven(check), asGiven(check), momentUnit],
    "How much later the first is than the second.",
    function* (later, earlier, unit) {
      return differenceIn(unit, ...(yield* place(later, earlier, "diff")));
    },
  );
  def(
    "to_gregorian_seconds(datetime)",
    [check],
    "`{seconds, microseconds}` since the start of year 0.",
    function* (value) {
      return tuple(fromBigInt(floorDivide(yield* instant(value), MILLION)), value.microsecond);
    },
  );
  def(
    "from_gregorian_seconds(seconds, microsecond \\\\ {0, 0}, calendar \\\\ Calendar.ISO)",
    [is.integer, is.optional(fractionPair, NO_FRACTION), defaultCalendar],
    "The moment that many seconds after the start of year 0.",
    function* (seconds, { microsecond, precision }, calendar) {
      return make(
        inUtc(yield* momentIn(calendar, BigInt(seconds) * MILLION + BigInt(microsecond), precision)),
      );
    },
  );
}

/** The wall clock after a shift by a duration. */
export function* shifted(moment: In<Moment>, duration: Duration): Task<In<Moment>> {
  if (moment.calendar === ISO) return iso(shiftMoment(moment, duration));
  return yield* askFor(
    moment.calendar,
    "shift_naive_datetime",
    [...momentParts(moment), makeDuration(duration)],
    momentInParts,
  );
}
