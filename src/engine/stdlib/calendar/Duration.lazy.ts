import { carryOut, fieldsPlan } from "../../print";
import { argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, type Term, atom, equals, field, keywordGet, list, rawBinary, textOf } from "../../term";
import { chardataToBinary } from "../binaries/chardata";
import { definspect } from "../inspect/definspect";
import { checkedBy } from "../support/refusals";
import {
  ALL_UNITS,
  type Duration,
  NO_DURATION,
  type UnitName,
  durationFields,
  durationFrom,
  durationIn,
  durationStruct,
  makeDuration,
  readDuration,
} from "./duration";
import { MILLION } from "./gregorian";
import { fractionDigits } from "./iso8601";
import { toResult } from "./shared-functions";

const { def, defstruct } = library(
  "Duration",
  "Lengths of time in calendar units, to shift dates and times by.",
);

const DEFAULTS = durationFields(NO_DURATION);

defstruct(DEFAULTS);

definspect("Duration", function* (duration, options) {
  const given = ALL_UNITS.filter((unit) => !equals(field(duration, unit)!, DEFAULTS[unit])).map(atom);
  return yield* carryOut(fieldsPlan(duration, "Duration", given, false, options), options);
});

const anyDuration = durationIn(ALL_UNITS);

def(
  "new!(duration)",
  [anyDuration],
  "A duration from a keyword list of units, such as `[day: 2]`.",
  makeDuration,
);

const combine = (left: Duration, right: Duration, factor: bigint): Term =>
  makeDuration(
    durationFrom((unit) => left[unit] + factor * right[unit], Math.max(left.precision, right.precision)),
  );

def(
  "add(d1, d2)",
  [durationStruct, durationStruct],
  "The sum of two durations, unit by unit.",
  (left, right) => combine(left, right, 1n),
);
def(
  "subtract(d1, d2)",
  [durationStruct, durationStruct],
  "The difference of two durations, unit by unit.",
  (left, right) => combine(left, right, -1n),
);
def(
  "multiply(duration, integer)",
  [durationStruct, is.integer],
  "The duration with each unit multiplied.",
  (duration, factor) => combine(NO_DURATION, duration, BigInt(factor)),
);
def("negate(duration)", [durationStruct], "The duration with each unit negated.", (duration) =>
  combine(NO_DURATION, duration, -1n),
);

const fromAmounts = (pairs: Term[]): Term => makeDuration(anyDuration.accept(list(pairs))!);

def(
  "from_iso8601(string)",
  [is.binary],
  '`{:ok, duration}` from text such as `"P1DT2H"`, or `{:error, reason}`.',
  (text) => toResult(readDuration(text), fromAmounts),
);

def(
  "from_iso8601!(string)",
  [is.binary],
  'The duration in text such as `"P1DT2H"`; raises if there is none.',
  (text) => {
    const read = readDuration(text);
    if (typeof read === "string")
      throw argumentError(`failed to parse duration "${textOf(text)}". reason: :${read}`);
    return fromAmounts(read);
  },
);

function secondsText({ second, microsecond, precision }: Duration): string | undefined {
  if (second === 0n && microsecond === 0n) return undefined;
  const total = second * MILLION + microsecond;
  const size = total < 0n ? -total : total;
  const fraction = precision > 0 ? `.${fractionDigits(Number(size % MILLION), precision)}` : "";
  return `${total < 0n && (precision > 0 || size >= MILLION) ? "-" : ""}${size / MILLION}${fraction}`;
}

/** Each unit that is not zero, followed by its label. */
const labelled = (duration: Duration, labels: Partial<Record<UnitName, string>>): string[] =>
  ALL_UNITS.flatMap((unit) => {
    const amount =
      unit === "second" ? secondsText(duration) : duration[unit] !== 0n && String(duration[unit]);
    return amount && labels[unit] !== undefined ? [amount + labels[unit]] : [];
  });

def(
  "to_iso8601(duration)",
  [durationStruct],
  'The duration as ISO 8601 text, such as `"P1DT2H"`.',
  (duration) => {
    const date = labelled(duration, { year: "Y", month: "M", week: "W", day: "D" }).join("");
    const time = labelled(duration, { hour: "H", minute: "M", second: "S" }).join("");
    return rawBinary(`P${date}${time ? `T${time}` : date ? "" : "T0S"}`);
  },
);

const LABELS = { year: "a", month: "mo", week: "wk", day: "d", hour: "h", minute: "min", second: "s" };

def(
  "to_string(duration, opts \\\\ [])",
  [durationStruct, is.optional(checkedBy("Keyword.get/3", is.list), EMPTY)],
  'The duration for people to read, such as `"1d 2h"`.',
  (duration, options) => {
    const option = (keywords: Term, key: string, fallback: string): string =>
      chardataToBinary(keywordGet(keywords, key) ?? rawBinary(fallback));
    const labels = Object.fromEntries(
      Object.entries(LABELS).map(([unit, label]) => [
        unit,
        option(keywordGet(options, "units") ?? EMPTY, unit, label),
      ]),
    );
    return rawBinary(
      labelled(duration, labels).join(option(options, "separator", " ")) || `0${labels.second}`,
    );
  },
);
