// What `Date`, `Time`, `NaiveDateTime` and `DateTime` declare alike.

import { inspect, show } from "../../print";
import { type Accepted, type Task, argumentError, library, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, EMPTY, type Term, atom, bool, errorTuple, okTuple } from "../../term";
import { checkedBy, refusing } from "../support/refusals";
import { ISO, type In, areCompatible, iso } from "./calendars";
import type { Moment } from "./gregorian";
import { unitAmong, utcNow } from "./units";

/** A value, or the name of the reason why there is none. */
export type Attempt<Value> = Value | string;

export const toResult = <Value extends object>(
  attempt: Attempt<Value>,
  make: (value: Value) => Term,
): Term => (typeof attempt === "string" ? errorTuple(atom(attempt)) : okTuple(make(attempt)));

/** Inspecting may have to ask a calendar, which `show` cannot. */
export const described = (term: Term): Task<string> => inspect(term, EMPTY);

/** One of the four structs. */
export interface Kind<Value extends In<object>> {
  readonly module: string;
  readonly check: is.Check<Value>;
  readonly make: (value: Value) => Term;
  /** The microseconds that its own fields spell, with no regard to a zone. */
  readonly position: (value: Value) => Task<bigint>;
  /** The value at a position in a calendar, with what else `like` has. */
  readonly at: (calendar: Atom, position: bigint, like: Value) => Task<Value>;
}

export function* convert<Value extends In<object>>(
  kind: Kind<Value>,
  value: Attempt<Value>,
  calendar: Atom,
): Task<Attempt<Value>> {
  if (typeof value === "string" || value.calendar === calendar) return value;
  if (kind.module !== "Time" && !(yield* areCompatible(value.calendar, calendar)))
    return "incompatible_calendars";
  return yield* kind.at(calendar, yield* kind.position(value), value);
}

export function* convertOrRaise<Value extends In<object>>(
  kind: Kind<Value>,
  value: Value,
  calendar: Atom,
): Task<Value> {
  const converted = yield* convert(kind, value, calendar);
  if (typeof converted !== "string") return converted;
  const reason =
    kind.module === "Date"
      ? `:${converted}`
      : `${show(value.calendar)} and ${show(calendar)} have different day rollover moments, making this conversion ambiguous`;
  throw argumentError(
    `cannot convert ${yield* described(kind.make(value))} to target calendar ${show(calendar)}, reason: ${reason}`,
  );
}

/** Like `convert`, for what was read in `Calendar.ISO`. */
export const fromIso = <Value extends object>(
  kind: Kind<In<Value>>,
  value: Attempt<Value>,
  calendar: Atom,
): Task<Attempt<In<Value>>> => convert(kind, typeof value === "string" ? value : iso(value), calendar);

/** Declares a function that answers `{:ok, value}` or `{:error, reason}`, and its twin with a `!` that raises. */
export function declareFallible<Value extends In<object>>({ module, make }: Kind<Value>) {
  const { def } = library(module);
  return <const Checks extends readonly is.Check<unknown>[]>(
    signature: string,
    checks: Checks,
    doc: string,
    attempt: (...args: Accepted<Checks>) => Task<Attempt<Value>>,
    complaint: (...args: Accepted<Checks>) => string,
  ): void => {
    def(signature, checks, `${doc}, as \`{:ok, value}\` or \`{:error, reason}\`.`, function* (...args) {
      return toResult(yield* attempt(...args), make);
    });
    def(signature.replace("(", "!("), checks, `${doc}; raises if there is none.`, function* (...args) {
      const value = yield* attempt(...args);
      if (typeof value === "string") throw argumentError(`${complaint(...args)}, reason: :${value}`);
      return make(value);
    });
  };
}

/** A value as it was given, and as it is read. */
interface Given<Value> {
  readonly term: Term;
  readonly value: Value;
}

/** Takes two values, and tells the positions of both on one time line. */
export type Placing<Value> = (
  first: Given<Value>,
  second: Given<Value>,
  purpose: "compare" | "diff",
) => Task<[bigint, bigint]>;

export const asGiven = <Value>(check: is.Check<Value>): is.Check<Given<Value>> =>
  is.check("", (term) => {
    const value = check.accept(term);
    return value && { term, value };
  });

export const placingBy = <Value>(position: (value: Value) => Task<bigint>): Placing<Value> =>
  function* (first, second) {
    return [yield* position(first.value), yield* position(second.value)];
  };

/** For dates and naive datetimes, whose calendars must agree on when a day begins. */
export const placingIfCompatible = <Value extends In<object>>({ position }: Kind<Value>): Placing<Value> =>
  function* (first, second, purpose) {
    if (yield* areCompatible(first.value.calendar, second.value.calendar))
      return yield* placingBy(position)(first, second, purpose);
    const [left, right] = [yield* described(first.term), yield* described(second.term)];
    throw argumentError(
      purpose === "compare"
        ? `cannot compare ${left} with ${right}.\n\nA day begins at another time in each of their calendars. Compare DateTimes instead.`
        : `cannot calculate the difference between ${left} and ${right} because their calendars are not compatible and thus the result would be ambiguous`,
    );
  };

export function declareCommon<Value extends In<object>>(kind: Kind<Value>, place: Placing<Value>): void {
  const { module, check, make } = kind;
  const { def } = library(module);
  const compared = asGiven(checkedBy(`${module}.compare/2`, check));
  const defComparison = (name: string, doc: string, answer: (left: bigint, right: bigint) => Term): void =>
    def(`${name}(first, second)`, [compared, compared], doc, function* (first, second) {
      return answer(...(yield* place(first, second, "compare")));
    });
  defComparison(
    "compare",
    "`:lt`, `:eq` or `:gt`: whether the first is earlier than the second, the same or later.",
    (left, right) => atom(left < right ? "lt" : left > right ? "gt" : "eq"),
  );
  defComparison("before?", "Whether the first is earlier than the second.", (left, right) =>
    bool(left < right),
  );
  defComparison("after?", "Whether the first is later than the second.", (left, right) => bool(left > right));
  def(
    "convert(value, calendar)",
    [check, is.atom],
    "`{:ok, value}` in another calendar, or `{:error, reason}`.",
    function* (value, calendar) {
      return toResult(yield* convert(kind, value, calendar), make);
    },
  );
  def(
    "convert!(value, calendar)",
    [checkedBy(`${module}.convert/2`, check), is.atom],
    "The value in another calendar.",
    function* (value, calendar) {
      return make(yield* convertOrRaise(kind, value, calendar));
    },
  );
}

const NOW_UNITS: readonly Term[] = ["native", "microsecond", "millisecond", "second"].map(atom);

/** Declares `utc_now`, which takes a unit to truncate to, a calendar, or both. */
export function declareUtcNow<Value extends In<object>>(
  kind: Kind<Value>,
  from: (moment: In<Moment>) => Value,
): void {
  const { def } = library(kind.module);
  function* now(unit: Term, calendar: Atom): Task {
    return kind.make(
      yield* convertOrRaise(kind, from(iso(utcNow(unitAmong().accept(unit)!.precision))), calendar),
    );
  }
  const doc = "This moment, by UTC's clock.";
  def("utc_now(calendar_or_time_unit \\\\ Calendar.ISO)", [is.optional(is.term, ISO)], doc, (given) => {
    if (NOW_UNITS.includes(given)) return now(given, ISO);
    return now(NOW_UNITS[0], refusing(is.atom, plainBadArgument).accept(given)!);
  });
  def("utc_now(time_unit, calendar)", [is.term, is.atom], doc, now);
}
