// `Inspect.Opts`, and the form in which the printer reads it.

import { argumentError, callRemote, currentWorldIfAny, erlangError, perWorld } from "../runtime";
import {
  Atom,
  EMPTY,
  FALSE,
  Fun,
  NIL,
  TRUE,
  type Term,
  type TermMap,
  alias,
  atom,
  encodeCodePoint,
  field,
  funOrigin,
  isCodePoint,
  isInteger,
  isTruthy,
  keywordGet,
  listItems,
  struct,
  tupleItems,
} from "../term";
import { type Doc, INFINITY, NOTHING, colored, cons } from "./algebra";
import { styleSequence } from "./ansi";
import { atomLiteral } from "./escape";

export const INSPECT = alias("Inspect");
export const INSPECT_OPTS = alias("Inspect.Opts");
const INFER = atom("infer");

/** `&Inspect.inspect/2`, made without a notebook since all notebooks share the struct's defaults. */
const PROTOCOL_FUN = new Fun(
  2,
  (term, options) => callRemote(INSPECT, "inspect", term, options),
  funOrigin("external", INSPECT, atom("inspect")),
  [],
);

export const OPTION_FIELDS = {
  base: atom("decimal"),
  binaries: INFER,
  char_lists: INFER,
  charlists: INFER,
  custom_options: EMPTY,
  inspect_fun: PROTOCOL_FUN,
  limit: 200,
  pretty: FALSE,
  printable_limit: 4096,
  safe: TRUE,
  structs: TRUE,
  syntax_colors: EMPTY,
  width: 80,
};

const DEFAULT_STRUCT = struct(INSPECT_OPTS, OPTION_FIELDS);

/** What `Inspect.Opts.default_inspect_fun/1` sets. */
export const inspectDefaults = perWorld(() => ({ fun: PROTOCOL_FUN }));

export interface Options {
  /** The `Inspect.Opts` that these were read from. Its limit may be out of date: use `optionsStruct`. */
  readonly source: TermMap;
  readonly limit: number;
  readonly printableLimit: number;
  readonly width: number;
  readonly pretty: boolean;
  readonly base: Term;
  readonly binaries: Term;
  readonly charlists: Term;
  readonly structs: boolean;
  readonly safe: boolean;
  readonly colors: Term;
  /** An `inspect_fun` other than the protocol. */
  readonly customFun: Term | undefined;
  /** False under `show`, which cannot wait for users' code. */
  readonly runsCode: boolean;
}

/** As `Inspect.Opts.new/1`: unknown keys are passed over. */
export function newOptionsStruct(keywords: readonly Term[]): TermMap {
  let built = DEFAULT_STRUCT;
  if (currentWorldIfAny()) built = built.put(atom("inspect_fun"), inspectDefaults().fun);
  for (const item of keywords) {
    const pair = tupleItems(item, 2);
    if (pair && built.has(pair[0])) built = built.put(pair[0], pair[1]);
  }
  return built;
}

/** The option before Elixir 1.3. */
const olderCharlists = (value: Term): Term =>
  value === atom("as_char_lists") ? atom("as_charlists") : value;

function sizeOption(value: Term): number {
  if (value === INFINITY) return Infinity;
  if (!isInteger(value)) throw erlangError("badarith");
  return Number(value);
}

export function readOptions(source: TermMap): Options {
  const get = (key: keyof typeof OPTION_FIELDS): Term => field(source, key) ?? OPTION_FIELDS[key];
  const fun = get("inspect_fun");
  const isProtocol = fun instanceof Fun && fun.origin.type === "external" && fun.origin.module === INSPECT;
  return {
    source,
    limit: sizeOption(get("limit")),
    printableLimit: sizeOption(get("printable_limit")),
    width: sizeOption(get("width")),
    pretty: isTruthy(get("pretty")),
    base: get("base"),
    binaries: get("binaries"),
    charlists: get("charlists") === INFER ? olderCharlists(get("char_lists")) : get("charlists"),
    structs: isTruthy(get("structs")),
    safe: isTruthy(get("safe")),
    colors: get("syntax_colors"),
    customFun: isProtocol ? undefined : fun,
    runsCode: true,
  };
}

export const DEFAULT_OPTIONS = readOptions(DEFAULT_STRUCT);

export const optionsStruct = ({ source, limit }: Options): TermMap =>
  source.put(atom("limit"), limit === Infinity ? INFINITY : limit);

export const withLimit = (options: Options, limit: number): Options =>
  limit === options.limit ? options : { ...options, limit };

/** The options for one more item of a collection. */
export const spendItem = (options: Options): Options => withLimit(options, Math.max(options.limit - 1, 0));

/** Sets one field of `Inspect.Opts`. */
export const withOption = (options: Options, key: keyof typeof OPTION_FIELDS, value: Term): Options => ({
  ...readOptions(optionsStruct(options).put(atom(key), value)),
  runsCode: options.runsCode,
});

function ansi(style: Term): string {
  if (typeof style === "string") return style;
  if (isCodePoint(style)) return encodeCodePoint(style);
  if (!(style instanceof Atom)) return (listItems(style) ?? []).map(ansi).join("");
  const sequence = styleSequence(style.name);
  if (!sequence) throw argumentError(`invalid ANSI sequence specification: ${atomLiteral(style.name)}`);
  return sequence;
}

/** Colours a document, if `syntax_colors` has a colour for its kind. */
export function paint(doc: Doc, kind: string, { colors }: Options): Doc {
  if (colors === EMPTY) return doc;
  const style = keywordGet(colors, kind) ?? NIL;
  if (!isTruthy(style)) return doc;
  return cons(
    colored(doc, ansi(style)),
    colored(NOTHING, ansi(keywordGet(colors, "reset") ?? atom("reset"))),
  );
}
