import { badMatch, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  type Integer,
  type Term,
  atom,
  binary,
  bool,
  charlist,
  fromBigInt,
  isInteger,
  keywordGet,
  list,
  textOf,
  tuple,
  tupleItems,
} from "../../../term";
import { chardataToBinary } from "../../binaries/chardata";
import { floorDivide } from "../../numbers/rounding";
import { convertTime, timeUnit } from "../../processes/clock";
import { innerClause, unexplained } from "../../support/refusals";
import {
  type Day,
  MICROSECONDS_PER_DAY,
  MILLION,
  type Moment,
  SECONDS_PER_DAY,
  UNIX_EPOCH,
  dayAt,
  dayOfWeek,
  dayOfYear,
  daysInMonth,
  daysOf,
  instantOf,
  isLeapYear,
  isValidDay,
  momentAt,
  secondsOfDay,
} from "../gregorian";
import { UTC, momentText, offsetText, readUtcMoment } from "../iso8601";
import { localOffsetAt, toLocal, utcNow } from "../units";
import { clockTuple, dayTuple, erlangClock, erlangDay, erlangMoment, momentTuple } from "./tuples";

const { def } = library(
  "calendar",
  "Erlang's dates and times: `{year, month, day}` and `{hour, minute, second}`.",
);

function daysOfValid(date: Day): number {
  if (date.month < 1 || date.month > 12) throw innerClause("calendar", "last_day_of_the_month", 2);
  if (date.day > daysInMonth(date.year, date.month)) throw erlangError("if_clause");
  return daysOf({ ...date, day: 1 }) + date.day - 1;
}

/** Declares a function of a date, given as a tuple or as three arguments. */
function defOnDate(name: string, doc: string, body: (date: Day) => Term): void {
  def(`${name}(date)`, [erlangDay], doc, body);
  def(`${name}(year, month, day)`, [is.index, is.index, is.index], doc, (year, month, day) =>
    body({ year, month, day }),
  );
}

defOnDate("date_to_gregorian_days", "The days since the first day of year 0.", daysOfValid);
defOnDate("day_of_the_week", "Which day of its week a date is, from 1 for Monday.", (date) =>
  dayOfWeek(dayAt(daysOfValid(date))),
);
defOnDate("valid_date", "Whether there is such a date.", (date) => bool(isValidDay(date)));

const secondsOf = (moment: Moment): number => daysOfValid(moment) * SECONDS_PER_DAY + secondsOfDay(moment);
const atSeconds = (seconds: Integer): Moment => momentAt(BigInt(seconds) * MILLION, 0);
const daysAndTime = (seconds: number): Term =>
  tuple(Math.floor(seconds / SECONDS_PER_DAY), clockTuple(atSeconds(seconds)));

def("is_leap_year(year)", [is.index], "Whether the year has a 29 February.", (year) =>
  bool(isLeapYear(year)),
);
def(
  "last_day_of_the_month(year, month)",
  [is.index, is.where(is.positive, (month) => month <= 12)],
  "How long that month is, in days.",
  daysInMonth,
);
def(
  "gregorian_days_to_date(days)",
  [is.index],
  "The date that many days after the first day of year 0.",
  (days) => dayTuple(dayAt(days)),
);
def(
  "datetime_to_gregorian_seconds(datetime)",
  [erlangMoment],
  "The seconds since the start of year 0.",
  secondsOf,
);
def(
  "gregorian_seconds_to_datetime(seconds)",
  [is.integer],
  "The date and time that many seconds after the start of year 0.",
  (seconds) => momentTuple(atSeconds(seconds)),
);
def("time_to_seconds(time)", [erlangClock], "The seconds since midnight.", secondsOfDay);
def(
  "seconds_to_time(seconds)",
  [is.where(is.count, (seconds) => seconds < SECONDS_PER_DAY)],
  "The time that many seconds into a day.",
  (seconds) => clockTuple(atSeconds(seconds)),
);
def("seconds_to_daystime(seconds)", [is.index], "Seconds as `{days, time}`.", daysAndTime);
def(
  "time_difference(earlier, later)",
  [erlangMoment, erlangMoment],
  "The time between two datetimes, as `{days, time}`.",
  (earlier, later) => daysAndTime(secondsOf(later) - secondsOf(earlier)),
);

/** A week belongs to the year that its Thursday is in. */
function isoWeek(date: Day): Term {
  const thursday = dayAt(daysOfValid(date) + 4 - dayOfWeek(date));
  return tuple(thursday.year, Math.ceil(dayOfYear(thursday) / 7));
}

def("iso_week_number(date)", [erlangDay], "`{year, week}` by ISO 8601.", isoWeek);
def("iso_week_number()", [], "Today's `{year, week}` by ISO 8601.", () => isoWeek(toLocal(utcNow())));

const sinceEpoch = (time: Integer, parts: bigint): Moment =>
  momentAt(UNIX_EPOCH + BigInt(convertTime(time, parts, MILLION)), 0);

const timestampSeconds = is.check("", (term) => {
  const [mega, seconds] = tupleItems(term, 3) ?? [];
  return typeof mega === "number" && typeof seconds === "number" ? mega * 1e6 + seconds : undefined;
});

for (const [kind, place, adjust] of [
  ["universal", "in UTC", (moment: Moment) => moment],
  ["local", "on this device's clock", toLocal],
] as const) {
  def(`${kind}_time()`, [], `The current date and time ${place}.`, () => momentTuple(adjust(utcNow())));
  def(
    `system_time_to_${kind}_time(time, unit)`,
    [is.integer, timeUnit],
    `A time since 1970 as a date and time ${place}.`,
    (time, parts) => momentTuple(adjust(sinceEpoch(time, parts))),
  );
  def(
    `now_to_${kind}_time(timestamp)`,
    [timestampSeconds],
    `A timestamp as a date and time ${place}.`,
    (seconds) => momentTuple(adjust(sinceEpoch(seconds, 1n))),
  );
}

def("now_to_datetime(timestamp)", [timestampSeconds], "A timestamp as a date and time in UTC.", (seconds) =>
  momentTuple(sinceEpoch(seconds, 1n)),
);
def(
  "universal_time_to_local_time(datetime)",
  [erlangMoment],
  "A date and time in UTC, on this device's clock.",
  (moment) => momentTuple(toLocal(moment)),
);

const partsIn = (options: Term): bigint =>
  unexplained(timeUnit).accept(keywordGet(options, "unit") ?? atom("second"))!;
const charlistText = (term: Term): string => textOf(chardataToBinary(term));

def(
  "rfc3339_to_system_time(text, options \\\\ [])",
  [is.either(is.list, is.binary), is.options],
  "The time since 1970 in RFC 3339 text.",
  (chars, options) => {
    const [, date, time, digits = "", offset] =
      /^(.{10}).(.{8})(?:\.(\d+))?(.+)$/.exec(charlistText(chars)) ?? [];
    const read = readUtcMoment(`${date}T${time}${offset?.toUpperCase()}`);
    if (typeof read === "string") throw badMatch(chars);
    const parts = partsIn(options);
    return fromBigInt(
      ((instantOf(read) - UNIX_EPOCH) / MILLION) * parts +
        (BigInt(digits) * parts) / 10n ** BigInt(digits.length),
    );
  },
);

/** The offset to write in: its seconds, and its text. */
function offsetIn(options: Term, instant: bigint): [number, string] {
  const given = keywordGet(options, "offset") ?? EMPTY;
  if (given instanceof Cons) {
    const read = readUtcMoment(`2000-01-01T00:00:00${charlistText(given).toUpperCase()}`);
    if (typeof read === "string") throw badMatch(given);
    return [read.offset, charlistText(given)];
  }
  if (!isInteger(given) && given !== EMPTY) throw innerClause("calendar", "system_time_to_rfc3339", 2);
  const seconds = Number(
    isInteger(given) ? convertTime(given, partsIn(options), 1n) : localOffsetAt(instant) / MILLION,
  );
  return [seconds, offsetText({ ...UTC, name: binary(""), utcOffset: seconds })];
}

def(
  "system_time_to_rfc3339(time, options \\\\ [])",
  [is.integer, is.options],
  "A time since 1970 as an RFC 3339 charlist.",
  (given, options) => {
    const isNative = keywordGet(options, "unit") === atom("native");
    const parts = isNative ? 1000n : partsIn(options);
    const time = BigInt(isNative ? convertTime(given, partsIn(options), parts) : given);
    const seconds = floorDivide(time, parts);
    const instant = UNIX_EPOCH + seconds * MILLION;
    const [offset, suffix] = offsetIn(options, instant);
    const fraction = parts === 1n ? "" : `.${String(time - seconds * parts + parts).slice(1)}`;
    const designator = charlistText(list([keywordGet(options, "time_designator") ?? binary("T")]));
    return (keywordGet(options, "return") === atom("binary") ? binary : charlist)(
      momentText(momentAt(instant + BigInt(offset) * MILLION, 0), "extended", designator) + fraction + suffix,
    );
  },
);

const sinceEpochIn = (instant: bigint, options: Term): Term =>
  convertTime(fromBigInt(instant - UNIX_EPOCH), MILLION, partsIn(options));

/** When this device's clock showed a time: never in a gap, twice in an overlap. */
function instantsShowing(moment: Moment): bigint[] {
  const wall = instantOf(moment);
  const offsets = new Set([wall - MICROSECONDS_PER_DAY, wall + MICROSECONDS_PER_DAY].map(localOffsetAt));
  return [...offsets]
    .filter((offset) => localOffsetAt(wall - offset) === offset)
    .map((offset) => wall - offset);
}

def(
  "local_time_to_universal_time_dst(datetime)",
  [erlangMoment],
  "The times in UTC at which this device's clock shows a time.",
  (moment) => list(instantsShowing(moment).map((instant) => momentTuple(momentAt(instant, 0)))),
);
def(
  "universal_time_to_system_time(datetime, options \\\\ [])",
  [erlangMoment, is.options],
  "A date and time in UTC as a time since 1970. Option: `:unit`.",
  (moment, options) => sinceEpochIn(instantOf(moment), options),
);
def(
  "local_time_to_system_time(datetime, options \\\\ [])",
  [erlangMoment, is.options],
  "A date and time on this device's clock as a time since 1970. Option: `:unit`.",
  (moment, options) => {
    const instants = instantsShowing(moment);
    if (instants.length !== 1)
      throw erlangError(
        instants.length ? "ambiguous_local_time" : "non_existing_local_time",
        momentTuple(moment),
      );
    return sinceEpochIn(instants[0], options);
  },
);
