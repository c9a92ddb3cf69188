// The `%Regex{}` struct: from a source and options to it, and from it to a program.

import { tolerate } from "../../../expand";
import { badArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  NIL,
  type Term,
  TermMap,
  alias,
  atom,
  binary,
  equals,
  field,
  isBinary,
  list,
  rawBinary,
  struct,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { slice } from "../../binaries/utf8";
import { parsePattern } from "./parse";
import { type Program, assemble } from "./program";
import { NEWLINES, PatternError, type Settings, takesCrlf } from "./tree";

/** The version of PCRE whose syntax and behaviour this follows. */
export const VERSION = binary("10.47 2025-10-21");

export const EXPORT = atom("export");
const EXPORTED = atom("re_exported_pattern");
const ANYCRLF = tuple(atom("newline"), atom("anycrlf"));

const MODIFIERS = new Map<string, Term[]>([
  ["u", [atom("unicode"), atom("ucp")]],
  ["i", [atom("caseless")]],
  ["s", [atom("dotall"), ANYCRLF]],
  ["m", [atom("multiline")]],
  ["x", [atom("extended")]],
  ["f", [atom("firstline")]],
  ["U", [atom("ungreedy")]],
  ["r", [atom("ungreedy")]],
  ["E", [EXPORT]],
]);

/** The options for a sigil's letters, last letter first; or the letters from the first unknown one on. */
export function modifiersToOptions(letters: Binary): Term[] | Binary {
  const unknown = Array.from(letters).findIndex((letter) => !MODIFIERS.has(letter));
  if (unknown >= 0) return rawBinary(letters.slice(unknown));
  return Array.from(letters)
    .reverse()
    .flatMap((letter) => MODIFIERS.get(letter)!);
}

/** The letters that spell these options, last option first, and the options that none of the `allowed` spells. */
export function optionsToModifiers(
  options: readonly Term[],
  allowed = [...MODIFIERS.keys()].join(""),
): { letters: string; unspelled: Term[] } {
  let letters = "";
  const unspelled: Term[] = [];
  for (let index = 0; index < options.length;) {
    const found = [...MODIFIERS].find(
      ([letter, meant]) =>
        allowed.includes(letter) && equals(list(meant), list(options.slice(index, index + meant.length))),
    );
    if (found) letters = found[0] + letters;
    else unspelled.unshift(options[index]);
    index += found?.[1].length ?? 1;
  }
  return { letters, unspelled };
}

const FLAGS = [
  "caseless",
  "multiline",
  "dotall",
  "extended",
  "ungreedy",
  "dupnames",
  "unicode",
  "ucp",
  "bsr_anycrlf",
  "anchored",
  "firstline",
  "dollar_endonly",
  "no_auto_capture",
] as const;
const flag = is.oneOf(...FLAGS, "export", "bsr_unicode", "no_start_optimize", "never_utf");
const newlineOption = is.check("", (term) =>
  is.oneOf(...NEWLINES).accept(tagged(term, atom("newline"), 2)?.[0] ?? NIL),
);

/** A digit for each flag, and one for the kind of line break. */
function encodeSettings(options: readonly Term[]): string {
  const names = options.map((option) => flag.accept(option) ?? newlineOption.accept(option));
  if (names.includes(undefined)) throw badArgument(2, "invalid options");
  if (names.includes("never_utf") && names.includes("unicode"))
    throw new PatternError("using UTF is disabled by the application", 0);
  const newline = options.map(newlineOption.accept).findLast(Boolean) ?? "lf";
  return FLAGS.map((name) => Number(names.includes(name))).join("") + NEWLINES.indexOf(newline);
}

const decodeSettings = (digits: string): Settings => ({
  ...(Object.fromEntries(FLAGS.map((name, index) => [name, digits[index] === "1"])) as Record<
    (typeof FLAGS)[number],
    boolean
  >),
  newline: NEWLINES[Number(digits[FLAGS.length])],
  extendedMore: false,
});

const CACHE_SIZE = 500;
const programs = new Map<Binary, Program>();

/** A compiled pattern is its settings and then the source, so equal regexes are equal terms. */
function programFor(compiled: Binary): Program {
  let program = programs.get(compiled);
  if (!program) {
    program = assemble(parsePattern(slice(compiled, FLAGS.length + 1), decodeSettings(compiled)));
    if (programs.size >= CACHE_SIZE) programs.clear();
    programs.set(compiled, program);
  }
  return program;
}

function localPattern(compiled: Binary): Term {
  const { groupCount, settings } = programFor(compiled);
  return tuple(
    atom("re_pattern"),
    groupCount,
    Number(settings.unicode),
    Number(takesCrlf(settings.newline)),
    compiled,
  );
}

/**
 * The compiled pattern. Throws `PatternError`; but a caller that would raise it has `lenient` set, and what
 * earlier releases took then passes with a warning.
 */
export function compilePattern(source: Binary, options: readonly Term[], lenient: boolean): Term {
  const compiled = rawBinary(encodeSettings(options) + source);
  const { refusal } = programFor(compiled);
  if (refusal && !lenient) throw refusal;
  if (refusal) tolerate(refusal.wording);
  return options.includes(EXPORT)
    ? tuple(EXPORTED, binary("re-PCRE2"), source, list(options), compiled)
    : localPattern(compiled);
}

export const makeRegex = (source: Binary, options: readonly Term[], lenient: boolean): TermMap =>
  struct(alias("Regex"), {
    source,
    opts: list(options),
    re_pattern: compilePattern(source, options, lenient),
  });

/** An exported pattern, as one for this machine. */
export const exportedPattern = is.check("not an exported regular expression", (term) => {
  const compiled = tagged(term, EXPORTED, 5)?.[3];
  return compiled !== undefined && isBinary(compiled) ? localPattern(compiled) : undefined;
});

export const regex = is.struct("Regex");

/** The program in a `{:re_pattern, ...}` tuple. */
export function compiledProgram(pattern: Term): Program | undefined {
  const compiled = tupleItems(pattern, 5)?.[4];
  return compiled !== undefined && isBinary(compiled) ? programFor(compiled) : undefined;
}

export const program = is.check(
  "",
  (term) => regex.accept(term) && compiledProgram(field(term, "re_pattern") ?? NIL),
);
