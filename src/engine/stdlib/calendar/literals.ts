// Dates, times and timeouts as programs write them.

import { show } from "../../print";
import { Raised, add, argumentError, functionClause, multiply } from "../../runtime";
import {
  Atom,
  type Binary,
  EMPTY,
  INFINITY,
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
import { innerClause } from "../support/refusals";
import { durationStruct, fixedMicroseconds } from "./duration";
import type { Moment } from "./gregorian";
import { readClock, readDay, readMoment, readUtcMoment } from "./iso8601";
import type { Attempt } from "./shared-functions";
import { ISO, clockFields, dayFields, isoCalendar, momentFields, zonedFields } from "./structs";

const fieldsOf = <Value extends object>(
  read: Attempt<Value>,
  fields: (value: Value) => Record<string, Term>,
) => (typeof read === "string" ? read : fields(read));

function readUtc(text: string): Attempt<Moment> {
  const read = readUtcMoment(text);
  return typeof read !== "string" && read.offset !== 0 ? "non_utc_offset" : read;
}

const SIGILS = {
  D: { module: "Date", read: (text: string) => fieldsOf(readDay(text), dayFields) },
  T: { module: "Time", read: (text: string) => fieldsOf(readClock(text), clockFields) },
  N: { module: "NaiveDateTime", read: (text: string) => fieldsOf(readMoment(text), momentFields) },
  U: { module: "DateTime", read: (text: string) => fieldsOf(readUtc(text), zonedFields) },
};

/** The quoted struct that a sigil stands for. Its text may end in the name of a calendar. */
export function expandSigil(letter: keyof typeof SIGILS, source: Binary): Term {
  const { module, read } = SIGILS[letter];
  const [, text, calendar] = /^(.*?)(?: ([A-Z][^ ]*))?$/s.exec(source)!;
  if (calendar) isoCalendar.accept(alias(calendar));
  const fields = read(text);
  if (typeof fields === "string")
    throw argumentError(
      `cannot parse ${show(rawBinary(text))} as ${letter === "U" ? "UTC " : ""}${module} for Calendar.ISO, reason: :${fields}`,
    );
  return tuple(
    atom("%"),
    EMPTY,
    list([alias(module), tuple(atom("%{}"), EMPTY, keyword({ calendar: ISO, ...fields }))]),
  );
}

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
    const [key, amount] = matchPair(component, () => innerClause("Kernel", "-to_timeout/1-fun-0-", 2));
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
  return fromBigInt(floorDivide(fixedMicroseconds(duration), 1000n));
}
