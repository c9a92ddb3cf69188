// How a log event reads. A template is a list of texts and of atoms such as `:level`, or `{module, function}`.

import { show, styleSequence } from "../../../print";
import { type Task, argumentError, callRemote } from "../../../runtime";
import {
  Atom,
  type Binary,
  EMPTY,
  FALSE,
  NIL,
  Pid,
  Reference,
  type Term,
  TermMap,
  alias,
  atom,
  atomMap,
  binary,
  bool,
  field,
  isBinary,
  isList,
  isNumeric,
  isTruthy,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  rawBinary,
  struct,
  structName,
  textOf,
  tuple,
  tupleItems,
} from "../../../term";
import { toBinary } from "../../binaries/chardata";
import { formatMfa } from "../../exceptions";
import type { LogEvent } from "../../io/logging";
import { LOCAL_NODE } from "../../signals/signals";
import { environmentOf } from "../../support/configuration";

const DEFAULT_TEMPLATE = "\n$time $metadata[$level] $message\n";
const FIELDS = new Set("time date message level node metadata levelpad".split(" "));

export function compileTemplate(pattern: Term): Term {
  if (pattern !== NIL && !isBinary(pattern)) return pattern;
  const parts = (pattern === NIL ? DEFAULT_TEMPLATE : textOf(pattern as Binary))
    .split(/(\$[a-z]+)/)
    .filter(Boolean);
  return list(
    parts.map((part) => {
      if (!/^\$[a-z]/.test(part)) return binary(part);
      if (!FIELDS.has(part.slice(1))) throw argumentError(`${part} is an invalid format pattern`);
      return atom(part.slice(1));
    }),
  );
}

const padded = (parts: readonly Term[], widths: readonly number[]): string[] =>
  parts.map((part, index) => show(part).padStart(widths[index], "0"));

export const dateText = (date: readonly Term[]): string => padded(date, [0, 2, 2]).join("-");

export function timeText(time: readonly Term[]): string {
  const [hour, minute, second, millisecond] = padded(time, [2, 2, 2, 3]);
  return `${hour}:${minute}:${second}.${millisecond}`;
}

/** Cuts after at most `limit` bytes, at the end of a character. */
export function truncated(bytes: Binary, limit: Term): Binary {
  if (typeof limit !== "number" || bytes.length <= limit) return bytes;
  let end = limit;
  while (end > 0 && (bytes.charCodeAt(end) & 0xc0) === 0x80) end--;
  return rawBinary(`${bytes.slice(0, end)} (truncated)`);
}

/** `undefined` for a value that has no plain form, and is left out. */
function* metadataText(key: Atom, value: Term): Task<Binary | undefined> {
  if (value === NIL) return undefined;
  if (value instanceof Atom) return binary(value.name.replace(/^Elixir\./, ""));
  if (value instanceof Pid || value instanceof Reference)
    return binary(show(value).replace(/^#(PID|Reference)/, ""));
  if (isBinary(value) || isNumeric(value)) return yield* toBinary(value);
  if (isList(value) && ["file", "function"].includes(key.name)) return yield* toBinary(value);
  if (key.name === "domain")
    return binary((listItems(value) ?? []).map((part) => show(part).slice(1)).join("."));
  const [module, name, arity] = tupleItems(value, 3) ?? [];
  if (module instanceof Atom && name instanceof Atom && ["mfa", "initial_call"].includes(key.name))
    return binary(yield* formatMfa(module, name, arity));
  const hasText = structName(value) && isTruthy(yield callRemote("String.Chars", "impl_for", value));
  return hasText ? yield* toBinary(value) : undefined;
}

function* metadataLine(metadata: Term): Task<Binary> {
  let line = "";
  for (const [key, value] of keywordEntries(metadata) ?? []) {
    const shown = yield* metadataText(key, value);
    if (shown !== undefined) line += `${binary(key.name)}=${shown} `;
  }
  return rawBinary(line);
}

/** Gives chardata. `timestamp` is `{date, time}`, and `metadata` a keyword list. */
export function* fillTemplate(
  template: Term,
  level: Atom,
  message: Term,
  timestamp: Term,
  metadata: Term,
): Task {
  const [module, name] = tupleItems(template, 2) ?? [];
  if (module instanceof Atom && name instanceof Atom)
    return yield callRemote(module, name, level, message, timestamp, metadata);
  const [date, time] = tupleItems(timestamp, 2) ?? [NIL, NIL];
  function* fill({ name }: Atom): Task {
    if (name === "message") return message;
    if (name === "metadata") return yield* metadataLine(metadata);
    if (name === "date") return binary(dateText(tupleItems(date, 3) ?? []));
    if (name === "time") return binary(timeText(tupleItems(time, 4) ?? []));
    if (name === "levelpad") return binary(level.name === "info" ? " " : "");
    return binary((name === "node" ? LOCAL_NODE : level).name);
  }
  const parts = [];
  for (const part of listItems(template) ?? []) parts.push(part instanceof Atom ? yield* fill(part) : part);
  return list(parts);
}

const COLOURS = { debug: "cyan", info: "normal", warning: "yellow", error: "red" };

export const FORMATTER = alias("Logger.Formatter");

/** A `%Logger.Formatter{}`. It has no colours unless they are asked for. */
export function formatterFrom(options: Term): TermMap {
  const option = (name: string): Term | undefined =>
    keywordGet(options, name) ?? environmentOf(atom("logger")).get(atom(name));
  const given = keywordGet(options, "colors") ?? EMPTY;
  const colour = (level: string, like: keyof typeof COLOURS): [string, Term] => [
    level,
    keywordGet(given, like) ?? atom(COLOURS[like]),
  ];
  const colours = [
    ...(["debug", "info", "warning", "error"] as const).map((level) => colour(level, level)),
    ...["critical", "alert", "emergency"].map((level) => colour(level, "error")),
    colour("notice", "info"),
  ];
  return struct(FORMATTER, {
    template: compileTemplate(keywordGet(options, "format") ?? NIL),
    truncate: option("truncate") ?? 8096,
    metadata: keywordGet(options, "metadata") ?? EMPTY,
    colors: atomMap({ ...Object.fromEntries(colours), enabled: bool(keywordFlag(given, "enabled")) }),
    "utc_log?": option("utc_log") ?? FALSE,
  });
}

/** The entries with these keys, or `:all`. `:module` and `:function` come from `:mfa`. */
function chosenMetadata(metadata: Term, keys: Term): Term {
  if (keys === atom("all")) return metadata;
  const [module, name, arity] = tupleItems(keywordGet(metadata, "mfa") ?? NIL, 3) ?? [];
  const derived =
    name instanceof Atom
      ? atomMap({ module, function: binary(`${name.name}/${show(arity)}`) })
      : TermMap.empty;
  return list(
    (listItems(keys) as Atom[]).flatMap((key) => {
      const value = keywordGet(metadata, key.name) ?? derived.get(key);
      return value === undefined ? [] : [tuple(key, value)];
    }),
  );
}

/** The time zone is UTC, so `:utc_log` changes nothing. */
export function* formatEvent({ level, text, metadata, time }: LogEvent, formatter: TermMap): Task<Binary> {
  const timestamp = tuple(
    tuple(time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDate()),
    tuple(time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds(), time.getUTCMilliseconds()),
  );
  const get = (name: string): Term => field(formatter, name)!;
  const message = truncated(binary(text), get("truncate"));
  const filled = yield* fillTemplate(
    get("template"),
    atom(level),
    message,
    timestamp,
    chosenMetadata(metadata, get("metadata")),
  );
  const line = yield* toBinary(filled);
  const colour = keywordGet(metadata, "ansi_color") ?? field(get("colors"), level);
  if (!isTruthy(field(get("colors"), "enabled")!) || !(colour instanceof Atom)) return line;
  return rawBinary(`${styleSequence(colour.name)}${line}${styleSequence("reset")}`);
}
