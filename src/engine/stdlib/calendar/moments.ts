// What `NaiveDateTime` and `DateTime` declare alike.

import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, fromBigInt, tuple } from "../../term";
import { floorDivide } from "../numbers/rounding";
import { MILLION, type Moment, momentAt } from "./gregorian";
import { declareCommon, declareUtcNow } from "./shared-functions";
import { NO_FRACTION, defaultCalendar, fractionPair, makeDate, makeTime } from "./structs";
import { differenceIn, inSeconds, truncated, truncation, unitAmong } from "./units";

export const momentUnit = inSeconds(unitAmong("day", "hour", "minute"));

/** `instant` places a value on the time line. */
export function declareMoments<Value extends Moment>(
  module: string,
  check: is.Check<Value>,
  instant: (value: Value) => bigint,
  make: (value: Value) => Term,
  fromMoment: (moment: Moment) => Term,
): void {
  const { def } = library(module);
  declareCommon(module, check, instant, make);
  declareUtcNow(module, fromMoment);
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
    [check, check, momentUnit],
    "How much later the first is than the second.",
    (later, earlier, unit) => differenceIn(unit, instant(later), instant(earlier)),
  );
  def(
    "to_gregorian_seconds(datetime)",
    [check],
    "`{seconds, microseconds}` since the start of year 0.",
    (value) => tuple(fromBigInt(floorDivide(instant(value), MILLION)), value.microsecond),
  );
  def(
    "from_gregorian_seconds(seconds, microsecond \\\\ {0, 0}, calendar \\\\ Calendar.ISO)",
    [is.integer, is.optional(fractionPair, NO_FRACTION), defaultCalendar],
    "The moment that many seconds after the start of year 0.",
    (seconds, { microsecond, precision }) =>
      fromMoment(momentAt(BigInt(seconds) * MILLION + BigInt(microsecond), precision)),
  );
}
