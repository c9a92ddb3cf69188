import { macrosOf, quoteIn, tolerate } from "../../expand";
import { show } from "../../print";
import {
  add,
  argumentError,
  badArithmetic,
  functionClause,
  library,
  multiply,
  quotient,
  remainder,
  subtract,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  ERROR,
  type Integer,
  type Term,
  charlist,
  fromBigInt,
  isInteger,
  list,
  rawBinary,
  tuple,
} from "../../term";
import { slice } from "../binaries/utf8";
import { base, integerLength, integerToText, parseInteger } from "./numerals";
import { absolute, integerPower } from "./operations";

const integer = library("Integer", "Functions on integers, which have no fixed size.");
const { def, defbif } = integer;

const TWO = [is.integer, is.integer] as const;

function modulo(dividend: Term, divisor: Term): Integer {
  const rest = remainder(dividend, divisor);
  return rest !== 0 && rest < 0 !== (divisor as Integer) < 0 ? (add(rest, divisor) as Integer) : rest;
}

const floorQuotient = (dividend: Term, divisor: Term): Integer =>
  quotient(subtract(dividend, modulo(dividend, divisor)), divisor);

def(
  "mod(dividend, divisor)",
  [is.term, is.term],
  "What `floor_div/2` leaves over. It has the sign of the divisor.",
  modulo,
);
def("floor_div(dividend, divisor)", [is.term, is.term], "Divides integers, rounding down.", floorQuotient);
def(
  "ceil_div(dividend, divisor)",
  [is.term, is.term],
  "Divides integers, rounding up.",
  (dividend, divisor) => add(floorQuotient(dividend, divisor), remainder(dividend, divisor) === 0 ? 0 : 1),
);

def(
  "popcount(integer)",
  [is.integer],
  "How many bits are set in an integer that is not negative.",
  (value) => {
    if (value < 0) throw badArithmetic();
    return value.toString(2).replaceAll("0", "").length;
  },
);

def("pow(base, exponent)", TWO, "Raises an integer to a power that is not negative.", (base, exponent) => {
  if (exponent < 0) throw badArithmetic();
  return integerPower(base, exponent);
});
def("gcd(integer1, integer2)", TWO, "The greatest common divisor.", (left, right) => {
  while (right !== 0) [left, right] = [right, remainder(left, right)];
  return absolute(left);
});
def("extended_gcd(a, b)", TWO, "`{gcd, m, n}`, where `gcd == m * a + n * b`.", (a, b) => {
  if (a === 0 && b === 0) return tuple(0, 0, 0);
  let [row, next] = [
    [BigInt(a), 1n, 0n],
    [BigInt(b), 0n, 1n],
  ];
  while (next[0] !== 0n) {
    const times = row[0] / next[0];
    [row, next] = [next, row.map((value, index) => value - times * next[index])];
  }
  return tuple(...row.map((value) => fromBigInt(row[0] < 0n ? -value : value)));
});

const anyBase = is.optional(
  is.where(is.integer, (value) => value >= 2),
  10,
);

def(
  "digits(integer, base \\\\ 10)",
  [is.integer, anyBase],
  "The digits as a list, the most significant first.",
  (value, base) => {
    // A big integer is turned into text far sooner than it is divided for each digit.
    if (typeof value === "bigint" && base <= 36) {
      const sign = value < 0 ? -1 : 1;
      const text = integerToText(absolute(value) as Integer, Number(base));
      return list(Array.from(text, (digit) => sign * parseInt(digit, 36) + 0));
    }
    const digits: Integer[] = [];
    do digits.push(remainder(value, base));
    while ((value = quotient(value, base)) !== 0);
    return list(digits.reverse());
  },
);
def(
  "undigits(digits, base \\\\ 10)",
  [is.items, anyBase],
  "The integer that has these digits.",
  (digits, base) =>
    digits.reduce((sum, digit, index) => {
      if (!isInteger(digit))
        throw functionClause("Integer", "undigits", [list(digits.slice(index)), base, sum]);
      if (digit >= base) throw argumentError(`invalid digit ${digit} in base ${base}`);
      if (-digit >= base) tolerate(`invalid digit ${digit} in base ${base}`);
      return add(multiply(sum, base), digit);
    }, 0),
);

def(
  "parse(binary, base \\\\ 10)",
  [is.binary, is.optional(is.term, 10)],
  "The integer at the start of a string with the rest, or `:error`.",
  (bytes, given) => {
    const radix = base.accept(given);
    if (radix === undefined) throw argumentError(`invalid base ${show(given)}`);
    const length = integerLength(bytes, radix);
    return length ? tuple(parseInteger(bytes.slice(0, length), radix)!, slice(bytes, length)) : ERROR;
  },
);

const toCharlist = (value: Integer, base: number): Term => charlist(integerToText(value, base));

defbif(
  "to_string(integer, base \\\\ 10)",
  [is.integer, base],
  "The integer's digits, as a string.",
  (value, base) => rawBinary(integerToText(value, base)),
);
defbif(
  "to_charlist(integer, base \\\\ 10)",
  [is.integer, base],
  "The integer's digits, as a charlist.",
  toCharlist,
);
defbif("to_char_list(integer, base \\\\ 10)", [is.integer, base], "", toCharlist);

const defmacro = macrosOf(integer);
const quote = quoteIn("Integer");

for (const [parity, lowestBit] of [
  ["even", 0],
  ["odd", 1],
] as const) {
  const test = (value: Term): Term =>
    quote`:erlang.andalso(:erlang.is_integer(${value}), :erlang.==(:erlang.band(${value}, 1), ${lowestBit}))`;
  defmacro(
    `is_${parity}(integer)`,
    [is.term],
    `Whether the term is an ${parity} integer. Allowed in guards.`,
    (env, value) =>
      env.context === "guard" ? test(value) : quote`{arg1} = {${value}}; ${test(quote`arg1`)}`,
  );
}
