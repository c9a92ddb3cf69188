import { show } from "../../print";
import { argumentError, library, loadModule } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Integer,
  NIL,
  OK,
  type Term,
  alias,
  atom,
  errorTuple,
  fromBigInt,
  rawBinary,
  tuple,
} from "../../term";
import { checkedBy } from "../support/refusals";
import { ALL_UNITS, durationIn, makeDuration, shiftMoment } from "./duration";
import { MIDNIGHT, MILLION, type Moment, UNIX_EPOCH, instantOf, momentAt } from "./gregorian";
import { type Format, UTC, momentText, offsetOf, offsetText, readUtcMoment } from "./iso8601";
import { declareMoments, momentUnit } from "./moments";
import { type Attempt, declareFallible, toResult } from "./shared-functions";
import {
  ISO,
  type Zoned,
  clockLike,
  dayLike,
  defaultCalendar,
  exactly,
  isoCalendar,
  isoFormat,
  makeDate,
  makeDateTime,
  makeNaive,
  makeTime,
  momentLike,
  zonedLike,
} from "./structs";
import { type Unit, addToMoment, inSeconds, toMicroseconds, toParts, unitAmong, utcNow } from "./units";
import { UTC_ONLY, timeZoneDatabase } from "./zones";

const { def } = library(
  "DateTime",
  "Dates with a time of day in a time zone, written `~U[2024-05-17 13:45:00Z]` for UTC.",
);

const makeZoned = (zoned: Zoned): Term => makeDateTime(zoned, zoned.zone);
const makeUtc = (moment: Moment): Term => makeDateTime(moment);
const utcInstant = (zoned: Zoned): bigint => instantOf(zoned) - BigInt(offsetOf(zoned.zone)) * MILLION;

declareMoments("DateTime", zonedLike, utcInstant, makeZoned, makeUtc);

const fallible = declareFallible("DateTime", makeZoned);
const DATABASE = "time_zone_database \\\\ Calendar.get_time_zone_database()";
const UNKNOWN_ZONE = "utc_only_time_zone_database";

const inZone = (moment: Moment, name: Term): Attempt<Zoned> =>
  name === UTC.name ? { ...moment, zone: UTC } : UNKNOWN_ZONE;

fallible(
  `new(date, time, time_zone \\\\ "Etc/UTC", ${DATABASE})`,
  [exactly("Date", dayLike), exactly("Time", clockLike), is.optional(is.term, UTC.name), timeZoneDatabase],
  "A date and a time put together in a zone",
  (date, clock, zone) => inZone({ ...date, ...clock }, zone),
  (date, clock) => `cannot build datetime with ${show(makeDate(date))} and ${show(makeTime(clock))}`,
);
fallible(
  `from_naive(naive_datetime, time_zone, ${DATABASE})`,
  [momentLike, is.term, timeZoneDatabase],
  "A naive datetime placed in a zone",
  inZone,
  (moment) => `cannot convert ${show(makeNaive(moment))} to datetime`,
);
fallible(
  `now(time_zone, ${DATABASE})`,
  [is.term, timeZoneDatabase],
  "The current date and time in a zone",
  (zone) => inZone(utcNow(), zone),
  (zone) => `cannot get current datetime in ${show(zone)} time zone`,
);
fallible(
  `shift_zone(datetime, time_zone, ${DATABASE})`,
  [zonedLike, is.term, timeZoneDatabase],
  "The same instant in another zone",
  (zoned, zone) =>
    zone === zoned.zone.name ? zoned : inZone(momentAt(utcInstant(zoned), zoned.precision), zone),
  (zoned, zone) => `cannot shift ${show(makeZoned(zoned))} to ${show(zone)} time zone`,
);

function requireUtc({ zone }: Zoned, action: () => string): void {
  if (zone.name !== UTC.name)
    throw argumentError(
      `cannot ${action()} (with time zone database ${show(UTC_ONLY)}), reason: :${UNKNOWN_ZONE}`,
    );
}

def(
  `add(datetime, amount_to_add, unit \\\\ :second, ${DATABASE})`,
  [zonedLike, is.integer, is.optional(is.term, atom("second")), timeZoneDatabase],
  "The datetime that much later.",
  (zoned, amount, given) => {
    const unit = momentUnit.accept(given)!;
    requireUtc(
      zoned,
      () =>
        `add ${BigInt(amount) * unit.seconds} ${unit.seconds > 1n ? "second" : show(given).replace(":", "")} to ${show(makeZoned(zoned))}`,
    );
    return makeUtc(addToMoment(momentAt(utcInstant(zoned), zoned.precision), amount, unit));
  },
);

def(
  `shift(datetime, duration, ${DATABASE})`,
  [zonedLike, durationIn(ALL_UNITS), timeZoneDatabase],
  "Moved by a duration: months first, then the other units.",
  function* (zoned, duration) {
    yield* loadModule(alias("Duration"));
    requireUtc(zoned, () => `shift ${show(makeZoned(zoned))} to ${show(makeDuration(duration))}`);
    return makeUtc(shiftMoment(zoned, duration));
  },
);

def("to_naive(datetime)", [zonedLike], "The date and time without the zone.", makeNaive);

const unixUnit = inSeconds(unitAmong());
const UNIX_YEARS = [-9999, 10_000].map((year) => instantOf({ ...MIDNIGHT, year, month: 1, day: 1 }));

function fromUnix(time: Integer, unit: Unit): Attempt<Moment> {
  const instant = UNIX_EPOCH + toMicroseconds(time, unit);
  return instant >= UNIX_YEARS[0] && instant < UNIX_YEARS[1]
    ? momentAt(instant, unit.precision)
    : "invalid_unix_time";
}

def(
  "from_unix(integer, unit \\\\ :second, calendar \\\\ Calendar.ISO)",
  [is.integer, unixUnit, defaultCalendar],
  "`{:ok, datetime}` for a time since 1970, or `{:error, reason}`.",
  (time, unit) => toResult(fromUnix(time, unit), makeUtc),
);

def(
  "from_unix!(integer, unit \\\\ :second, calendar \\\\ Calendar.ISO)",
  [checkedBy("DateTime.from_unix/3", is.integer), unixUnit, defaultCalendar],
  "The datetime for a time since 1970; raises if there is none.",
  (time, unit) => {
    const moment = fromUnix(time, unit);
    if (typeof moment === "string") throw argumentError(`invalid Unix time ${time}`);
    return makeUtc(moment);
  },
);

def("to_unix(datetime, unit \\\\ :second)", [zonedLike, unixUnit], "The time since 1970.", (zoned, unit) =>
  fromBigInt(toParts(utcInstant(zoned) - UNIX_EPOCH, unit)),
);

function fromIso(text: string, format: Format): Term {
  const read = readUtcMoment(text, format);
  return typeof read === "string" ? errorTuple(atom(read)) : tuple(OK, makeUtc(read), read.offset);
}

const isoText = checkedBy("Calendar.ISO.parse_utc_datetime/2", is.binary);
const FROM_ISO_DOC = "`{:ok, datetime, offset}` in UTC from ISO 8601 text, or `{:error, reason}`.";

def(
  "from_iso8601(string, format_or_calendar \\\\ Calendar.ISO)",
  [isoText, is.optional(is.either(isoFormat, isoCalendar), ISO)],
  FROM_ISO_DOC,
  (text, format) => fromIso(text, format === "basic" ? format : "extended"),
);
def(
  "from_iso8601(string, calendar, format)",
  [isoText, isoCalendar, is.oneOf("extended", "basic")],
  FROM_ISO_DOC,
  (text, _calendar, format) => fromIso(text, format),
);

def(
  "to_iso8601(datetime, format \\\\ :extended, offset \\\\ nil)",
  [zonedLike, isoFormat, is.optional(is.either(is.index, is.oneOf("nil")), NIL)],
  "As ISO 8601 text, at its own offset or a given one.",
  (zoned, format, offset) => {
    if (offset === "nil") return rawBinary(momentText(zoned, format, "T") + offsetText(zoned.zone, format));
    const moment = momentAt(utcInstant(zoned) + BigInt(offset) * MILLION, zoned.precision);
    return rawBinary(
      momentText(moment, format, "T") +
        offsetText({ ...zoned.zone, utcOffset: offset, stdOffset: 0 }, format),
    );
  },
);
