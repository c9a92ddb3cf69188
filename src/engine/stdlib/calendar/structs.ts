// The structs of dates and times: how they are built, read and printed. Like Elixir, the readers take any
// map that has the fields, so a `DateTime` serves as a `Date`.

import { show } from "../../print";
import { functionClause, library, libraryImplementation, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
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
  tupleItems,
} from "../../term";
import { definspect } from "../inspect/definspect";
import type { Clock, Day, Fraction, Moment } from "./gregorian";
import { UTC, type Zone, clockText, dayText, momentText, offsetText, zonedText } from "./iso8601";

export const ISO = alias("Calendar.ISO");

export const isoCalendar = is.check("", (term) => {
  if (term !== ISO) throw notAvailable(`the calendar ${show(term)}`, "Only Calendar.ISO is.");
  return term;
});

export const defaultCalendar = is.optional(isoCalendar, ISO);
export const isoFormat = is.optional(is.oneOf("extended", "basic"), atom("extended"));

/** `{microsecond, precision}`. */
export const fractionPair = is.check<Fraction>("", (term) => {
  const [microsecond, precision] = tupleItems(term, 2) ?? [];
  return typeof microsecond === "number" && typeof precision === "number"
    ? { microsecond, precision }
    : undefined;
});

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

const inIsoCalendar = (term: Term): boolean =>
  field(term, "calendar") !== undefined && isoCalendar.accept(field(term, "calendar")!) === ISO;

export const dayLike = is.check<Day>("", (term) => {
  const [year, month, day] = numbersIn(term, "year", "month", "day") ?? [];
  return year !== undefined && inIsoCalendar(term) ? { year, month, day } : undefined;
});

export const clockLike = is.check<Clock>("", (term) => {
  const [hour, minute, second] = numbersIn(term, "hour", "minute", "second") ?? [];
  const fraction = fractionPair.accept(field(term, "microsecond") ?? NIL);
  return hour !== undefined && fraction && inIsoCalendar(term)
    ? { hour, minute, second, ...fraction }
    : undefined;
});

export const momentLike = is.check<Moment>("", (term) => {
  const [date, clock] = [dayLike.accept(term), clockLike.accept(term)];
  return date && clock && { ...date, ...clock };
});

export type Zoned = Moment & { readonly zone: Zone };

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

const build = (name: string, fields: Fields): Term => struct(alias(name), { ...fields, calendar: ISO });

export const makeDate = (date: Day): Term => build("Date", dayFields(date));
export const makeTime = (clock: Clock): Term => build("Time", clockFields(clock));
export const makeNaive = (moment: Moment): Term => build("NaiveDateTime", momentFields(moment));
export const makeDateTime = (moment: Moment, zone = UTC): Term =>
  build("DateTime", zonedFields(moment, zone));

function declareStruct<Value>(
  name: string,
  enforced: string[],
  check: is.Check<Value>,
  toText: (value: Value) => string,
  toSource: (value: Value) => string,
): void {
  const { def, defstruct } = library(name);
  const fraction: Fields = enforced.includes("second") ? { microsecond: NO_FRACTION } : {};
  defstruct(
    { ...Object.fromEntries(enforced.map((key) => [key, NIL])), ...fraction, calendar: ISO },
    enforced,
  );
  const asString = (value: Value): Term => rawBinary(toText(value));
  def("to_string(value)", [check], "As text, the way that it is written in its sigil.", asString);
  libraryImplementation("String.Chars", name).def("to_string(value)", [check], "", asString);
  definspect(name, (term) => {
    const value = check.accept(term);
    if (value === undefined) throw functionClause(`Inspect.${name}`, "inspect", [term, NIL]);
    return toSource(value);
  });
}

const DAY_KEYS = ["year", "month", "day"];
const CLOCK_KEYS = ["hour", "minute", "second"];

/** A sigil has room for four digits of a year. */
const fitsSigil = ({ year }: Day): boolean => Math.abs(year) <= 9999;
const argumentsText = (fields: Fields): string =>
  Object.values(fields)
    .map((value) => show(value))
    .join(", ");

declareStruct("Date", DAY_KEYS, dayLike, dayText, (date) =>
  fitsSigil(date) ? `~D[${dayText(date)}]` : `Date.new!(${argumentsText(dayFields(date))})`,
);
declareStruct("Time", CLOCK_KEYS, clockLike, clockText, (clock) => `~T[${clockText(clock)}]`);
declareStruct("NaiveDateTime", [...DAY_KEYS, ...CLOCK_KEYS], momentLike, momentText, (moment) =>
  fitsSigil(moment)
    ? `~N[${momentText(moment)}]`
    : `NaiveDateTime.new!(${argumentsText(momentFields(moment))})`,
);
declareStruct(
  "DateTime",
  [...DAY_KEYS, ...CLOCK_KEYS, "time_zone", "zone_abbr", "utc_offset", "std_offset"],
  zonedLike,
  (zoned) => zonedText(zoned, zoned.zone),
  (zoned) => {
    const text = zonedText(zoned, zoned.zone);
    return fitsSigil(zoned) && offsetText(zoned.zone) === "Z" ? `~U[${text}]` : `#DateTime<${text}>`;
  },
);
