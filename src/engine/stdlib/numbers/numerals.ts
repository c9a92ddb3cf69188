// Numbers to text and back, as the BEAM's built-in functions write and read them.

import { floatToString } from "../../print";
import { badArgument, checkedInteger, raising } from "../../runtime";
import * as is from "../../runtime/checks";
import { Float, type Integer, type Result, type Term, atom, tagged } from "../../term";
import { worded } from "../support/refusals";
import { isNegative, scaledMagnitude, scientific, withPoint } from "./decimal";

export const integerToText = (value: Integer, base: number): string =>
  base === 10 ? String(value) : BigInt(value).toString(base).toUpperCase();

const isDigit = (char: string, base: number): boolean => !Number.isNaN(parseInt(char, base));

/** How long the integer that `text` starts with is, sign included; 0 if there is none. */
export function integerLength(text: string, base: number): number {
  const start = text[0] === "-" || text[0] === "+" ? 1 : 0;
  let end = start;
  while (end < text.length && isDigit(text[end], base)) end++;
  return end === start ? 0 : end;
}

/** Combines halves, which keeps huge numbers from taking quadratic time. */
function digitsValue(digits: string, base: number): bigint {
  if (digits.length <= 10) return BigInt(parseInt(digits, base));
  const half = digits.length >> 1;
  return (
    digitsValue(digits.slice(0, -half), base) * BigInt(base) ** BigInt(half) +
    digitsValue(digits.slice(-half), base)
  );
}

export function parseInteger(text: string, base: number): Integer | undefined {
  if (text === "" || integerLength(text, base) < text.length) return undefined;
  if (text.length <= 10) return parseInt(text, base) + 0;
  const magnitude = digitsValue(text.replace(/^[+-]/, ""), base);
  return checkedInteger(text[0] === "-" ? -magnitude : magnitude);
}

/** The BEAM takes a comma for the point as well. */
export const LEADING_FLOAT = /^[+-]?\d+[.,]\d+(?:[eE][+-]?\d+)?/;

export function parseFloatText(text: string): Float | undefined {
  const value = LEADING_FLOAT.exec(text)?.[0] === text ? Number(text.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? new Float(value) : undefined;
}

const MAX_FLOAT_TEXT = 255;

/** Small floats are rounded in floating point, as on the BEAM, and only the others exactly. */
function fixedDigits(magnitude: number, decimals: number): bigint {
  if (magnitude > 2 ** 53 || decimals > 18) return scaledMagnitude(magnitude, decimals, "halfEven");
  const whole = Math.floor(magnitude);
  return (
    BigInt(whole) * 10n ** BigInt(decimals) +
    BigInt(Math.round((magnitude - whole) * Number(`1e${decimals}`)))
  );
}

/** `:erlang.float_to_binary/2`. */
export function formatFloat(value: number, options: readonly Term[]): string {
  const refusal = () => badArgument(2, "invalid option in list");
  let [style, decimals, compact] = ["scientific", 20, false];
  for (const option of options) {
    const sized = ["decimals", "scientific"].find((name) => tagged(option, atom(name), 2));
    const size = sized && tagged(option, atom(sized), 2)![0];
    if (option === atom("compact")) compact = true;
    else if (option === atom("short")) style = "short";
    else if (typeof size === "number" && size >= 0 && size <= MAX_FLOAT_TEXT)
      [style, decimals] = [sized!, size];
    else throw refusal();
  }
  if (style === "short") return floatToString(value);
  let text = isNegative(value) ? "-" : "";
  if (style === "decimals") text += withPoint(fixedDigits(Math.abs(value), decimals), decimals);
  else {
    const [mantissa, power] = scientific(value, decimals, "halfEven");
    text += `${mantissa}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
  }
  if (text.length > MAX_FLOAT_TEXT) throw refusal();
  return compact && style === "decimals" ? text.replace(/(\.\d+?)0+$/, "$1") : text;
}
// Programs try these on any text and rescue the error, so it takes the quick way.
export const textToInteger = (text: string, base: number): Result =>
  parseInteger(text, base) ?? raising(badArgument(1, "not a textual representation of an integer"));

export const textToFloat = (text: string): Result =>
  parseFloatText(text) ?? raising(badArgument(1, "not a textual representation of a float"));

export const base = is.optional(
  worded(
    "not an integer in the range 2 through 36",
    is.where(is.index, (value) => value >= 2 && value <= 36),
  ),
  10,
);
