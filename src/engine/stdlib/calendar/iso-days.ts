// The functions of `Calendar.ISO` on counts of days. Those without a doc are for other calendars to build on.

import { add, callRemote, library, multiply, quotient, subtract } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, Tuple, atom, errorTuple, fromBigInt, rawBinary, tuple } from "../../term";
import { floorDivide } from "../numbers/rounding";
import { matchPair } from "../support/matching";
import {
  clockInParts,
  clockParts,
  dayFraction,
  isoDays,
  momentInParts,
  momentParts,
  toIsoDays,
  wholeDays,
} from "./calendars";
import { clockTuple, dayTuple, erlangDay } from "./erlang/tuples";
import {
  MICROSECONDS_PER_DAY,
  MILLION,
  type Moment,
  clockAt,
  dayAt,
  dayOfWeek,
  daysOf,
  instantOf,
  microsecondsOfDay,
  momentAt,
} from "./gregorian";
import { UTC, fractionDigits, offsetText } from "./iso8601";
import { fromUnix, toMicroseconds, toParts, unitAmong } from "./units";
import { weekStart } from "./weekdays";

const { def } = library("Calendar.ISO");

def(
  "time_from_day_fraction(fraction)",
  [dayFraction],
  "The parts of the time at `{parts, parts_per_day}`.",
  (elapsed) => new Tuple(clockParts(clockAt(elapsed, 6))),
);
def(
  "naive_datetime_from_iso_days(iso_days)",
  [isoDays],
  "The parts of the date and time at `{days, day_fraction}`.",
  (instant) => new Tuple(momentParts(momentAt(instant, 6))),
);
def(
  "iso_days_to_beginning_of_day(iso_days)",
  [isoDays],
  "`{days, day_fraction}` at the first instant of that day.",
  (instant) => toIsoDays(wholeDays(instant) * MICROSECONDS_PER_DAY),
);
def(
  "iso_days_to_end_of_day(iso_days)",
  [isoDays],
  "`{days, day_fraction}` at the last instant of that day.",
  (instant) => toIsoDays((wholeDays(instant) + 1n) * MICROSECONDS_PER_DAY - 1n),
);

def("date_from_iso_days(days)", [is.index], "", (days) => dayTuple(dayAt(days)));
def("iso_days_to_day_of_week(days, starting_on)", [is.index, weekStart], "", (days, start) =>
  dayOfWeek(dayAt(days), start),
);
def("iso_days_to_unit(iso_days, unit)", [isoDays, unitAmong()], "", (instant, unit) =>
  fromBigInt(toParts(instant, unit)),
);
def(
  "gregorian_seconds_to_iso_days(seconds, microsecond)",
  [is.integer, is.integer],
  "",
  (seconds, microsecond) => toIsoDays(BigInt(seconds) * MILLION + BigInt(microsecond)),
);
def("shift_days(date, days)", [erlangDay, is.index], "", (date, days) =>
  dayTuple(dayAt(daysOf(date) + days)),
);

def(
  "add_day_fraction_to_iso_days(iso_days, parts, parts_per_day)",
  [is.where(is.tuple, (term) => isoDays.accept(term) !== undefined), is.integer, is.positive],
  "",
  function* ({ items: [days, fraction] }, added, addedPerDay) {
    const [parts, perDay] = matchPair(fraction);
    const divisor = yield callRemote("Integer", "gcd", perDay, addedPerDay);
    const common = quotient(multiply(perDay, addedPerDay), divisor);
    const total = quotient(add(multiply(parts, addedPerDay), multiply(added, perDay)), divisor);
    const carried = fromBigInt(floorDivide(BigInt(total), BigInt(common)));
    return tuple(add(days, carried), tuple(subtract(total, multiply(carried, common)), common));
  },
);

def(
  "shift_time_unit(parts, amount, unit)",
  [is.either(momentInParts, clockInParts), is.integer, unitAmong()],
  "",
  (value, amount, unit) =>
    new Tuple(
      "year" in value
        ? momentParts(momentAt(instantOf(value as Moment) + toMicroseconds(amount, unit), value.precision))
        : clockParts(clockAt(microsecondsOfDay(value) + toMicroseconds(amount, unit), value.precision)),
    ),
);

def("from_unix(integer, unit)", [is.integer, unitAmong()], "", (time, unit) => {
  const moment = fromUnix(time, unit);
  return typeof moment === "string"
    ? errorTuple(atom(moment))
    : tuple(OK, dayTuple(moment), clockTuple(moment), tuple(moment.microsecond, moment.precision));
});

def("microseconds_to_iodata(microsecond, precision)", [is.count, is.count], "", (microsecond, precision) =>
  rawBinary(fractionDigits(microsecond, precision)),
);
for (const form of ["string", "iodata"])
  def(
    `offset_to_${form}(utc_offset, std_offset, time_zone, format)`,
    [is.index, is.index, is.binary, is.oneOf("basic", "extended")],
    "",
    (utcOffset, stdOffset, name, format) =>
      rawBinary(offsetText({ ...UTC, name, utcOffset, stdOffset }, format)),
  );
