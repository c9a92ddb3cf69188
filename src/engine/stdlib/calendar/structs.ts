// The structs of dates and times: how they are built, read and printed. Like Elixir, the readers take any
// map that has the fields, so a `DateTime` serves as a `Date`.

import { show } from "../../print";
import { type Task, callRemote, functionClause, library, libraryImplementation } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  NIL,
  type Result,
  type Term,
  alias,
  atom,
  field,
  isBinary,
  isInteger,
  rawBinary,
  struct,
  structName,
  tuple,
} from "../../term";
import { definspect } from "../inspect/definspect";
import { ISO, type In, ask, clockParts, dayParts, fractionPair, momentParts } from "./calendars";
import type { Clock, Day, Fraction, Moment } from "./gregorian";
import { UTC, type Zone, clockText, dayText, momentText, offsetText, zonedText } from "./iso8601";

export const defaultCalendar = is.optional(is.atom, ISO);
export const isoFormat = is.optional(is.oneOf("extended", "basic"), atom("extended"));

/** How the signature of a constructor ends. */
export const FRACTION_AND_CALENDAR = "microsecond \\\\ {0, 0}, calendar \\\\ Calendar.ISO";
export const NO_FRACTION = tuple(0, 0);

/** A pair, or an integer, which has all six digits. */
export const givenFraction = is.optional(
  is.check<Fraction>("", (term) => fractionPair.accept(isInteger(term) ? tuple(term, 6) : term)),
  NO_FRACTION,
);

function numbersIn(term: Term, ...names: string[]): number[] | undefined {
  const numbers = names.map((name) => field(term, name));
  return numbers.every((value) => typeof value === "number") ? numbers : undefined;
}

const calendarOf = (term: Term): Atom | undefined => is.atom.accept(field(term, "calendar") ?? EMPTY);

export const dayLike = is.check<In<Day>>("", (term) => {
  const [year, month, day] = numbersIn(term, "year", "month", "day") ?? [];
  const calendar = calendarOf(term);
  return year !== undefined && calendar ? { year, month, day, calendar } : undefined;
});

export const clockLike = is.check<In<Clock>>("", (term) => {
  const [hour, minute, second] = numbersIn(term, "hour", "minute", "second") ?? [];
  const [fraction, calendar] = [fractionPair.accept(field(term, "microsecond") ?? NIL), calendarOf(term)];
  return hour !== undefined && fraction && calendar
    ? { hour, minute, second, ...fraction, calendar }
    : undefined;
});

export const momentLike = is.check<In<Moment>>("", (term) => {
  const [date, clock] = [dayLike.accept(term), clockLike.accept(term)];
  return date && clock && { ...date, ...clock };
});

export type Zoned = In<Moment> & { readonly zone: Zone };

export const zonedLike = is.check<Zoned>("", (term) => {
  const moment = momentLike.accept(term);
  const [utcOffset, stdOffset] = numbersIn(term, "utc_offset", "std_offset") ?? [];
  const [name, abbreviation] = [field(term, "time_zone") ?? NIL, field(term, "zone_abbr") ?? NIL];
  if (!moment || utcOffset === undefined || !isBinary(name) || !isBinary(abbreviation)) return undefined;
  return { ...moment, zone: { name, abbreviation, utcOffset, stdOffset } };
});

/** Refuses what is not that very struct. */
export const exactly = <Value>(name: string, check: is.Check<Value>): is.Check<Value> =>
  is.check("", (term) => (structName(term) === alias(name) ? check.accept(term) : undefined));

type Fields = Record<string, Term>;

export const dayFields = ({ year, month, day }: Day): Fields => ({ year, month, day });
export const clockFields = ({ hour, minute, second, microsecond, precision }: Clock): Fields => ({
  hour,
  minute,
  second,
  microsecond: tuple(microsecond, precision),
});
export const momentFields = (moment: Moment): Fields => ({ ...dayFields(moment), ...clockFields(moment) });

export const zonedFields = (moment: Moment, zone = UTC): Fields => ({
  ...momentFields(moment),
  time_zone: zone.name,
  zone_abbr: zone.abbreviation,
  utc_offset: zone.utcOffset,
  std_offset: zone.stdOffset,
});

const build = (name: string, fields: Fields, calendar: Atom): Term =>
  struct(alias(name), { ...fields, calendar });

export const makeDate = (date: In<Day>): Term => build("Date", dayFields(date), date.calendar);
export const makeTime = (clock: In<Clock>): Term => build("Time", clockFields(clock), clock.calendar);
export const makeNaive = (moment: In<Moment>): Term =>
  build("NaiveDateTime", momentFields(moment), moment.calendar);
export const makeDateTime = (zoned: Zoned): Term =>
  build("DateTime", zonedFields(zoned, zoned.zone), zoned.calendar);

interface Spelling<Value> {
  /** The text in `Calendar.ISO`, and the callback with its arguments that gives it in another calendar. */
  readonly isoText: (value: Value) => string;
  readonly callback: string;
  readonly parts: (value: Value) => Term[];
  /** How it is inspected, given that text. */
  readonly source: (text: string, value: Value) => string;
}

function declareStruct<Value extends In<object>>(
  name: string,
  enforced: string[],
  check: is.Check<Value>,
  { isoText, callback, parts, source }: Spelling<Value>,
): void {
  const { def, defstruct } = library(name);
  const fraction: Fields = enforced.includes("second") ? { microsecond: NO_FRACTION } : {};
  defstruct(
    { ...Object.fromEntries(enforced.map((key) => [key, NIL])), ...fraction, calendar: ISO },
    enforced,
  );
  const asString = (value: Value): Result =>
    value.calendar === ISO
      ? rawBinary(isoText(value))
      : callRemote(value.calendar, callback, ...parts(value));
  def("to_string(value)", [check], "As text, the way that it is written in its sigil.", asString);
  libraryImplementation("String.Chars", name).def("to_string(value)", [check], "", asString);
  function* inOtherCalendar(value: Value): Task<string> {
    return source(
      `${yield* ask(value.calendar, callback, parts(value), is.binary)} ${show(value.calendar)}`,
      value,
    );
  }
  definspect(name, (term) => {
    const value = check.accept(term);
    if (value === undefined) throw functionClause(`Inspect.${name}`, "inspect", [term, NIL]);
    return value.calendar === ISO ? source(isoText(value), value) : inOtherCalendar(value);
  });
}

const DAY_KEYS = ["year", "month", "day"];
const CLOCK_KEYS = ["hour", "minute", "second"];
/** An ISO sigil has room for four digits of a year. */
const fitsSigil = ({ year, calendar }: In<Day>): boolean => calendar !== ISO || Math.abs(year) <= 9999;
const argumentsText = (parts: readonly Term[]): string => parts.map((part) => show(part)).join(", ");

declareStruct("Date", DAY_KEYS, dayLike, {
  isoText: dayText,
  callback: "date_to_string",
  parts: dayParts,
  source: (text, date) => (fitsSigil(date) ? `~D[${text}]` : `Date.new!(${argumentsText(dayParts(date))})`),
});
declareStruct("Time", CLOCK_KEYS, clockLike, {
  isoText: clockText,
  callback: "time_to_string",
  parts: clockParts,
  source: (text) => `~T[${text}]`,
});
declareStruct("NaiveDateTime", [...DAY_KEYS, ...CLOCK_KEYS], momentLike, {
  isoText: momentText,
  callback: "naive_datetime_to_string",
  parts: momentParts,
  source: (text, moment) =>
    fitsSigil(moment) ? `~N[${text}]` : `NaiveDateTime.new!(${argumentsText(momentParts(moment))})`,
});
declareStruct(
  "DateTime",
  [...DAY_KEYS, ...CLOCK_KEYS, "time_zone", "zone_abbr", "utc_offset", "std_offset"],
  zonedLike,
  {
    isoText: (zoned) => zonedText(zoned, zoned.zone),
    callback: "datetime_to_string",
    parts: (zoned) => Object.values(zonedFields(zoned, zoned.zone)),
    source: (text, zoned) =>
      fitsSigil(zoned) && offsetText(zoned.zone) === "Z" ? `~U[${text}]` : `#DateTime<${text}>`,
  },
);
