// Reads one switch of a command line.

import { show } from "../../../print";
import { argumentError } from "../../../runtime";
import {
  Atom,
  type Binary,
  EMPTY,
  FALSE,
  NIL,
  TRUE,
  type Term,
  atom,
  bool,
  existingAtom,
  keywordFlag,
  keywordGet,
  oneOrMany,
  rawBinary,
  textOf,
  tupleItems,
} from "../../../term";
import { slice } from "../../binaries/utf8";
import { parseFloatText, parseInteger } from "../../numbers/numerals";
import { innerClause } from "../../support/refusals";
import { graphemes } from "../graphemes";
import { makeRegex } from "../regex/struct";
import { PatternError } from "../regex/tree";

const KINDS = ["boolean", "count", "integer", "float", "string", "regex", "keep"];

/** Likely names of switches that exist as atoms in any running Elixir, without being written in the program. */
const BUILT_IN_ATOMS = `all append args async author auto base binary build cache check clean color colors
  columns command compile config copy count create cwd data date debug default delete
  delimiter depth description dir directory enable encoding env exclude extra file
  filter flag force format global group header help host id include index info init
  input interactive json key label length level limit line lines link list local log
  max message min mode module name number offset only other out output path pattern
  port prefix pretty print raw recursive remove reverse root run seed separator server
  short silent size skip sort source start status step strict suffix tag target text
  time timeout title token trace type unknown unlock update upcase user value verbose
  version width words yes`.split(/\s+/);

type Reading =
  | { readonly tag: "ok"; readonly key: Atom; readonly value: Term }
  | { readonly tag: "invalid" | "undefined"; readonly key: Binary; readonly value: Term };

function declaredSwitches(declarations: Term): Map<Term, string[]> {
  const switches = new Map<Term, string[]>();
  for (const declaration of oneOrMany(declarations)) {
    const pair = tupleItems(declaration, 2);
    if (!pair) throw innerClause("OptionParser", "parse", 2);
    const kinds = oneOrMany(pair[1]);
    const invalid = kinds.filter((kind) => !(kind instanceof Atom && KINDS.includes(kind.name)));
    if (invalid.length > 0)
      throw argumentError(`invalid switch types/modifiers: ${invalid.map((kind) => show(kind)).join(", ")}`);
    if (!switches.has(pair[0]))
      switches.set(
        pair[0],
        kinds.map((kind) => (kind as Atom).name),
      );
  }
  return switches;
}

const isValue = (argument: string): boolean => !/^-[^ \d]/.test(argument);

/** The regex that the value of a switch spells, or why there is none. */
export function regexIn(value: Binary): Term | PatternError {
  try {
    return makeRegex(value, [atom("unicode"), atom("ucp")], false);
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

function converted(kinds: readonly string[], value: Binary): Term | undefined {
  if (kinds.includes("boolean"))
    return value === "true" || value === "false" ? bool(value === "true") : undefined;
  if (kinds.includes("count")) return undefined;
  if (kinds.includes("integer")) return parseInteger(value, 10);
  if (kinds.includes("regex")) {
    const regex = regexIn(value);
    return regex instanceof PatternError ? undefined : regex;
  }
  if (!kinds.includes("float")) return value;
  return value.includes(",") ? undefined : parseFloatText(value.replace(/^([+-]?\d+)(?=[eE]|$)/, "$1.0"));
}

export class SwitchReader {
  readonly switches: Map<Term, string[]>;
  readonly isStrict: boolean;
  /** The arguments that are left, the next one last. */
  readonly pending: Binary[];

  constructor(
    argv: readonly Binary[],
    private readonly options: Term,
  ) {
    const [strict, loose] = [keywordGet(options, "strict"), keywordGet(options, "switches")];
    if (strict && loose) throw argumentError(":switches and :strict cannot be given together");
    this.switches = declaredSwitches(strict ?? loose ?? EMPTY);
    this.isStrict = strict !== undefined;
    this.pending = argv.toReversed();
  }

  get rest(): Binary[] {
    return this.pending.toReversed();
  }

  /** `undefined` if no switch comes next. */
  next(): Reading | undefined {
    const argument = this.pending.at(-1);
    if (argument === undefined || argument === "--" || isValue(argument)) return undefined;
    this.pending.pop();
    const equals = argument.indexOf("=");
    const [written, value] =
      equals < 0 ? [argument] : [slice(argument, 0, equals), slice(argument, equals + 1)];
    const isLong = written.startsWith("--");
    if (isLong ? written.includes("_") : /^-.+[_-]/s.test(written) && !this.aliased(written))
      return { tag: "undefined", key: written, value: value ?? NIL };
    if (isLong || this.aliased(written)) return this.read(written, value);
    // Of several letters, the last takes the value. A digit starts one, as `=` does.
    const [, letters, given] = /^-([^\d=]*)(?:=|(?=\d))?(.*)$/s.exec(argument)!;
    const [first = "", ...others] = graphemes(rawBinary(letters));
    const attached = letters.length + 1 < argument.length ? rawBinary(given) : undefined;
    if (others.length === 0) return this.read(rawBinary(`-${first}`), attached);
    this.pending.push(rawBinary(`-${others.pop()}${attached === undefined ? "" : `=${attached}`}`));
    for (const letter of others.reverse()) this.pending.push(rawBinary(`-${letter}`));
    return this.read(rawBinary(`-${first}`), undefined);
  }

  private aliased(written: Binary): Atom | undefined {
    const target = keywordGet(keywordGet(this.options, "aliases") ?? EMPTY, textOf(slice(written, 1)));
    return target instanceof Atom ? target : undefined;
  }

  private named(text: Binary): Atom | undefined {
    const name = textOf(text).replaceAll("-", "_");
    return keywordFlag(this.options, "allow_nonexistent_atoms") || BUILT_IN_ATOMS.includes(name)
      ? atom(name)
      : existingAtom(name);
  }

  keyOf(written: Binary): Atom | undefined {
    return written.startsWith("--") ? this.named(slice(written, 2)) : this.aliased(written);
  }

  private read(written: Binary, given: Binary | undefined): Reading {
    const negated = written.startsWith("--no-") ? this.named(slice(written, 5)) : undefined;
    if (negated && this.switches.get(negated)?.includes("boolean"))
      return given === undefined
        ? { tag: "ok", key: negated, value: FALSE }
        : { tag: "invalid", key: written, value: given };
    const key = this.keyOf(written);
    const kinds = key && this.switches.get(key);
    if (key && !kinds && this.isStrict) return { tag: "undefined", key: written, value: given ?? NIL };
    if (key && given === undefined && kinds?.some((kind) => kind === "boolean" || kind === "count"))
      return { tag: "ok", key, value: kinds.includes("count") ? 1 : TRUE };
    const text = given ?? (isValue(this.pending.at(-1) ?? "--") ? this.pending.pop() : undefined);
    if (!key) return { tag: "undefined", key: written, value: text ?? TRUE };
    const value = !kinds ? (text ?? TRUE) : text === undefined ? undefined : converted(kinds, text);
    return value === undefined
      ? { tag: "invalid", key: written, value: text ?? NIL }
      : { tag: "ok", key, value };
  }
}
