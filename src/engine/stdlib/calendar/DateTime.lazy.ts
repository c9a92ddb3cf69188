import { show } from "../../print";
import { type Accepted, type Task, argumentError, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  NIL,
  OK,
  atom,
  errorTuple,
  fromBigInt,
  rawBinary,
  textOf,
  tuple,
} from "../../term";
import { checkedBy } from "../support/refusals";
import { ISO, type In, iso } from "./calendars";
import { ALL_UNITS, durationIn, makeDuration } from "./duration";
import { MILLION, type Moment, UNIX_EPOCH, momentAt } from "./gregorian";
import { type Format, UTC, momentText, offsetText, readUtcMoment } from "./iso8601";
import { ZONED } from "./kinds";
import { declareMoments, momentUnit, shifted } from "./moments";
import {
  type Attempt,
  type Placing,
  asGiven,
  convert,
  convertOrRaise,
  described,
  toResult,
} from "./shared-functions";
import {
  type Zoned,
  clockLike,
  dayLike,
  defaultCalendar,
  exactly,
  isoFormat,
  makeDate,
  makeDateTime,
  makeNaive,
  makeTime,
  momentLike,
  zonedLike,
} from "./structs";
import { fromUnix, inSeconds, toMicroseconds, toParts, unitAmong, utcNow } from "./units";
import { type Placed, placeInstant, placeWallClock, placed, timeZoneDatabase, utcInstant } from "./zones";

const { def } = library(
  "DateTime",
  "Dates with a time of day in a time zone, written `~U[2024-05-17 13:45:00Z]` for UTC.",
);

const inUtc = (moment: In<Moment>): Zoned => ({ ...moment, zone: UTC });

/** Counts from the second datetime, so that a difference is rounded just once. */
const place: Placing<Zoned> = function* (first, second) {
  return [(yield* utcInstant(first.value)) - (yield* utcInstant(second.value)), 0n];
};

declareMoments(ZONED, place, utcInstant, inUtc);

const DATABASE = "time_zone_database \\\\ Calendar.get_time_zone_database()";

/** `action` is what could not be done, as in "cannot shift ...". */
function* onlyDatetime(result: Placed, action: () => Task<string>): Task {
  if (result.outcome === "ok") return makeDateTime(result.found[0]);
  if (result.outcome === "error")
    throw argumentError(`cannot ${yield* action()}, reason: ${yield* described(result.reason)}`);
  const [first, second] = result.found;
  const [verdict, cause] =
    result.outcome === "gap" ? ["does not exist", "a gap"] : ["is ambiguous", "an overlap"];
  throw argumentError(
    `cannot ${yield* action()} because such instant ${verdict} in time zone ${textOf(first.zone.name)} as there is ${cause} between ${yield* described(makeDateTime(first))} and ${yield* described(makeDateTime(second))}`,
  );
}

/** Declares a function that tells what a zone makes of a time, and its twin with a `!` that wants just one answer. */
function defPlacing<const Checks extends readonly is.Check<unknown>[]>(
  signature: string,
  checks: Checks,
  doc: string,
  place: (...args: Accepted<Checks>) => Task<Placed>,
  action: (...args: Accepted<Checks>) => Task<string>,
): void {
  def(signature, checks, `${doc}, as \`{:ok, datetime}\` if there is just one.`, function* (...args) {
    const result = yield* place(...args);
    return result.outcome === "error"
      ? errorTuple(result.reason)
      : tuple(atom(result.outcome), ...result.found.map(makeDateTime));
  });
  def(signature.replace("(", "!("), checks, `${doc}; raises unless there is just one.`, function* (...args) {
    return yield* onlyDatetime(yield* place(...args), () => action(...args));
  });
}

/** Only the database can refuse a name. */
const zoneName = is.term as is.Check<Binary>;

defPlacing(
  `new(date, time, time_zone \\\\ "Etc/UTC", ${DATABASE})`,
  [exactly("Date", dayLike), exactly("Time", clockLike), is.optional(zoneName, UTC.name), timeZoneDatabase],
  "A date and a time put together in a zone",
  (date, clock, zone, database) => {
    if (date.calendar !== clock.calendar)
      throw functionClause("NaiveDateTime", "new", [makeDate(date), makeTime(clock)]);
    return placeWallClock({ ...date, ...clock }, zone, database);
  },
  function* (date, clock) {
    return `build datetime with ${yield* described(makeDate(date))} and ${yield* described(makeTime(clock))}`;
  },
);

defPlacing(
  `from_naive(naive_datetime, time_zone, ${DATABASE})`,
  [asGiven(momentLike), zoneName, timeZoneDatabase],
  "A naive datetime placed in a zone",
  ({ value }, zone, database) => placeWallClock(value, zone, database),
  function* ({ term }) {
    return `convert ${yield* described(term)} to datetime`;
  },
);

function* shiftZone(zoned: Zoned, zone: Binary, database: Atom): Task<Placed> {
  return zone === zoned.zone.name
    ? placed(zoned)
    : yield* placeInstant(yield* utcInstant(zoned), zoned, zone, database);
}

defPlacing(
  `now(time_zone, ${DATABASE})`,
  [zoneName, timeZoneDatabase],
  "The current date and time in a zone",
  (zone, database) => shiftZone(inUtc(iso(utcNow())), zone, database),
  function* (zone) {
    return `get current datetime in ${yield* described(zone)} time zone`;
  },
);

defPlacing(
  `shift_zone(datetime, time_zone, ${DATABASE})`,
  [zonedLike, zoneName, timeZoneDatabase],
  "The same instant in another zone",
  shiftZone,
  function* (zoned, zone) {
    return `shift ${yield* described(makeDateTime(zoned))} to ${show(zone)} time zone`;
  },
);

def(
  `add(datetime, amount_to_add, unit \\\\ :second, ${DATABASE})`,
  [zonedLike, is.integer, is.optional(is.term, atom("second")), timeZoneDatabase],
  "The datetime that much later.",
  function* (zoned, amount, given, database) {
    const unit = momentUnit.accept(given)!;
    const instant = (yield* utcInstant(zoned)) + toMicroseconds(amount, unit);
    const like = { ...zoned, precision: Math.max(zoned.precision, unit.precision) };
    return yield* onlyDatetime(yield* placeInstant(instant, like, zoned.zone.name, database), function* () {
      const added = `${BigInt(amount) * unit.seconds} ${unit.seconds > 1n ? "second" : show(given).replace(":", "")}`;
      return `add ${added} to ${yield* described(makeDateTime(zoned))} (with time zone database ${show(database)})`;
    });
  },
);

def(
  `shift(datetime, duration, ${DATABASE})`,
  [zonedLike, durationIn(ALL_UNITS), timeZoneDatabase],
  "Moved by a duration: months first, then the other units.",
  function* (zoned, duration, database) {
    const moved = { ...(yield* shifted(zoned, duration)), zone: zoned.zone };
    if (zoned.zone.name === UTC.name) return makeDateTime(inUtc(moved));
    return yield* onlyDatetime(
      yield* placeInstant(yield* utcInstant(moved), moved, zoned.zone.name, database),
      function* () {
        return `shift ${yield* described(makeDateTime(zoned))} to ${yield* described(makeDuration(duration))} (with time zone database ${show(database)})`;
      },
    );
  },
);

def("to_naive(datetime)", [zonedLike], "The date and time without the zone.", makeNaive);

const unixUnit = inSeconds(unitAmong());

function* utcIn(moment: Attempt<Moment>, calendar: Atom): Task<Attempt<Zoned>> {
  return yield* convert(ZONED, typeof moment === "string" ? moment : inUtc(iso(moment)), calendar);
}

def(
  "from_unix(integer, unit \\\\ :second, calendar \\\\ Calendar.ISO)",
  [is.integer, unixUnit, defaultCalendar],
  "`{:ok, datetime}` for a time since 1970, or `{:error, reason}`.",
  function* (time, unit, calendar) {
    return toResult(yield* utcIn(fromUnix(time, unit), calendar), makeDateTime);
  },
);

def(
  "from_unix!(integer, unit \\\\ :second, calendar \\\\ Calendar.ISO)",
  [checkedBy("DateTime.from_unix/3", is.integer), unixUnit, defaultCalendar],
  "The datetime for a time since 1970; raises if there is none.",
  function* (time, unit, calendar) {
    const moment = fromUnix(time, unit);
    if (typeof moment === "string") throw argumentError(`invalid Unix time ${time}`);
    return makeDateTime(yield* convertOrRaise(ZONED, inUtc(iso(moment)), calendar));
  },
);

def(
  "to_unix(datetime, unit \\\\ :second)",
  [zonedLike, unixUnit],
  "The time since 1970.",
  function* (zoned, unit) {
    return fromBigInt(toParts((yield* utcInstant(zoned)) - UNIX_EPOCH, unit));
  },
);

function* fromText(text: string, calendar: Atom, format: Format): Task {
  const read = readUtcMoment(text, format);
  if (typeof read === "string") return errorTuple(atom(read));
  const zoned = yield* utcIn(read, calendar);
  return typeof zoned === "string" ? errorTuple(atom(zoned)) : tuple(OK, makeDateTime(zoned), read.offset);
}

const isoText = checkedBy("Calendar.ISO.parse_utc_datetime/2", is.binary);
const FROM_ISO_DOC = "`{:ok, datetime, offset}` in UTC from ISO 8601 text, or `{:error, reason}`.";

def(
  "from_iso8601(string, format_or_calendar \\\\ Calendar.ISO)",
  [isoText, is.optional(is.either(isoFormat, is.atom), ISO)],
  FROM_ISO_DOC,
  (text, given) => (given instanceof Atom ? fromText(text, given, "extended") : fromText(text, ISO, given)),
);
def(
  "from_iso8601(string, calendar, format)",
  [isoText, is.atom, is.oneOf("extended", "basic")],
  FROM_ISO_DOC,
  fromText,
);

def(
  "to_iso8601(datetime, format \\\\ :extended, offset \\\\ nil)",
  [zonedLike, isoFormat, is.optional(is.either(is.index, is.oneOf("nil")), NIL)],
  "As ISO 8601 text, at its own offset or a given one.",
  function* (given, format, offset) {
    const zoned = yield* convertOrRaise(ZONED, given, ISO);
    if (offset === "nil") return rawBinary(momentText(zoned, format, "T") + offsetText(zoned.zone, format));
    const moment = momentAt((yield* utcInstant(zoned)) + BigInt(offset) * MILLION, zoned.precision);
    return rawBinary(
      momentText(moment, format, "T") +
        offsetText({ ...zoned.zone, utcOffset: offset, stdOffset: 0 }, format),
    );
  },
);
