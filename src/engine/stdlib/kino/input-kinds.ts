// The kinds of input: their options, and the terms that their fields stand for.

import { show } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { Field, FieldValue } from "../../runtime/rich-output";
import {
  FALSE,
  Float,
  NIL,
  type Term,
  binary,
  bool,
  equals,
  fromBigInt,
  isTruthy,
  keywordFlag,
  keywordGet,
  list,
  textOf,
  toDouble,
  tupleItems,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { iso } from "../calendar/calendars";
import { clockText, dayText, momentText, readClock, readDay, readMoment } from "../calendar/iso8601";
import { clockLike, dayLike, makeDate, makeNaive, makeTime, momentLike } from "../calendar/structs";
import type { InputKind } from "./input";
import { badOption, option } from "./options";

const debounceOf = (options: Term, usual: Field["debounce"] = "blur"): Field["debounce"] =>
  keywordGet(options, "debounce") === NIL
    ? 0
    : (option(
        options,
        "debounce",
        is.either(is.oneOf("blur"), is.count),
        ":blur or a number of milliseconds",
      ) ?? usual);

const asString = (value: FieldValue): Term => binary(String(value));

/** Refuses bounds that leave no room, and a default outside them. `rank` orders the values. */
function checkBounds<Value extends Term>(
  rank: (value: Value) => number | string,
  min?: Value,
  max?: Value,
  initial?: Value,
): void {
  const refuse = (name: string, relation: string, other: string, value: Value, limit: Value): never => {
    throw argumentError(
      `expected :${name} to be ${relation} :${other}, got: ${show(value)} and ${show(limit)}`,
    );
  };
  if (min !== undefined && max !== undefined && rank(min) >= rank(max))
    refuse("min", "less than", "max", min, max);
  if (initial === undefined) return;
  if (min !== undefined && rank(initial) < rank(min)) refuse("default", "at least", "min", initial, min);
  if (max !== undefined && rank(initial) > rank(max)) refuse("default", "at most", "max", initial, max);
}

export function* textKind(type: "text" | "textarea" | "password", options: Term): Task<InputKind> {
  const initial = yield* toBinary(keywordGet(options, "default") ?? binary(""));
  const monospace = keywordFlag(options, "monospace");
  return {
    field: { type, initial: textOf(initial), debounce: debounceOf(options), monospace },
    default: initial,
    read: asString,
  };
}

export function urlKind(options: Term): InputKind {
  const initial = option(options, "default", is.binary, "a string or nil");
  return {
    field: { type: "url", initial: textOf(initial ?? binary("")), debounce: debounceOf(options) },
    default: initial ?? NIL,
    read: (value) => (value === "" ? NIL : asString(value)),
  };
}

export function colorKind(options: Term): InputKind {
  const initial = option(options, "default", is.text, "a string") ?? "#6583FF";
  return {
    field: { type: "color", initial, debounce: debounceOf(options) },
    default: binary(initial),
    read: asString,
  };
}

export function checkboxKind(options: Term): InputKind {
  const initial = bool(option(options, "default", is.boolean, "a boolean") ?? false);
  return {
    field: { type: "checkbox", initial: isTruthy(initial), debounce: 0 },
    default: initial,
    read: (value) => (typeof value === "boolean" ? bool(value) : FALSE),
  };
}

export function* selectKind(pairs: readonly Term[], options: Term): Task<InputKind> {
  if (pairs.length === 0) throw argumentError("expected at least one option to select from, got: []");
  const values: Term[] = [];
  const choices: string[] = [];
  for (const pair of pairs) {
    const [value, text] = tupleItems(pair, 2) ?? [];
    if (text === undefined)
      throw argumentError(`expected each option to be {value, label}, got: ${show(pair)}`);
    values.push(value);
    choices.push(textOf(yield* toBinary(text)));
  }
  const initial = keywordGet(options, "default") ?? values[0];
  const index = values.findIndex((value) => equals(value, initial));
  if (index < 0) throw badOption("default", `one of ${show(list(values))}`, initial);
  return {
    field: { type: "select", initial: String(index), debounce: 0, choices },
    default: initial,
    read: (value) => values[Number(value)],
    identity: show(list(values)),
  };
}

const positiveNumber = is.where(is.number, (value) => toDouble(value) > 0);
const numeral = (value: Term | undefined): string | undefined =>
  value === undefined ? undefined : show(value);

function numberOptions(options: Term) {
  const [initial, min, max] = ["default", "min", "max"].map((name) =>
    option(options, name, is.number, "a number"),
  );
  return { initial, min, max, step: option(options, "step", positiveNumber, "a positive number") };
}

const floatOf = (value: FieldValue): Term | undefined =>
  Number.isFinite(Number(value)) ? new Float(Number(value)) : undefined;

export function numberKind(options: Term): InputKind {
  const { initial, min, max, step } = numberOptions(options);
  checkBounds(toDouble, min, max, initial);
  const bounds = { min: numeral(min), max: numeral(max), step: numeral(step) ?? "any" };
  return {
    field: { type: "number", initial: numeral(initial) ?? "", debounce: debounceOf(options), bounds },
    default: initial ?? NIL,
    read: (value) =>
      value === "" ? NIL : /^-?\d+$/.test(String(value)) ? fromBigInt(BigInt(value)) : floatOf(value),
  };
}

export function rangeKind(options: Term): InputKind {
  const { min = 0, max = 100, step = 1, initial = min } = numberOptions(options);
  checkBounds(toDouble, min, max, initial);
  const bounds = { min: show(min), max: show(max), step: show(step) };
  return {
    field: { type: "range", initial: show(initial), debounce: debounceOf(options, 250), bounds },
    default: initial,
    read: floatOf,
  };
}

interface Calendrical {
  readonly type: Field["type"];
  readonly struct: string;
  /** To the minute, as the field writes it. */
  write(term: Term): string | undefined;
  read(text: string): Term | undefined;
  /** Browsers take years of six digits, unless they are told not to. */
  readonly latest?: string;
}

function calendarKind({ type, struct, write, read, latest }: Calendrical): (options: Term) => InputKind {
  const check = is.check("", (term) => {
    const text = is.struct(struct).accept(term) && write(term);
    return text === undefined ? undefined : read(text);
  });
  const text = (value: Term | undefined): string | undefined =>
    value === undefined ? undefined : write(value);
  return (options) => {
    const [initial, min, max] = ["default", "min", "max"].map((name) =>
      option(options, name, check, `a %${struct}{} or nil`),
    );
    checkBounds((value) => write(value)!, min, max, initial);
    return {
      field: {
        type,
        initial: text(initial) ?? "",
        debounce: "blur",
        bounds: { min: text(min), max: text(max) ?? latest },
      },
      default: initial ?? NIL,
      read: (value) => (value === "" ? NIL : read(String(value))),
    };
  };
}

const written =
  <Value>(check: is.Check<Value>, write: (value: Value) => string) =>
  (term: Term): string | undefined => {
    const value = check.accept(term);
    return value && write(value);
  };

const made = <Value extends object>(
  parts: Value | string,
  make: (value: ReturnType<typeof iso<Value>>) => Term,
): Term | undefined => (typeof parts === "string" ? undefined : make(iso(parts)));

export const dateKind = calendarKind({
  type: "date",
  struct: "Date",
  write: written(dayLike, dayText),
  read: (text) => made(readDay(text), makeDate),
  latest: "9999-12-31",
});

export const timeKind = calendarKind({
  type: "time",
  struct: "Time",
  write: written(clockLike, (clock) => clockText(clock).slice(0, "00:00".length)),
  read: (text) => made(readClock(`${text}:00`), makeTime),
});

export const momentKind = calendarKind({
  type: "datetime-local",
  struct: "NaiveDateTime",
  write: written(momentLike, (moment) => momentText(moment, "extended", "T").replace(/:[\d.]+$/, "")),
  read: (text) => made(readMoment(`${text}:00`), makeNaive),
  latest: "9999-12-31T23:59",
});
