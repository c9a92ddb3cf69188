// What `Date`, `Time`, `NaiveDateTime` and `DateTime` declare alike.

import { type Accepted, argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, type Integer, type Term, atom, bool, errorTuple, isAlias, okTuple } from "../../term";
import { checkedBy } from "../support/refusals";
import type { Moment } from "./gregorian";
import { ISO, isoCalendar } from "./structs";
import { unitAmong, utcNow } from "./units";

/** A value, or the name of the reason why there is none. */
export type Attempt<Value> = Value | string;

export const toResult = <Value extends object>(
  attempt: Attempt<Value>,
  make: (value: Value) => Term,
): Term => (typeof attempt === "string" ? errorTuple(atom(attempt)) : okTuple(make(attempt)));

/** Declares a function that answers `{:ok, value}` or `{:error, reason}`, and its twin with a `!` that raises. */
export function declareFallible<Value extends object>(module: string, make: (value: Value) => Term) {
  const { def } = library(module);
  return <const Checks extends readonly is.Check<unknown>[]>(
    signature: string,
    checks: Checks,
    doc: string,
    attempt: (...args: Accepted<Checks>) => Attempt<Value>,
    complaint: (...args: Accepted<Checks>) => string,
  ): void => {
    def(signature, checks, `${doc}, as \`{:ok, value}\` or \`{:error, reason}\`.`, (...args) =>
      toResult(attempt(...args), make),
    );
    def(signature.replace("(", "!("), checks, `${doc}; raises if there is none.`, (...args) => {
      const value = attempt(...args);
      if (typeof value === "string") throw argumentError(`${complaint(...args)}, reason: :${value}`);
      return make(value);
    });
  };
}

/** `position` places a value on its time line. */
export function declareCommon<Value>(
  module: string,
  check: is.Check<Value>,
  position: (value: Value) => Integer,
  make: (value: Value) => Term,
): void {
  const { def } = library(module);
  const compared = checkedBy(module === "Time" ? "Time.to_day_fraction/1" : `${module}.compare/2`, check);
  const order = (left: Value, right: Value): Term =>
    atom(position(left) < position(right) ? "lt" : position(left) > position(right) ? "gt" : "eq");
  def(
    "compare(first, second)",
    [compared, compared],
    "`:lt`, `:eq` or `:gt`: whether the first is earlier than the second, the same or later.",
    order,
  );
  def(
    "before?(first, second)",
    [compared, compared],
    "Whether the first is earlier than the second.",
    (left, right) => bool(position(left) < position(right)),
  );
  def(
    "after?(first, second)",
    [compared, compared],
    "Whether the first is later than the second.",
    (left, right) => bool(position(left) > position(right)),
  );
  def("convert(value, calendar)", [check, isoCalendar], "`{:ok, value}` in another calendar.", (value) =>
    okTuple(make(value)),
  );
  def(
    "convert!(value, calendar)",
    [checkedBy(`${module}.convert/2`, check), isoCalendar],
    "The value in another calendar.",
    (value) => make(value),
  );
}

/** Declares `utc_now`, which takes a unit to truncate to, a calendar, or both. */
export function declareUtcNow(module: string, make: (moment: Moment) => Term): void {
  const { def } = library(module);
  const digitsOf = (unit: Term): number =>
    unit === atom("native") ? 6 : unitAmong().accept(unit)!.precision;
  const doc = "This moment, by UTC's clock.";
  def("utc_now(calendar_or_time_unit \\\\ Calendar.ISO)", [is.optional(is.term, ISO)], doc, (given) =>
    make(utcNow(given instanceof Atom && isAlias(given) && isoCalendar.accept(given) ? 6 : digitsOf(given))),
  );
  def("utc_now(time_unit, calendar)", [is.term, isoCalendar], doc, (unit) => make(utcNow(digitsOf(unit))));
}
