// PCRE2's syntax, to a tree.

import { notAvailable } from "../../../runtime";
import type { Binary } from "../../../term";
import { posixClass } from "./classes";
import { ANY_CHARACTER, CLOSERS, bracketClass, character, escape, notNewline } from "./escapes";
import { NO_SUCH_GROUP, Reader } from "./reader";
import {
  type GroupReference,
  type Lookaround,
  NEWLINES,
  PatternError,
  type Settings,
  type Tree,
  sequence,
} from "./tree";

export interface Parsed {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly groupCount: number;
  readonly groups: ReadonlyMap<number, Tree>;
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Whether the pattern spells out a carriage return or a line feed. */
  readonly namesLineEnds: boolean;
  /** Why real Elixir refuses a pattern that earlier releases took. */
  readonly refusal: PatternError | undefined;
}

const LEADING_VERBS = new Map<string, Partial<Settings>>([
  ["UTF8", { unicode: true }],
  ["UTF", { unicode: true }],
  ["UCP", { ucp: true }],
  ["BSR_ANYCRLF", { bsr_anycrlf: true }],
  ["BSR_UNICODE", { bsr_anycrlf: false }],
  ...NEWLINES.map((newline): [string, Partial<Settings>] => [newline.toUpperCase(), { newline }]),
]);
const LEADING_VERB = new RegExp(String.raw`\(\*(${[...LEADING_VERBS.keys()].join("|")})\)`, "y");
const UNCLOSED = "missing closing parenthesis";
const NOT_REPEATABLE = "quantifier does not follow a repeatable item";

/** Throws `PatternError`. */
export function parsePattern(source: Binary, given: Settings): Parsed {
  const reader = new Reader(source, given);
  for (let verb; (verb = reader.take(LEADING_VERB));)
    reader.settings = { ...reader.settings, ...LEADING_VERBS.get(verb[1]) };
  const { settings } = reader;
  const tree = choice(branches(reader));
  if (!reader.atEnd) reader.fail("unmatched closing parenthesis", 1);
  reader.resolveReferences();
  const { groupCount, groups, names, refusal } = reader;
  return { tree, settings, groupCount, groups, names, refusal, namesLineEnds: /[\r\n]|\\[rn]/.test(source) };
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
      if (!reader.skip(")")) reader.fail("missing ) after (?# comment");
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
      if (item) items.push(item.type === "anchor" && !isGroup ? item : quantified(reader, item, isGroup));
    }
  }
  return items.length === 1 ? items[0] : { type: "sequence", items };
}

const QUANTIFIER = /[*+?]|\{(?=[ \t,]*\d)[ \t]*(\d*)[ \t]*(,[ \t]*(\d*)[ \t]*)?\}/y;
const MAX_REPEAT = 65535;

function quantified(reader: Reader, body: Tree, isGroup = false): Tree {
  skipIgnored(reader);
  const match = !reader.quoting && reader.take(QUANTIFIER);
  if (!match) return body;
  if (body.type === "keep" && !isGroup) reader.tolerate(NOT_REPEATABLE);
  const [sign, low, comma, high] = match;
  const min = low ? Number(low) : sign === "+" ? 1 : 0;
  const max = sign === "?" ? 1 : low && !comma ? min : high ? Number(high) : Infinity;
  if (min > MAX_REPEAT) reader.fail("number too big in {} quantifier", -1 - (comma?.length ?? 0));
  if (high && max > MAX_REPEAT) reader.fail("number too big in {} quantifier", -1);
  if (max < min) reader.fail("numbers out of order in {} quantifier", -1);
  skipIgnored(reader);
  const suffix = !reader.quoting && reader.take(/[+?]/y)?.[0];
  const greed =
    suffix === "+" ? "possessive" : (suffix === "?") !== reader.settings.ungreedy ? "lazy" : "greedy";
  const repeat: Tree = { type: "repeat", body, min, max, greed };
  const { position } = reader;
  if (!reader.sees("{") || !reader.take(QUANTIFIER)) return repeat;
  reader.tolerate(NOT_REPEATABLE);
  reader.position = position;
  return quantified(reader, repeat);
}

const WORD_EDGE = /\[\[:([<>]):\]\]/y;

/** `undefined` for a change of flags, which matches nothing. */
function atom(reader: Reader): Tree | undefined {
  const { multiline, dotall, dollar_endonly, ucp } = reader.settings;
  const stray = reader.take(QUANTIFIER);
  if (stray) {
    // Earlier releases took `{,2}` and `{ 2}` for plain text.
    if (!/^\{,|[ \t]/.test(stray[0])) reader.fail(NOT_REPEATABLE);
    reader.tolerate(NOT_REPEATABLE);
    reader.position = stray.index;
  }
  const edge = reader.take(WORD_EDGE)?.[1];
  if (edge)
    return sequence(
      { type: "anchor", anchor: "boundary" },
      { type: "look", negated: edge === ">", body: { type: "char", test: posixClass("word", ucp)! } },
    );
  if (reader.sees("[")) return bracketClass(reader);
  switch (reader.take(/[(\\.^$]/y)?.[0]) {
    case "(":
      return group(reader);
    case "\\":
      return escape(reader);
    case ".":
      return dotall ? ANY_CHARACTER : notNewline(reader);
    case "^":
      return { type: "anchor", anchor: multiline ? "lineStart" : "caret" };
    case "$":
      return {
        type: "anchor",
        anchor: multiline ? "lineEnd" : dollar_endonly ? "dollarAtEnd" : "dollar",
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
  if (!reader.skip(")")) reader.fail(UNCLOSED);
  reader.settings = outer;
  return found;
}

function capture(reader: Reader): Tree {
  const group = ++reader.groupCount;
  const body = choice(enclosed(reader));
  if (!reader.groups.has(group)) reader.groups.set(group, body);
  return { type: "group", group, body };
}

function namedCapture(reader: Reader, closer: string): Tree {
  const [name, group] = [reader.takeName(closer), reader.groupCount + 1];
  const namesakes = reader.names.get(name) ?? [];
  if (!namesakes.includes(group)) {
    if (namesakes.length > 0 && !reader.settings.dupnames)
      reader.fail("two named subpatterns have the same name (PCRE2_DUPNAMES not set)");
    if ([...reader.names.values()].flat().includes(group))
      reader.fail("different names for subpatterns of the same number are not allowed");
    reader.names.set(name, [...namesakes, group]);
  }
  return capture(reader);
}

const LOOKAROUND = /\?<?[=!]|\*(?:[pn]l[ab]|(?:positive|negative)_look(?:ahead|behind)):/y;

function lookaround(reader: Reader): Lookaround | undefined {
  const start = reader.position - 1;
  const opener = reader.take(LOOKAROUND)?.[0];
  if (!opener) return undefined;
  reader.lookDepth++;
  const body = choice(enclosed(reader));
  reader.lookDepth--;
  return {
    type: "look",
    negated: /!|\*n/.test(opener),
    behind: /<|b/.test(opener) ? start : undefined,
    body,
  };
}

const FAIL: Lookaround = { type: "look", negated: true, body: sequence() };

function conditionTest(reader: Reader): Lookaround | GroupReference {
  if (reader.atEnd) reader.fail(UNCLOSED);
  if (reader.skip("DEFINE)")) return FAIL;
  const special = reader.take(/(R)(?:\d*|&\w+)\)|(VERSION)>?=/y);
  if (special) throw notAvailable(`the regex condition (?(${special[1] ?? special[2]})...)`);
  if (reader.sees("?") || reader.sees("*"))
    return lookaround(reader) ?? reader.fail("atomic assertion expected after (?( or (?(?C)");
  if (reader.sees("0)")) reader.fail(NO_SUCH_GROUP, 1);
  const numeral = reader.take(/[+-]?\d+/y)?.[0];
  const quote = numeral ? undefined : reader.take(/[<']/y)?.[0];
  if (!numeral && !quote) return reader.referByName(")");
  const test = numeral
    ? reader.referByNumber(numeral, reader.position - 2)
    : reader.referByName(CLOSERS[quote!]);
  return reader.skip(")") ? test : reader.fail("missing closing parenthesis for condition");
}

function condition(reader: Reader): Tree {
  const start = reader.position;
  const test = conditionTest(reader);
  const [yes, no, third] = enclosed(reader);
  if (test === FAIL && no)
    reader.fail("DEFINE subpattern contains more than one branch", start - reader.position);
  if (third)
    reader.fail(
      "conditional subpattern contains more than two branches",
      start - "(?(".length - reader.position,
    );
  return { type: "condition", test, yes, no: no ?? sequence() };
}

const INLINE_FLAGS = {
  i: "caseless",
  m: "multiline",
  n: "no_auto_capture",
  s: "dotall",
  x: "extended",
  U: "ungreedy",
  J: "dupnames",
} as const;

function flagged(reader: Reader): Tree | undefined {
  const [, reset, on, off = ""] = reader.take(/\?(\^?)([imnsxUJ]*)(?:(?<!\^\w*)-([imnsxUJ]*))?/y)!;
  const settings = { ...reader.settings };
  for (const [letter, flag] of Object.entries(INLINE_FLAGS))
    if ((on + off + (reset && "imnsx")).includes(letter))
      settings[flag] = on.includes(letter) && !off.includes(letter);
  if (on.includes("x") || !settings.extended) settings.extendedMore = settings.extended && on.includes("xx");
  if (reader.skip(":")) return choice(enclosed(reader, settings));
  if (reader.atEnd) reader.fail(UNCLOSED);
  if (reader.skip("-")) reader.fail("invalid hyphen in option setting");
  if (reader.sees("a") || reader.sees("r"))
    throw notAvailable(`the regex flag (?${reader.source[reader.position]})`);
  if (!reader.skip(")")) reader.fail("unrecognized character after (? or (?-", 1);
  reader.settings = settings;
  return undefined;
}

const LACKING =
  /\*(?:ACCEPT|COMMIT|PRUNE|SKIP|THEN|MARK|NOTEMPTY\w*|NO_\w+|LIMIT_\w+|napl[ab]|non_atomic_\w+|a?sr|\w*script_run|scs|scan_substring)\b|\*(?=:)|\?(?:C|\[|<?\*)/y;

/** What starts with `(*` or is not supported; `undefined` for other groups. */
function verb(reader: Reader): Tree | undefined {
  if (reader.take(/\*F(AIL)?\)/y)) return FAIL;
  if (reader.skip("*atomic:")) return { type: "atomic", body: choice(enclosed(reader)) };
  const abandons = reader.lookDepth === 0 && reader.take(/\*(SKIP|PRUNE)\)/y);
  if (abandons) return { type: "abandon", skips: abandons[1] === "SKIP" };
  const lacking = reader.take(LACKING);
  if (lacking) throw notAvailable(`(${lacking[0]}) in a regex`);
  if (reader.take(/\*[a-z]\w*/y)) reader.fail("(*alpha_assertion) not recognized");
  if (reader.take(/\*[A-Z]\w*/y)) reader.fail("(*VERB) not recognized or malformed");
  return undefined;
}

/** After an opening parenthesis. */
function group(reader: Reader): Tree | undefined {
  const special = lookaround(reader) ?? verb(reader);
  if (special) return special;
  if (!reader.sees("?")) return reader.settings.no_auto_capture ? choice(enclosed(reader)) : capture(reader);
  if (reader.skip("?>")) return { type: "atomic", body: choice(enclosed(reader)) };
  if (reader.skip("?|")) return choice(enclosed(reader, reader.settings, true));
  if (reader.skip("?(")) return condition(reader);
  const opener = reader.take(/\?(?:P?<|')/y)?.[0];
  if (opener) return namedCapture(reader, CLOSERS[opener.at(-1)!]);
  if (reader.skip("?P="))
    return { type: "backreference", to: reader.referByName(")"), caseless: reader.settings.caseless };
  if (reader.take(/\?(?:&|P>)/y)) return { type: "call", to: reader.referByName(")") };
  if (reader.skip("?P"))
    return reader.atEnd ? reader.fail(UNCLOSED) : reader.fail("unrecognized character after (?P", 1);
  const called = reader.take(/\?(?:R|([+-]?\d+))/y);
  if (!called) return flagged(reader);
  const to = reader.referByNumber(called[1] ?? "0");
  if (reader.skip(")")) return { type: "call", to };
  return reader.fail(
    called[1] ? UNCLOSED : "(?R (recursive pattern call) must be followed by a closing parenthesis",
  );
}
