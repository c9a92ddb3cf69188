import { show } from "../../print";
import { argumentError, library, nativeFun } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Integer, NIL, type Term, alias, field, isInteger, list, struct, unroll } from "../../term";
import { implementEnumerable } from "../collections/implementing";
import { produceSteps } from "../collections/producing";
import { Steps } from "../collections/range";
import { definspect } from "../inspect/definspect";
import { innerClause } from "../support/refusals";
import { type Day, dayAt, daysOf } from "./gregorian";
import { dayLike, exactly, makeDate } from "./structs";

const { def } = library("Date");

library("Date.Range", "Ranges of dates, made by `Date.range/2`.").defstruct({
  first: NIL,
  last: NIL,
  first_in_iso_days: NIL,
  last_in_iso_days: NIL,
  step: NIL,
});

const makeDateRange = (first: Day, last: Day, step: Integer): Term =>
  struct(alias("Date.Range"), {
    first: makeDate(first),
    last: makeDate(last),
    first_in_iso_days: daysOf(first),
    last_in_iso_days: daysOf(last),
    step,
  });

def(
  "range(first, last)",
  [dayLike, dayLike],
  "An enumerable of the dates from `first` to `last`.",
  (first, last) => makeDateRange(first, last, daysOf(first) <= daysOf(last) ? 1 : -1),
);

def(
  "range(first, last, step)",
  [dayLike, dayLike, is.term],
  "An enumerable of the dates from `first` to `last`, `step` days apart.",
  (first, last, step) => {
    if (isInteger(step) && step !== 0) return makeDateRange(first, last, step);
    throw argumentError(
      `both dates must have matching calendar and the step must be a non-zero integer, got: ${show(makeDate(first))}, ${show(makeDate(last))}, ${show(step)}`,
    );
  },
);

const rangeOfDays = is.check("", (term) => {
  const [first, last, step] = ["first_in_iso_days", "last_in_iso_days", "step"].map(
    (name) => field(term, name) ?? NIL,
  );
  return isInteger(first) && isInteger(last) && isInteger(step) ? new Steps(first, last, step) : undefined;
});

const dateAt = (days: Term): Term => makeDate(dayAt(Number(days)));

implementEnumerable("Date.Range", rangeOfDays, {
  reduce: (steps, command, reducer) =>
    produceSteps(steps, dateAt, command, reducer, () => innerClause("Enumerable.Date.Range", "reduce", 6)),
  count: (steps) => steps.size,
  has(steps, item) {
    const date = exactly("Date", dayLike).accept(item);
    return date !== undefined && steps.has(daysOf(date));
  },
  slicer: (steps) =>
    nativeFun(3, (start, amount, stride) =>
      list(unroll(steps.slice(start as Integer, Number(amount), stride as Integer)).items.map(dateAt)),
    ),
});

definspect("Date.Range", (range) => {
  const [first, last, step] = ["first", "last", "step"].map((name) => field(range, name)!);
  return `Date.range(${(step === 1 ? [first, last] : [first, last, step]).map((part) => show(part)).join(", ")})`;
});
