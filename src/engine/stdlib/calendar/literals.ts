// Dates, times and timeouts as programs write them.

import { tolerate } from "../../expand";
import { show } from "../../print";
import { Raised, type Task, add, argumentError, badMatch, functionClause, multiply } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  EMPTY,
  INFINITY,
  OK,
  type Term,
  alias,
  atom,
  fromBigInt,
  isInteger,
  keyword,
  list,
  listItems,
  rawBinary,
  tuple,
} from "../../term";
import { floorDivide } from "../numbers/rounding";
import { matchPair } from "../support/matching";
import { innerClause, refusing } from "../support/refusals";
import { ISO, ask, clockInParts, momentInParts } from "./calendars";
import { durationStruct, fixedMicroseconds } from "./duration";
import { erlangDay } from "./erlang/tuples";
import type { Moment } from "./gregorian";
import { readClock, readDay, readMoment, readUtcMoment } from "./iso8601";
import type { Attempt } from "./shared-functions";
import { clockFields, dayFields, momentFields, zonedFields } from "./structs";

function readUtc(text: string): Attempt<Moment> {
  const read = readUtcMoment(text);
  return typeof read !== "string" && read.offset !== 0 ? "non_utc_offset" : read;
}

interface Sigil<Value> {
  readonly module: string;
  /** Reads the text in `Calendar.ISO`. Another calendar has the `parser`, whose tuple `parts` reads. */
  readonly read: (text: string) => Attempt<Value>;
  readonly parser: string;
  readonly parts: is.Check<Value>;
  readonly fields: (value: Value) => Record<string, Term>;
}

/** Its text may end in the name of a calendar. */
const expander = <Value extends object>({ module, read, parser, parts, fields }: Sigil<Value>) =>
  function* (source: Binary): Task {
    const [, text, name] = /^(.*?)(?: ([A-Z][^ ]*))?$/s.exec(source)!;
    const calendar = name ? alias(name) : ISO;
    function* parsed(): Task<Attempt<Value>> {
      const [tag, found, offset = 0] = (yield* ask(calendar, parser, [rawBinary(text)], is.tuple)).items;
      if (tag !== OK) return show(found).replace(":", "");
      return offset === 0 ? refusing(parts, badMatch).accept(found)! : "non_utc_offset";
    }
    const value = calendar === ISO ? read(text) : yield* parsed();
    if (typeof value === "string")
      throw argumentError(
        `cannot parse ${show(rawBinary(text))} as ${module === "DateTime" ? "UTC " : ""}${module} for ${show(calendar)}, reason: :${value}`,
      );
    return tuple(
      atom("%"),
      EMPTY,
      list([alias(module), tuple(atom("%{}"), EMPTY, keyword({ calendar, ...fields(value) }))]),
    );
  };

/** By its letter, what gives the quoted struct that a sigil stands for. */
export const SIGILS = {
  D: expander({ module: "Date", read: readDay, parser: "parse_date", parts: erlangDay, fields: dayFields }),
  T: expander({
    module: "Time",
    read: readClock,
    parser: "parse_time",
    parts: clockInParts,
    fields: clockFields,
  }),
  N: expander<Moment>({
    module: "NaiveDateTime",
    read: readMoment,
    parser: "parse_naive_datetime",
    parts: momentInParts,
    fields: momentFields,
  }),
  U: expander({
    module: "DateTime",
    read: readUtc,
    parser: "parse_utc_datetime",
    parts: momentInParts,
    fields: zonedFields,
  }),
};

const MILLISECONDS = new Map(
  Object.entries({
    week: 604_800_000,
    day: 86_400_000,
    hour: 3_600_000,
    minute: 60_000,
    second: 1000,
    millisecond: 1,
  }),
);

function sumOfComponents(components: readonly Term[]): Term {
  const seen = new Set<Term>();
  let total: Term = 0;
  for (const component of components) {
    const [key, amount] = matchPair(component, () => innerClause("Kernel", "to_timeout", 1));
    const complaint = (problem: string): Raised => argumentError(`timeout component ${show(key)} ${problem}`);
    if (!isInteger(amount) || amount < 0)
      throw complaint(`must be a non-negative integer, got: ${show(amount)}`);
    const factor = key instanceof Atom && MILLISECONDS.get(key.name);
    if (!factor)
      throw complaint(
        `is not a valid timeout component, valid values are: ${[...MILLISECONDS.keys()].map((name) => `:${name}`).join(", ")}`,
      );
    if (seen.has(key)) throw complaint("is duplicated");
    seen.add(key);
    total = add(total, multiply(amount, factor));
  }
  return total;
}

export function toTimeout(given: Term): Term {
  if (given === INFINITY || (isInteger(given) && given >= 0)) return given;
  const components = listItems(given);
  if (components) return sumOfComponents(components);
  const duration = durationStruct.accept(given);
  if (!duration) throw functionClause("Kernel", "to_timeout", [given]);
  for (const unit of ["year", "month"] as const)
    if (duration[unit] !== 0n)
      throw argumentError(`duration with a non-zero ${unit} cannot be reliably converted to timeouts`);
  const microseconds = fixedMicroseconds(duration);
  if (microseconds < 0n) tolerate(`duration must be positive, got: ${show(given)}`);
  return fromBigInt(floorDivide(microseconds, 1000n));
}
