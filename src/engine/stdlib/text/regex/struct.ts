// The `%Regex{}` struct: from a source and options to it, and from it to a program.

import { show } from "../../../print";
import { badArgument, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  type Binary,
  type Term,
  type TermMap,
  alias,
  atom,
  binary,
  equals,
  field,
  isBinary,
  list,
  rawBinary,
  struct,
  tuple,
  tupleItems,
} from "../../../term";
import { parsePattern } from "./parse";
import { type Program, assemble } from "./program";
import type { Settings } from "./tree";

/** The version of PCRE whose syntax and behaviour this follows. */
export const VERSION = tuple(binary("8.45 2021-06-15"), atom("little"));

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
]);

/** The options for a sigil's letters, last letter first; or the letters from the first unknown one on. */
export function modifiersToOptions(letters: Binary): Term[] | Binary {
  const unknown = Array.from(letters).findIndex((letter) => !MODIFIERS.has(letter));
  if (unknown >= 0) return rawBinary(letters.slice(unknown));
  return Array.from(letters)
    .reverse()
    .flatMap((letter) => MODIFIERS.get(letter)!);
}

/** `undefined` if no letters spell these options. */
export function optionsToModifiers(options: readonly Term[]): string | undefined {
  let letters = "";
  for (let index = 0; index < options.length;) {
    const found = [...MODIFIERS].find(([, meant]) =>
      equals(list(meant), list(options.slice(index, index + meant.length))),
    );
    if (!found) return undefined;
    letters = found[0] + letters;
    index += found[1].length;
  }
  return letters;
}

const SETTINGS: readonly (keyof Settings)[] = [
  "caseless",
  "multiline",
  "dotall",
  "extended",
  "ungreedy",
  "dupnames",
  "unicode",
  "ucp",
  "anycrlf",
  "anchored",
  "firstline",
  "dollar_endonly",
  "no_auto_capture",
];

function settingOf(option: Term): string {
  if (equals(option, ANYCRLF)) return "anycrlf";
  if (option instanceof Atom && SETTINGS.some((name) => name === option.name)) return option.name;
  if (/^(?:\{:newline,|:bsr_|:never_utf$|:no_start_optimize$)/.test(show(option)))
    throw notAvailable(`the regex option ${show(option)}`);
  throw badArgument(2, "invalid options");
}

const CACHE_SIZE = 500;
const programs = new Map<Binary, Program>();

/** A compiled pattern is a digit for each setting and then the source, so equal regexes are equal terms. */
function programFor(compiled: Binary): Program {
  let program = programs.get(compiled);
  if (!program) {
    const settings = Object.fromEntries(
      SETTINGS.map((name, index) => [name, compiled[index] === "1"]),
    ) as Settings;
    program = assemble(parsePattern(rawBinary(compiled.slice(SETTINGS.length)), settings));
    if (programs.size >= CACHE_SIZE) programs.clear();
    programs.set(compiled, program);
  }
  return program;
}

/** Throws `PatternError`. */
export function makeRegex(source: Binary, options: readonly Term[]): TermMap {
  const chosen = options.map(settingOf);
  const compiled = rawBinary(SETTINGS.map((name) => Number(chosen.includes(name))).join("") + source);
  const { groupCount, settings } = programFor(compiled);
  return struct(alias("Regex"), {
    source,
    opts: list(options),
    re_pattern: tuple(
      atom("re_pattern"),
      groupCount,
      Number(settings.unicode),
      Number(settings.anycrlf),
      compiled,
    ),
    re_version: VERSION,
  });
}

export const regex = is.struct("Regex");

/** The program in a `{:re_pattern, ...}` tuple. */
export function compiledProgram(pattern: Term): Program | undefined {
  const compiled = tupleItems(pattern, 5)?.[4];
  return compiled !== undefined && isBinary(compiled) ? programFor(compiled) : undefined;
}

export const program = is.check(
  "",
  (term) => regex.accept(term) && compiledProgram(field(term, "re_pattern")!),
);
