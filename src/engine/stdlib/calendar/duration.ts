import { show } from "../../print";
import { argumentError, multiply, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
  STRUCT_KEY,
  type Term,
  TermMap,
  alias,
  atom,
  binary,
  fromBigInt,
  isInteger,
  listItems,
  struct,
  structName,
  tuple,
  tupleItems,
  unroll,
} from "../../term";
import { ENUMERABLE, storedItems } from "../collections/enumerable";
import { pairList } from "../collections/map/pairs";
import { matchPair } from "../support/matching";
import { innerClause } from "../support/refusals";
import {
  type Clock,
  type Day,
  MIDNIGHT,
  MILLION,
  type Moment,
  addMonths,
  clockAt,
  instantOf,
  microsecondsOfDay,
  momentAt,
} from "./gregorian";
import { fractionFrom } from "./iso8601";

export const DATE_UNITS = ["year", "month", "week", "day"] as const;
export const TIME_UNITS = ["hour", "minute", "second", "microsecond"] as const;
export const ALL_UNITS = [...DATE_UNITS, ...TIME_UNITS];

export type UnitName = (typeof ALL_UNITS)[number];
export type Duration = Readonly<Record<UnitName, bigint>> & { readonly precision: number };

export const durationFrom = (amountOf: (unit: UnitName) => bigint, precision: number): Duration => ({
  ...(Object.fromEntries(ALL_UNITS.map((unit) => [unit, amountOf(unit)])) as Record<UnitName, bigint>),
  precision,
});

export const NO_DURATION = durationFrom(() => 0n, 0);

export const durationFields = (duration: Duration): Record<string, Term> => ({
  ...Object.fromEntries(ALL_UNITS.map((unit) => [unit, fromBigInt(duration[unit])])),
  microsecond: tuple(fromBigInt(duration.microsecond), duration.precision),
});

export const makeDuration = (duration: Duration): Term => struct(alias("Duration"), durationFields(duration));

const listed = (units: readonly string[]): string => units.map((unit) => `:${unit}`).join(", ");

function withAmount(duration: Duration, pair: Term, allowed: readonly UnitName[]): Duration {
  const [key, value] = matchPair(pair, () => innerClause("Duration", "new!", 1));
  const unit = is.oneOf(...ALL_UNITS).accept(key);
  if (!unit || !allowed.includes(unit))
    throw argumentError(`${unit ? "unsupported" : "unknown"} unit ${show(key)}. Expected ${listed(allowed)}`);
  const [amount, precision] =
    unit === "microsecond" ? (tupleItems(value, 2) ?? [NIL, NIL]) : [value, duration.precision];
  if (isInteger(amount) && typeof precision === "number" && precision >= 0 && precision <= 6)
    return { ...duration, [unit]: BigInt(amount), precision };
  const expected =
    unit === "microsecond"
      ? "a tuple {ms, precision} where precision is an integer from 0 to 6"
      : "an integer";
  throw argumentError(`unsupported value ${show(value)} for :${unit}. Expected ${expected}`);
}

const fromPairs = (pairs: readonly Term[], allowed: readonly UnitName[]): Duration =>
  pairs.reduce<Duration>((duration, pair) => withAmount(duration, pair, allowed), NO_DURATION);

export const durationStruct = is.check<Duration>("", (term) =>
  structName(term) === alias("Duration")
    ? fromPairs(unroll(pairList((term as TermMap).delete(STRUCT_KEY))).items, ALL_UNITS)
    : undefined,
);

/** A `%Duration{}`, or a keyword list of the allowed units. */
export const durationIn = (allowed: readonly UnitName[]): is.Check<Duration> =>
  is.check("", (term) => {
    const pairs = listItems(storedItems(term) ?? term);
    const duration = pairs ? fromPairs(pairs, allowed) : durationStruct.accept(term);
    if (!duration)
      throw raised("Protocol.UndefinedError", { protocol: ENUMERABLE, value: term, description: binary("") });
    if (ALL_UNITS.some((unit) => duration[unit] !== 0n && !allowed.includes(unit)))
      throw argumentError(
        `cannot shift ${allowed === DATE_UNITS ? "date by time" : "time by date"} scale unit. Expected ${listed(allowed)}`,
      );
    return duration;
  });

/** The part of a duration that has a fixed length: all but its years and months. */
export const fixedMicroseconds = ({ week, day, hour, minute, second, microsecond }: Duration): bigint =>
  ((((week * 7n + day) * 24n + hour) * 60n + minute) * 60n + second) * MILLION + microsecond;

const precisionAfter = (clock: Clock, duration: Duration): number =>
  duration.microsecond === 0n ? clock.precision : duration.precision;

export const shiftClock = (clock: Clock, duration: Duration): Clock =>
  clockAt(microsecondsOfDay(clock) + fixedMicroseconds(duration), precisionAfter(clock, duration));

/** Months go first, then everything else. */
export function shiftMoment(moment: Moment, duration: Duration): Moment {
  const date = addMonths(moment, Number(duration.year * 12n + duration.month));
  return momentAt(
    instantOf({ ...moment, ...date }) + fixedMicroseconds(duration),
    precisionAfter(moment, duration),
  );
}

export const shiftDay = (date: Day, duration: Duration): Day =>
  shiftMoment({ ...MIDNIGHT, ...date }, duration);

const AMOUNT = String.raw`[+-]?\d+`;
const DATE_PART = new RegExp(`^${["Y", "M", "W", "D"].map((mark) => `(?:(${AMOUNT})${mark})?`).join("")}$`);
const TIME_PART = new RegExp(String.raw`^(?:(${AMOUNT})H)?(?:(${AMOUNT})M)?(?:(${AMOUNT})(?:[.,](\d+))?S)?$`);

/** The amounts that an ISO 8601 duration names, in its order, or the reason why it is none. */
export function readDuration(text: string): Term[] | string {
  const [, sign, dateText, timeText] = /^([+-]?)P(?=.)(.*?)(?:T(.+))?$/s.exec(text) ?? [];
  if (sign === undefined) return "invalid_duration";
  const [dateParts, timeParts] = [DATE_PART.exec(dateText), TIME_PART.exec(timeText ?? "")];
  if (!dateParts || !timeParts) return dateParts ? "invalid_time_component" : "invalid_date_component";
  const factor = sign === "-" ? -1 : 1;
  const pairs: Term[] = [...dateParts.slice(1), ...timeParts.slice(1, 4)].flatMap((amount, index) =>
    amount === undefined ? [] : [tuple(atom(ALL_UNITS[index]), multiply(fromBigInt(BigInt(amount)), factor))],
  );
  if (timeParts[4] === undefined) return pairs;
  const { microsecond, precision } = fractionFrom(timeParts[4]);
  return [
    ...pairs,
    tuple(
      atom("microsecond"),
      tuple(multiply(microsecond, timeParts[3].startsWith("-") ? -factor : factor), precision),
    ),
  ];
}
