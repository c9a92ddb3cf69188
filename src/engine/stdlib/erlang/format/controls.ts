// What each control of a format string, such as `~-10.2f`, makes of its argument.

import { notAvailable, plainBadArgument } from "../../../runtime";
import { Atom, Float, type Term, isBinary, isCodePoint, isInteger, textOf, validTextOf } from "../../../term";
import { convertChardata, flattenIodata } from "../../binaries/chardata";
import { isNegative, scientific, withPoint } from "../../numbers/decimal";
import { integerToText } from "../../numbers/numerals";
import { layOut } from "./layout";
import { shapeOf } from "./syntax";

export interface Control {
  readonly letter: string;
  readonly width: number | undefined;
  readonly alignLeft: boolean;
  readonly precision: number | undefined;
  readonly padding: string;
  readonly modifiers: string;
}

export function refuse(): never {
  throw plainBadArgument();
}

const sizeOf = (text: string): number => Array.from(text).length;

function padded(text: string, width: number, padding: string, alignLeft: boolean): string {
  const fill = padding.repeat(Math.max(width - sizeOf(text), 0));
  return alignLeft ? text + fill : fill + text;
}

/** What is too wide for its field becomes stars. */
function fitted(text: string, { width, padding, alignLeft }: Control, most = width): string {
  if (most === undefined) return text;
  return padded(sizeOf(text) > most ? "*".repeat(most) : text, width ?? most, padding, alignLeft);
}

export function textIn(data: Term, unicode: boolean): string {
  if (data instanceof Atom) return unicode || !/[^\0-\xff]/.test(data.name) ? data.name : refuse();
  if (!unicode) return flattenIodata(data) ?? refuse();
  if (isBinary(data)) return validTextOf(data) ?? data;
  const conversion = convertChardata(data);
  return conversion && !conversion.failure ? textOf(conversion.converted) : refuse();
}

function string(text: string, { width, precision, padding, alignLeft }: Control): string {
  const most = precision ?? width;
  if (most === undefined) return text;
  if (width !== undefined && width < most) refuse();
  const cut = Array.from(text).slice(0, most).join("");
  const inner = precision === undefined || precision === width ? cut : padded(cut, most, padding, true);
  return padded(inner, width ?? most, padding, alignLeft);
}

/** Erlang rounds a float's first 21 digits, not its exact value. */
function leadingDigits(value: number): [digits: bigint, power: number] {
  const [mantissa, power] = scientific(value, 20, "halfEven");
  return [BigInt(mantissa.replace(".", "")), power];
}

const shifted = (digits: bigint, places: number): bigint =>
  places >= 0 ? digits * 10n ** BigInt(places) : (digits / 10n ** BigInt(-places - 1) + 5n) / 10n;

function fixed(value: number, decimals: number): string {
  const [digits, power] = leadingDigits(value);
  return decimals < 1 ? refuse() : withPoint(shifted(digits, power + decimals - 20), decimals);
}

function exponential(value: number, significant: number): string {
  if (significant < 2) refuse();
  const [digits, power] = leadingDigits(value);
  const rounded = shifted(digits, significant - 21);
  const carry = String(rounded).length > significant ? 1 : 0;
  return `${withPoint(carry ? rounded / 10n : rounded, significant - 1)}e${power + carry < 0 ? "" : "+"}${power + carry}`;
}

function general(value: number, significant: number): string {
  const [magnitude, power] = [Math.abs(value), leadingDigits(value)[1]];
  if (significant < 1) refuse();
  if (magnitude >= 0.1 && magnitude < 10000 && significant - 1 > power)
    return fixed(value, significant - 1 - power);
  return exponential(value, Math.max(significant, 2));
}

const FLOAT_FORMS = { f: fixed, e: exponential, g: general };

function integer(value: Term, control: Control, prefix: string): string {
  const { letter, precision: base = 10 } = control;
  if (!isInteger(value) || base < 2 || base > 36) refuse();
  const digits = integerToText(value, base).replace("-", "");
  return fitted(
    (value < 0 ? "-" : "") + prefix + ("bx+".includes(letter) ? digits.toLowerCase() : digits),
    control,
  );
}

const LINE_WIDTH = 80;

/** `next` takes an argument. `column`, from 1, is where on its line the text will start. */
export function render(control: Control, next: () => Term, column: number): string {
  const { letter, width, precision, modifiers } = control;
  const unicode = modifiers.includes("t");
  const repeated = (char: string): string =>
    (precision ?? 0) > (width ?? Infinity) ? refuse() : fitted(char.repeat(precision ?? width ?? 1), control);
  switch (letter) {
    case "~":
      return repeated("~");
    case "n":
      return "\n".repeat(width ?? 1);
    case "i":
      next();
      return "";
    case "c": {
      const code = next();
      if (typeof code !== "number" || (unicode && !isCodePoint(code))) refuse();
      return repeated(String.fromCodePoint(unicode ? code : code & 255));
    }
    case "s":
      return string(textIn(next(), unicode), control);
    case "w":
      return fitted(
        shapeOf(next(), { strings: false, unicode }).text,
        control,
        precision === undefined ? width : Math.min(precision, width ?? precision),
      );
    case "p":
      if (control.alignLeft) refuse();
      return layOut(
        shapeOf(next(), { strings: !modifiers.includes("l"), unicode }),
        Math.max(precision ?? column, 1),
        width ?? LINE_WIDTH,
      );
    case "f":
    case "e":
    case "g": {
      const float = next();
      if (!(float instanceof Float)) refuse();
      return fitted(
        (isNegative(float.value) ? "-" : "") + FLOAT_FORMS[letter](float.value, precision ?? 6),
        control,
      );
    }
    case "b":
    case "B":
      return integer(next(), control, "");
    case "x":
    case "X": {
      const [value, prefix] = [next(), next()];
      return integer(value, control, isBinary(prefix) ? refuse() : textIn(prefix, true));
    }
    case "#":
    case "+":
      return integer(next(), control, `${precision ?? 10}#`);
    case "P":
    case "W":
      throw notAvailable(`the format control ~${letter}`);
    default:
      return refuse();
  }
}
