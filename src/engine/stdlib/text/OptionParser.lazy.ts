import { show } from "../../print";
import { type Task, functionClause, library, raised, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  EMPTY,
  ERROR,
  FALSE,
  type Float,
  NIL,
  TRUE,
  type Term,
  atom,
  binary,
  compare,
  isBinary,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  oneOrMany,
  rawBinary,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { checkSize } from "../collections/building";
import { toArray } from "../collections/walking";
import { defexception } from "../exceptions";
import { listOf } from "../support/checks";
import { PatternError } from "./regex/tree";
import { jaroSimilarity } from "./string/comparing";
import { SwitchReader, regexIn } from "./switches/reading";

const { def } = library("OptionParser", "Reads the switches and arguments of a command line.");

defexception("OptionParser.ParseError", { message: NIL });

const argv = listOf(is.binary);

interface Parsed {
  readonly switches: Term;
  readonly args: Term;
  readonly invalid: readonly (readonly [Binary, Term])[];
}

function parse(reader: SwitchReader, options: Term, headOnly: boolean): Parsed {
  let found: [Atom, Term][] = [];
  const args: Binary[] = [];
  const invalid: [Binary, Term][] = [];
  while (reader.pending.length > 0) {
    const reading = reader.next();
    if (!reading) {
      const isSeparator = reader.pending.at(-1) === "--";
      if (isSeparator && !keywordFlag(options, "return_separator")) reader.pending.pop();
      if (isSeparator || headOnly) break;
      args.push(reader.pending.pop()!);
    } else if (reading.tag === "ok") {
      const { key, value } = reading;
      const kinds = reader.switches.get(key) ?? [];
      const counted = kinds.includes("count") ? found.find(([other]) => other === key) : undefined;
      if (!counted && !kinds.includes("keep")) found = found.filter(([other]) => other !== key);
      if (counted) counted[1] = (counted[1] as number) + 1;
      else if (kinds.includes("count")) found.unshift([key, value]);
      else found.push([key, value]);
    } else if (reading.tag === "invalid") invalid.push([reading.key, reading.value]);
    else if (reader.isStrict) invalid.push([reading.key, NIL]);
  }
  return {
    switches: list(found.map((pair) => tuple(...pair))),
    args: list([...args, ...reader.rest]),
    invalid,
  };
}

const dashed = (key: Atom): string => key.name.replaceAll("_", "-");
const LIKELY_MEANT = 0.8;

function* complaint(reader: SwitchReader, written: Binary, value: Term): Task<string> {
  const key = reader.keyOf(written);
  const kinds = key && !written.includes("_") ? reader.switches.get(key) : undefined;
  const type = kinds && (kinds.find((kind) => kind !== "keep") ?? "string");
  const refusal = type === "regex" && isBinary(value) && regexIn(value);
  if (refusal instanceof PatternError) return `Invalid regular expression ${show(value)}: ${refusal.wording}`;
  if (value !== NIL) return `Expected type ${type ?? ""}, got ${show(value)}`;
  if (type) return `Missing argument of type ${type}`;
  let [best, meant] = [LIKELY_MEANT, ""];
  for (const candidate of reader.switches.keys()) {
    const name = dashed(candidate as Atom);
    const likeness = (
      (yield* jaroSimilarity(
        rawBinary(written.replace(/^-+/, "").replaceAll("_", "-")),
        binary(name),
      )) as Float
    ).value;
    if (likeness > best) [best, meant] = [likeness, name];
  }
  return meant ? `Unknown option. Did you mean --${meant}?` : "Unknown option";
}

function usage(key: Atom, kinds: readonly Term[], aliases: Term): string {
  const type = (kinds.find((kind) => kind !== atom("keep")) as Atom | undefined)?.name ?? "string";
  const name = dashed(key);
  const short = (keywordEntries(aliases) ?? [])
    .filter(([, target]) => target === key)
    .map(([letter]) => `-${letter.name}`)
    .sort();
  return [
    type !== "boolean"
      ? `--${name} ${type.toUpperCase()}`
      : name.startsWith("no-")
        ? `--${name}`
        : `--${name}, --no-${name}`,
    ...(short.length > 0 ? [`(alias: ${short.join(", ")})`] : []),
    ...(type !== "boolean" && kinds.includes(atom("keep")) ? ["(may be given more than once)"] : []),
  ].join(" ");
}

function supportedOptions(options: Term): string {
  const declared =
    keywordEntries(keywordGet(options, "strict") ?? keywordGet(options, "switches") ?? EMPTY) ?? [];
  const lines = declared
    .sort((left, right) => compare(tuple(...left), tuple(...right)))
    .map(([key, kinds]) => `\n  ${usage(key, oneOrMany(kinds), keywordGet(options, "aliases") ?? EMPTY)}`);
  return lines.length > 0 ? `\n\nSupported options:${lines.join("")}` : "";
}

for (const [name, doc, headOnly] of [
  ["parse", "Reads all the arguments", false],
  ["parse_head", "Reads up to the first argument that is no switch", true],
] as const) {
  def(
    `${name}(argv, opts \\\\ [])`,
    [argv, is.options],
    `${doc}: \`{switches, args, invalid}\`. Options: \`:strict\`, \`:switches\`, \`:aliases\`.`,
    (argv, options) => {
      const { switches, args, invalid } = parse(new SwitchReader(argv, options), options, headOnly);
      return tuple(switches, args, list(invalid.map((pair) => tuple(...pair))));
    },
  );
  def(
    `${name}!(argv, opts \\\\ [])`,
    [argv, is.options],
    `${doc}: \`{switches, args}\`. An invalid switch raises.`,
    function* (argv, options) {
      const reader = new SwitchReader(argv, options);
      const { switches, args, invalid } = parse(reader, options, headOnly);
      if (invalid.length === 0) return tuple(switches, args);
      let message = `${invalid.length} ${invalid.length === 1 ? "error" : "errors"} found!`;
      for (const [written, value] of invalid)
        message += `\n${textOf(written)} : ${yield* complaint(reader, written, value)}`;
      throw raised("OptionParser.ParseError", { message: binary(message + supportedOptions(options)) });
    },
  );
}

def(
  "next(argv, opts \\\\ [])",
  [argv, is.options],
  "Reads one switch: `{:ok | :invalid | :undefined, key, value, rest}` or `{:error, rest}`.",
  (argv, options) => {
    const reader = new SwitchReader(argv, options);
    const reading = reader.next();
    return reading
      ? tuple(atom(reading.tag), reading.key, reading.value, list(reader.rest))
      : tuple(ERROR, list(reader.rest));
  },
);

def(
  "to_argv(enum, options \\\\ [])",
  [is.term, is.options],
  "The arguments that spell these switches.",
  function* (pairs, options) {
    const switches = keywordGet(options, "switches") ?? EMPTY;
    const written: Term[] = [];
    for (const item of yield* toArray(pairs)) {
      const [key, value] = tupleItems(item, 2) ?? [];
      if (!(key instanceof Atom)) throw functionClause("OptionParser", "to_argv", [pairs, options]);
      const name = binary(`--${value === FALSE ? "no-" : ""}${dashed(key)}`);
      if (value === TRUE || value === FALSE) written.push(name);
      else if (typeof value === "number" && keywordGet(switches, key.name) === atom("count")) {
        checkSize(value);
        for (let count = 0; count < value; count++) written.push(name);
      } else if (value !== NIL) written.push(name, yield* toBinary(value));
    }
    return list(written);
  },
);

def(
  "split(string)",
  [is.binary],
  "Cuts a command line into arguments, minding quotes as a shell does.",
  (line) => {
    const words: Binary[] = [];
    let word: string | undefined;
    let quote: string | undefined;
    for (let index = 0; index < line.length; index++) {
      const char = line[index];
      if (char === "\\" && (quote ?? "\"' ").includes(line[index + 1])) word = (word ?? "") + line[++index];
      else if (char === quote) quote = undefined;
      else if (!quote && "\"'".includes(char)) [quote, word] = [char, word ?? ""];
      else if (quote || char !== " ") word = (word ?? "") + char;
      else {
        if (word !== undefined) words.push(rawBinary(word));
        word = undefined;
      }
    }
    if (quote)
      throw runtimeError(`argv string did not terminate properly, a ${quote} was opened but never closed`);
    return list(word ? [...words, rawBinary(word)] : words);
  },
);
