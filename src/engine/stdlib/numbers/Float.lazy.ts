import { floatToString, show } from "../../print";
import { argumentError, callRemote, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  ERROR,
  Float,
  type Term,
  atom,
  charlist,
  fromBigInt,
  isBinary,
  isTruthy,
  list,
  rawBinary,
  tagged,
  tuple,
} from "../../term";
import { slice } from "../binaries/utf8";
import { type Rounding, isNegative, ratio, scaledMagnitude } from "./decimal";
import { parseFloatText } from "./numerals";
import { floatPower } from "./operations";

const { def, defbif } = library("Float", "Functions on floats, which are 64-bit binary fractions.");

const MAX_PRECISION = 15;

const POWERS_OF_TEN = Array.from({ length: MAX_PRECISION + 1 }, (_, power) => Number(`1e${power}`));

/** Rounds without big integers, unless the error of one multiplication could tip the result. */
function roundedIfClear(magnitude: number, scale: number, rounding: Rounding): number | undefined {
  const scaled = magnitude * scale;
  const doubt = scaled * 2 ** -50;
  const [low, high] = [scaled - doubt, scaled + doubt];
  const round = rounding === "down" ? Math.floor : rounding === "up" ? Math.ceil : Math.round;
  return scaled > 2 ** -900 && scaled < 2 ** 50 && round(low) === round(high)
    ? round(low) / scale
    : undefined;
}

const rounder =
  (ifPositive: Rounding, ifNegative: Rounding) =>
  (value: number, precision: Term): Float => {
    if (typeof precision !== "number" || precision < 0 || precision > MAX_PRECISION)
      throw argumentError(`precision ${show(precision)} is out of valid range of 0..${MAX_PRECISION}`);
    const rounding = isNegative(value) ? ifNegative : ifPositive;
    const magnitude =
      roundedIfClear(Math.abs(value), POWERS_OF_TEN[precision], rounding) ??
      Number(`${scaledMagnitude(value, precision, rounding)}e-${precision}`);
    return new Float(isNegative(value) ? -magnitude : magnitude);
  };

const PRECISE = [is.float, is.optional(is.term, 0)] as const;

def(
  "round(float, precision \\\\ 0)",
  PRECISE,
  "Rounds the float's exact binary value to `precision` decimals.",
  rounder("halfUp", "halfUp"),
);
def(
  "floor(float, precision \\\\ 0)",
  PRECISE,
  "Rounds the float's exact binary value down to `precision` decimals.",
  rounder("down", "up"),
);
def(
  "ceil(float, precision \\\\ 0)",
  PRECISE,
  "Rounds the float's exact binary value up to `precision` decimals.",
  rounder("up", "down"),
);

def("max_finite()", [], "The greatest float.", () => new Float(Number.MAX_VALUE));
def("min_finite()", [], "The least float.", () => new Float(-Number.MAX_VALUE));
def("pow(base, exponent)", [is.float, is.number], "Raises a float to a power.", (base, exponent) =>
  floatPower(new Float(base), exponent),
);
def("ratio(float)", [is.float], "The float's exact value, as `{numerator, denominator}`.", (value) =>
  tuple(...ratio(value).map(fromBigInt)),
);

def(
  "parse(binary)",
  [is.term],
  "The number at the start of a string, as a float, with the rest; or `:error`.",
  (bytes) => {
    if (!isBinary(bytes)) throw functionClause("Float", "parse", [bytes]);
    const match = /^([+-]?\d+)(\.\d+)?([eE][+-]?\d+)?/.exec(bytes);
    if (!match) return ERROR;
    const [all, whole, fraction = ".0", exponent = ""] = match;
    const value = parseFloatText(whole + fraction + exponent);
    return value ? tuple(value, slice(bytes, all.length)) : ERROR;
  },
);

defbif("to_string(float)", [is.float], "The shortest string that reads back as this float.", (value) =>
  rawBinary(floatToString(value)),
);
defbif("to_charlist(float)", [is.float], "The shortest charlist that reads back as this float.", (value) =>
  charlist(floatToString(value)),
);

defbif("to_char_list(float)", [is.term], "", (value) => callRemote("Float", "to_charlist", value));

for (const [name, builtIn] of [
  ["to_string", "float_to_binary"],
  ["to_char_list", "float_to_list"],
])
  def(`${name}(float, options)`, [is.term, is.items], "", (value, options) => {
    const COMPACT = atom("compact");
    const converted = options.flatMap((option) => {
      const [compacts] = tagged(option, COMPACT, 2) ?? [];
      return compacts === undefined ? [option] : isTruthy(compacts) ? [COMPACT] : [];
    });
    return callRemote("erlang", builtIn, value, list(converted));
  });
