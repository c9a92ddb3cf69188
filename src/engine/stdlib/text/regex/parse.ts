// PCRE's syntax, to a tree.

import { notAvailable } from "../../../runtime";
import type { Binary } from "../../../term";
import { bracketClass, character, escape, notNewline } from "./escapes";
import { Reader } from "./reader";
import { type GroupReference, type Lookaround, type Settings, type Tree, fixedWidth, sequence } from "./tree";

export interface Parsed {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly groupCount: number;
  readonly names: ReadonlyMap<string, number>;
}

const LEADING_VERBS: Record<string, Partial<Settings>> = {
  UTF8: { unicode: true },
  UTF: { unicode: true },
  UCP: { ucp: true },
  ANYCRLF: { anycrlf: true },
  LF: { anycrlf: false },
};

/** Throws `PatternError`. */
export function parsePattern(source: Binary, given: Settings): Parsed {
  const reader = new Reader(source, given);
  for (let verb; (verb = reader.take(/\(\*(UTF8?|UCP|ANYCRLF|LF)\)/y));)
    reader.settings = { ...reader.settings, ...LEADING_VERBS[verb[1]] };
  const { settings } = reader;
  const tree = choice(branches(reader));
  if (!reader.atEnd) reader.fail("unmatched parentheses");
  reader.resolveReferences();
  return { tree, settings, groupCount: reader.groupCount, names: reader.names };
}

const choice = (branches: Tree[]): Tree =>
  branches.length === 1 ? branches[0] : { type: "choice", branches };

/** In `(?|...)`, every branch numbers its groups from the same start. */
function branches(reader: Reader, shareNumbers = false): Tree[] {
  const found: Tree[] = [];
  const first = reader.groupCount;
  let most = first;
  do {
    if (shareNumbers) reader.groupCount = first;
    found.push(branch(reader));
    most = Math.max(most, reader.groupCount);
  } while (reader.skip("|"));
  reader.groupCount = most;
  return found;
}

function skipIgnored(reader: Reader): void {
  while (!reader.isQuoted()) {
    if (reader.skip("(?#")) {
      reader.take(/[^)]*/y);
      if (!reader.skip(")")) reader.fail("missing ) after comment");
    } else if (!reader.settings.extended || !reader.take(/[\t-\r ]+|#[^\n]*/y)) return;
  }
}

function branch(reader: Reader): Tree {
  const items: Tree[] = [];
  for (skipIgnored(reader); !reader.atEnd; skipIgnored(reader)) {
    if (reader.quoting) items.push(quantified(reader, character(reader, reader.takeCharacter())));
    else if (reader.sees("|") || reader.sees(")")) break;
    else {
      const isGroup = reader.sees("(");
      const item = atom(reader);
      if (item) items.push(item.type === "anchor" && !isGroup ? item : quantified(reader, item));
    }
  }
  return items.length === 1 ? items[0] : { type: "sequence", items };
}

const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const MAX_REPEAT = 65535;

function quantified(reader: Reader, body: Tree): Tree {
  skipIgnored(reader);
  const match = !reader.quoting && reader.take(QUANTIFIER);
  if (!match) return body;
  const [sign, low, comma, high] = match;
  const min = low ? Number(low) : sign === "+" ? 1 : 0;
  const max = sign === "?" ? 1 : low && !comma ? min : high ? Number(high) : Infinity;
  if (min > MAX_REPEAT || (high && max > MAX_REPEAT)) reader.fail("number too big in {} quantifier", -1);
  if (max < min) reader.fail("numbers out of order in {} quantifier", -1);
  skipIgnored(reader);
  const suffix = !reader.quoting && reader.take(/[+?]/y)?.[0];
  const greed =
    suffix === "+" ? "possessive" : (suffix === "?") !== reader.settings.ungreedy ? "lazy" : "greedy";
  const repeat: Tree = { type: "repeat", body, min, max, greed };
  return reader.take(/(?=\{)/y) ? quantified(reader, repeat) : repeat;
}

/** `undefined` for a change of flags, which matches nothing. */
function atom(reader: Reader): Tree | undefined {
  const { multiline, dotall, dollar_endonly } = reader.settings;
  if (reader.take(QUANTIFIER)) reader.fail("nothing to repeat", -1);
  if (reader.sees("[")) return bracketClass(reader);
  switch (reader.take(/[(\\.^$]/y)?.[0]) {
    case "(":
      return group(reader);
    case "\\":
      return escape(reader);
    case ".":
      return dotall ? { type: "char", test: () => true } : notNewline(reader);
    case "^":
      return { type: "anchor", anchor: multiline ? "lineStart" : "textStart" };
    case "$":
      return {
        type: "anchor",
        anchor: multiline ? "lineEnd" : dollar_endonly ? "textEnd" : "textEndOrNewline",
      };
    default:
      return character(reader, reader.takeCharacter());
  }
}

/** The branches up to the closing parenthesis, where changes of flags end. */
function enclosed(reader: Reader, settings = reader.settings, shareNumbers = false): Tree[] {
  const outer = reader.settings;
  reader.settings = settings;
  const found = branches(reader, shareNumbers);
  if (!reader.skip(")")) reader.fail("missing )");
  reader.settings = outer;
  return found;
}

function capture(reader: Reader): Tree {
  const group = ++reader.groupCount;
  return { type: "group", group, body: choice(enclosed(reader)) };
}

function namedCapture(reader: Reader, closer: string): Tree {
  if (reader.take(/(?=\d)/y)) reader.fail("group name must start with a non-digit");
  const name = reader.take(/\w+/y)?.[0] ?? reader.fail("unrecognized character after (?<");
  if (!reader.sees(closer)) reader.fail("syntax error in subpattern name (missing terminator)");
  if ((reader.names.get(name) ?? reader.groupCount + 1) !== reader.groupCount + 1) {
    if (reader.settings.dupnames) throw notAvailable("a name for several groups of a regex");
    reader.fail("two named subpatterns have the same name");
  }
  reader.skip(closer);
  reader.names.set(name, reader.groupCount + 1);
  return capture(reader);
}

function lookaround(reader: Reader): Lookaround | undefined {
  const [opener, behind, sign] = reader.take(/\?(<?)([=!])/y) ?? [];
  if (!opener) return undefined;
  const fromBehind = (body: Tree): Tree => {
    const count = fixedWidth(body);
    if (Number.isNaN(count)) reader.fail("lookbehind assertion is not fixed length", -1);
    return sequence({ type: "back", count }, body);
  };
  const found = enclosed(reader);
  return { type: "look", negated: sign === "!", body: choice(behind ? found.map(fromBehind) : found) };
}

const FAIL: Lookaround = { type: "look", negated: true, body: sequence() };

function conditionTest(reader: Reader): Lookaround | GroupReference {
  if (reader.skip("DEFINE)")) return FAIL;
  if (reader.take(/R(\d*|&\w+)\)/y)) throw notAvailable("the regex condition (?(R)...)");
  const named = reader.take(/[<']?([+-]?\w+)[>']?\)/y);
  if (named) return reader.refer(named[1], -1);
  return lookaround(reader) ?? reader.fail("assertion expected after (?( or (?(?C)");
}

function condition(reader: Reader): Tree {
  const test = conditionTest(reader);
  const [yes, no = sequence(), third] = enclosed(reader);
  if (third) reader.fail("conditional group contains more than two branches", -1);
  return { type: "condition", test, yes, no };
}

const INLINE_FLAGS: Record<string, keyof Settings> = {
  i: "caseless",
  m: "multiline",
  s: "dotall",
  x: "extended",
  U: "ungreedy",
  J: "dupnames",
};

function flagged(reader: Reader): Tree | undefined {
  const [, on, off] = reader.take(/\?([imsxUJ]*)-?([imsxUJ]*)/y)!;
  const settings = { ...reader.settings };
  for (const letter of on + off) settings[INLINE_FLAGS[letter]] = !off.includes(letter);
  if (reader.skip(":")) return choice(enclosed(reader, settings));
  if (!reader.skip(")")) reader.fail("unrecognized character after (? or (?-");
  reader.settings = settings;
  return undefined;
}

const VERBS = /\*(ACCEPT|COMMIT|PRUNE|SKIP|THEN|MARK|CR|CRLF|ANY|BSR_\w+|NO_\w+|LIMIT_\w+)\b|\*(?=:)|\?C/y;

/** After an opening parenthesis. */
function group(reader: Reader): Tree | undefined {
  if (reader.take(/\*F(AIL)?\)/y)) return FAIL;
  const verb = reader.take(VERBS);
  if (verb) throw notAvailable(`(${verb[0]}) in a regex`);
  if (reader.take(/\*[a-zA-Z]+/y)) reader.fail("(*VERB) not recognized or malformed");
  if (!reader.sees("?")) return reader.settings.no_auto_capture ? choice(enclosed(reader)) : capture(reader);
  if (reader.skip("?>")) return { type: "atomic", body: choice(enclosed(reader)) };
  if (reader.skip("?|")) return choice(enclosed(reader, reader.settings, true));
  if (reader.skip("?(")) return condition(reader);
  const look = lookaround(reader);
  if (look) return look;
  const opener = reader.take(/\?(?:P?<|')/y)?.[0];
  if (opener) return namedCapture(reader, opener === "?'" ? "'" : ">");
  const same = reader.take(/\?P=(\w+)\)/y);
  if (same)
    return { type: "backreference", to: reader.refer(same[1], -1), caseless: reader.settings.caseless };
  const called = reader.take(/\?(?:R|([+-]?\d+)|(?:&|P>)(\w+))\)/y);
  if (called) return { type: "call", to: reader.refer(called[1] ?? called[2] ?? "0", -1) };
  if (reader.skip("?P")) reader.fail("unrecognized character after (?P");
  return flagged(reader);
}
