import { algebra, show, toDoc } from "../../print";
import { Raised, type Task, argumentError, call, library, nativeFun } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Integer,
  NIL,
  type Term,
  alias,
  field,
  isInteger,
  list,
  struct,
  unroll,
} from "../../term";
import { implementEnumerable } from "../collections/implementing";
import { produceSteps } from "../collections/producing";
import { Steps } from "../collections/range";
import { definspect } from "../inspect/definspect";
import { innerClause } from "../support/refusals";
import { ISO, type In, iso, midnightIn, momentIn, wholeDays } from "./calendars";
import { type Day, MICROSECONDS_PER_DAY, dayAt, daysOf } from "./gregorian";
import { described } from "./shared-functions";
import { dayLike, exactly, makeDate } from "./structs";

const { def } = library("Date");

library("Date.Range", "Ranges of dates, made by `Date.range/2`.").defstruct(
  {
    first: NIL,
    last: NIL,
    first_in_iso_days: NIL,
    last_in_iso_days: NIL,
    step: NIL,
  },
  ["first", "last", "first_in_iso_days", "last_in_iso_days", "step"],
);

function* daysIn(date: In<Day>): Task<number> {
  return Number(wholeDays(yield* midnightIn(date)));
}

function* makeDateRange(first: In<Day>, last: In<Day>, step?: Integer): Task {
  const [start, end] = [yield* daysIn(first), yield* daysIn(last)];
  return struct(alias("Date.Range"), {
    first: makeDate(first),
    last: makeDate(last),
    first_in_iso_days: start,
    last_in_iso_days: end,
    step: step ?? (start <= end ? 1 : -1),
  });
}

def(
  "range(first, last)",
  [dayLike, dayLike],
  "An enumerable of the dates from `first` to `last`.",
  (first, last) => {
    if (first.calendar !== last.calendar) throw argumentError("both dates must have matching calendars");
    return makeDateRange(first, last);
  },
);

def(
  "range(first, last, step)",
  [dayLike, dayLike, is.term],
  "An enumerable of the dates from `first` to `last`, `step` days apart.",
  function* (first, last, step) {
    if (first.calendar === last.calendar && isInteger(step) && step !== 0)
      return yield* makeDateRange(first, last, step);
    throw argumentError(
      `both dates must have matching calendar and the step must be a non-zero integer, got: ${yield* described(makeDate(first))}, ${yield* described(makeDate(last))}, ${show(step)}`,
    );
  },
);

/** A range from before Elixir 1.12 has no step. */
const dateRange = is.check("", (term) => {
  const [first, last] = ["first_in_iso_days", "last_in_iso_days"].map((name) => field(term, name) ?? NIL);
  const calendar = dayLike.accept(field(term, "first") ?? NIL)?.calendar;
  if (!calendar || !isInteger(first) || !isInteger(last)) return undefined;
  const step = field(term, "step") ?? (first <= last ? 1 : -1);
  return isInteger(step) ? { calendar, steps: new Steps(first, last, step) } : undefined;
});

function* dateAt(calendar: Atom, days: Term): Task {
  return makeDate(yield* momentIn(calendar, BigInt(days as Integer) * MICROSECONDS_PER_DAY, 0));
}

implementEnumerable("Date.Range", dateRange, {
  reduce({ calendar, steps }, command, reducer) {
    const refuse = (): Raised => innerClause("Enumerable.Date.Range", "reduce", 3);
    if (calendar === ISO)
      return produceSteps(steps, (days) => makeDate(iso(dayAt(Number(days)))), command, reducer, refuse);
    const reduceDate = nativeFun(2, function* (days, accumulator) {
      return call(reducer, yield* dateAt(calendar, days), accumulator);
    });
    return produceSteps(steps, (days) => days, command, reduceDate, refuse);
  },
  count: ({ steps }) => steps.size,
  has({ calendar, steps }, item) {
    const date = exactly("Date", dayLike).accept(item);
    if (date?.calendar !== calendar) return false;
    return calendar === ISO ? steps.has(daysOf(date)) : undefined;
  },
  slicer: ({ calendar, steps }) =>
    nativeFun(3, function* (start, amount, stride) {
      const dates: Term[] = [];
      for (const days of unroll(steps.slice(start as Integer, Number(amount), stride as Integer)).items)
        dates.push(yield* dateAt(calendar, days));
      return list(dates);
    }),
});

definspect("Date.Range", function* (range, options) {
  const [first, last, step] = ["first", "last", "step"].map((name) => field(range, name)!);
  return algebra.concat(
    "Date.range(",
    yield* toDoc(first, options),
    ", ",
    yield* toDoc(last, options),
    step === 1 ? ")" : `, ${show(step)})`,
  );
});
