// Erlang's clocks. The native unit is the nanosecond.

import { badArgument, callRemote, library, perWorld } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  type Integer,
  type Term,
  type Tuple,
  atom,
  fromBigInt,
  isInteger,
  tuple,
} from "../../term";
import { floorDivide } from "../numbers/rounding";

export const NATIVE = 1_000_000_000n;
const PARTS_PER_SECOND = new Map([
  ["native", NATIVE],
  ["perf_counter", NATIVE],
  // The plurals are deprecated spellings.
  ...["", "milli", "micro", "nano"].flatMap((prefix, power) =>
    [`${prefix}second`, `${prefix}seconds`, `${prefix && `${prefix}_`}seconds`].map(
      (name) => [name, 1000n ** BigInt(power)] as const,
    ),
  ),
]);

/** A time unit, as its parts per second. */
export const timeUnit = is.check<bigint>("invalid time unit", (term) =>
  term instanceof Atom
    ? PARTS_PER_SECOND.get(term.name)
    : isInteger(term) && term > 0
      ? BigInt(term)
      : undefined,
);

/** Rounds down, also below zero. */
export function convertTime(time: Integer, from: bigint, to: bigint): Integer {
  return fromBigInt(floorDivide(BigInt(time) * to, from));
}

export const monotonicTime = (unit = NATIVE): Integer =>
  convertTime(Math.round(performance.now() * 1e6), NATIVE, unit);

/** The monotonic clock gives the fine digits, but it stands still while a laptop sleeps. */
function offsetNanoseconds(): bigint {
  const drift = Date.now() - performance.now() - performance.timeOrigin;
  return BigInt(Math.round((performance.timeOrigin + (Math.abs(drift) > 1000 ? drift : 0)) * 1000)) * 1000n;
}

export const timeOffset = (unit = NATIVE): Integer => convertTime(offsetNanoseconds(), NATIVE, unit);

export const systemTime = (unit = NATIVE): Integer =>
  convertTime(offsetNanoseconds() + BigInt(monotonicTime()), NATIVE, unit);

export function timestamp(): Term {
  const microseconds = Number(systemTime(1_000_000n));
  return tuple(Math.floor(microseconds / 1e12), Math.floor(microseconds / 1e6) % 1e6, microseconds % 1e6);
}

const uniqueIntegers = perWorld(() => ({ last: 0 }));

export function uniqueInteger(modifiers: readonly Term[]): Term {
  if (!modifiers.every(is.oneOf("positive", "monotonic").accept)) throw badArgument(1, "invalid modifier");
  return ++uniqueIntegers().last;
}

const { defbif } = library("erlang");
const unit = is.optional(timeUnit, atom("native"));

defbif(
  "monotonic_time(unit \\\\ :native)",
  [unit],
  "A clock that never goes back, for measuring durations.",
  monotonicTime,
);
defbif("system_time(unit \\\\ :native)", [unit], "The time since 1970.", systemTime);
defbif("time_offset(unit \\\\ :native)", [unit], "System time less monotonic time.", timeOffset);
defbif(
  "convert_time_unit(time, from, to)",
  [is.integer, timeUnit, timeUnit],
  "A time in another unit, rounded down.",
  convertTime,
);
defbif("timestamp()", [], "The time as `{megaseconds, seconds, microseconds}`.", timestamp);
for (const [name, source, doc, part] of [
  ["localtime", "local_time", "date and time on this device's clock"],
  ["universaltime", "universal_time", "date and time in UTC"],
  ["date", "local_time", "`{year, month, day}`", 0],
  ["time", "local_time", "`{hour, minute, second}`", 1],
] as const)
  defbif(`${name}()`, [], `The current ${doc}.`, function* () {
    const moment = (yield callRemote("calendar", source)) as Tuple;
    return part === undefined ? moment : moment.items[part];
  });
defbif("now()", [], "", timestamp);
defbif(
  "unique_integer(modifiers \\\\ [])",
  [is.optional(is.items, EMPTY)],
  "An integer that no other call returns.",
  uniqueInteger,
);
