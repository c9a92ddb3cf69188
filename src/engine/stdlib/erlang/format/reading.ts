// `:io_lib.fread/2`: takes values out of a text, by a template.

import { notAvailable } from "../../../runtime";
import { ERROR, Float, OK, type Term, atom, charlist, fromBigInt, list, tuple } from "../../../term";

interface Field {
  /** What an error calls it. */
  readonly name: string;
  readonly pattern: RegExp;
  /** `undefined` for a match that is no such value. */
  readonly value: (text: string) => Term | undefined;
}

const integerOf = (text: string): Term | undefined =>
  /\d/.test(text) ? fromBigInt(BigInt(text.replace("+", ""))) : undefined;

const floatOf = (text: string): Term | undefined =>
  /^[+-]?\d+\.\d+(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? new Float(Number(text))
    : undefined;

const WORD = /^[^ \t\r\n]*/;
const LATIN1_WORD = /^(?![\u0100-\uffff])[^ \t\r\n\u0100-\uffff]*/;
const BLANKS = /^[ \t\r\n]*/;

const FIELDS: Readonly<Record<string, Field | undefined>> = {
  d: { name: "integer", pattern: /^[+-]?\d*/, value: integerOf },
  u: { name: "unsigned", pattern: /^\d*/, value: integerOf },
  f: { name: "float", pattern: /^[+-]?\d*(\.\d*(e[+-]?\d*)?)?/i, value: floatOf },
  s: { name: "string", pattern: LATIN1_WORD, value: charlist },
  ts: { name: "string", pattern: WORD, value: charlist },
  a: { name: "atom", pattern: LATIN1_WORD, value: atom },
  ta: { name: "atom", pattern: WORD, value: atom },
  c: {
    name: "character",
    pattern: /^[^\n\u0100-\uffff]?/,
    value: (text) => (text ? charlist(text) : undefined),
  },
};

const PIECE = /~(\*?)(\d*t?[^]?)|[^]/gu;

const failure = (name: string): Term => tuple(ERROR, tuple(atom("fread"), atom(name)));

export function readByTemplate(template: string, text: string): Term {
  const values: Term[] = [];
  let rest = text;
  const take = (pattern: RegExp): string | undefined => {
    const taken = pattern.exec(rest)?.[0];
    rest = rest.slice(taken?.length);
    return taken;
  };
  for (const { 0: piece, 1: isSkipped, 2: control, index } of template.matchAll(PIECE)) {
    const field = piece.startsWith("~") && piece !== "~~" ? FIELDS[control] : null;
    if (field === undefined) throw notAvailable(`the control ${piece} of :io_lib.fread/2`);
    if (BLANKS.exec(piece)![0]) take(BLANKS);
    else if (rest === "")
      return tuple(
        atom("more"),
        charlist(template.slice(index)),
        [...text].length,
        list(values.toReversed()),
      );
    else if (field) {
      if (control !== "c" && control !== "u") take(BLANKS);
      const found = take(field.pattern);
      const value = found === undefined ? undefined : field.value(found);
      if (value === undefined) return failure(field.name);
      if (!isSkipped) values.push(value);
    } else {
      const literal = control ?? piece;
      if (!rest.startsWith(literal)) return failure(control ? "format" : "input");
      rest = rest.slice(literal.length);
    }
  }
  return tuple(OK, list(values), charlist(rest));
}
