// The attributes of a module that is being defined.

import { type Env, warn } from "../../expand";
import { show } from "../../print";
import { argumentError } from "../../runtime";
import {
  Atom,
  FALSE,
  NIL,
  type Term,
  atom,
  isBinary,
  isList,
  keywordEntries,
  list,
  tuple,
  tupleItems,
} from "../../term";

/** A node of the user's code with its surroundings: where a warning or an error points. */
export interface Origin {
  readonly env: Env;
  readonly node: Term;
}

interface Attribute {
  /** Oldest first; at most one unless it accumulates. */
  values: Term[];
  accumulates: boolean;
  /** Where `@` set it, until something reads it. */
  unread?: Origin;
}

export const TYPESPEC_KINDS = new Set(["type", "typep", "opaque", "spec", "callback", "macrocallback"]);
export const DOC_KINDS = new Set(["moduledoc", "doc", "typedoc"]);

const ACCUMULATING = [
  ...TYPESPEC_KINDS,
  ..."after_compile after_verify before_compile behaviour compile derive dialyzer external_resource on_definition optional_callbacks".split(
    " ",
  ),
];
const PERSISTED = ["vsn", "behaviour", "dialyzer", "external_resource"];

/** Those that the compiler reads for itself, so never count as unused. */
const BUILT_IN = new Set([...DOC_KINDS, ...PERSISTED, "impl", "deprecated", "file", "on_load", "nifs"]);

export class Attributes {
  private readonly table = new Map<Atom, Attribute>(
    ACCUMULATING.map((name) => [atom(name), { values: [], accumulates: true }]),
  );
  private readonly persisted = new Set(PERSISTED.map(atom));

  names = (): Atom[] => [...this.table.keys()];

  has = (name: Atom): boolean => this.table.has(name);

  register(name: Atom, options: { accumulate: boolean; persist: boolean }): void {
    const attribute = this.table.get(name) ?? { values: [], accumulates: false };
    if (options.accumulate && !attribute.accumulates) attribute.values = [];
    attribute.accumulates ||= options.accumulate;
    this.table.set(name, attribute);
    if (options.persist) this.persisted.add(name);
  }

  put(name: Atom, value: Term, origin?: Origin): void {
    const attribute = this.table.get(name);
    if (attribute?.accumulates) attribute.values.push(value);
    else this.table.set(name, { values: [value], accumulates: false, unread: origin });
  }

  /** Oldest first. */
  all(name: Atom | string): readonly Term[] {
    const attribute = this.table.get(typeof name === "string" ? atom(name) : name);
    if (attribute) attribute.unread = undefined;
    return attribute?.values ?? [];
  }

  /** As `@name` reads it: an accumulated list has the latest value first. */
  get(name: Atom): Term | undefined {
    const values = this.all(name);
    return this.table.get(name)?.accumulates ? list(values.toReversed()) : values[0];
  }

  /** Removes the value and returns it. An attribute that accumulates goes on doing so. */
  take(key: Atom | string): Term | undefined {
    const name = typeof key === "string" ? atom(key) : key;
    const value = this.get(name);
    const attribute = this.table.get(name);
    if (attribute?.accumulates) attribute.values = [];
    else this.table.delete(name);
    return value;
  }

  /** As `__info__(:attributes)` lists them. */
  persistedValues(): [Atom, Term][] {
    return [...this.persisted].flatMap((name) =>
      this.all(name).map((value): [Atom, Term] => [name, isList(value) ? value : list([value])]),
    );
  }

  warnOfUnread(): void {
    for (const [{ name }, { unread }] of this.table) {
      if (!unread) continue;
      if (["doc", "typedoc", "impl", "deprecated"].includes(name))
        warn(
          unread.env,
          unread.node,
          `module attribute @${name} was set but no ${name === "typedoc" ? "type" : "definition"} follows it`,
        );
      else if (!BUILT_IN.has(name))
        warn(unread.env, unread.node, `module attribute @${name} was set but never used`);
    }
  }

  /** Sets an attribute for the user, holding the built-in ones to their rules. */
  assign(name: Atom, value: Term, origin?: Origin): void {
    if (DOC_KINDS.has(name.name)) return this.assignDoc(name, value, origin);
    const problem = problemWith(name.name, value);
    if (problem) throw argumentError(problem);
    const isHook = HOOKS.has(name.name) && value instanceof Atom;
    this.put(name, isHook ? tuple(value, atom(`__${name.name}__`)) : value, origin);
  }

  /** A doc is kept as `{line, text}`. A keyword list is metadata, which nothing here shows. */
  private assignDoc(name: Atom, value: Term, origin?: Origin): void {
    const [line, text] = origin ? [origin.env.line, value] : (tupleItems(value, 2) ?? [NIL, value]);
    if (keywordEntries(text)) return;
    if (typeof line !== "number")
      throw argumentError(
        `@${name.name} is a built-in module attribute for documentation. Module.put_attribute/3 takes it as {line, text}, got: ${show(value)}`,
      );
    if (!isBinary(text) && text !== FALSE && text !== NIL)
      throw argumentError(
        `@${name.name} is a built-in module attribute for documentation. It takes a string, false, nil or a keyword list, got: ${show(text)}`,
      );
    const earlier = this.table.get(name);
    const [earlierLine, earlierText] = tupleItems(earlier?.values[0] ?? NIL, 2) ?? [];
    if (origin && earlier?.unread && earlierText !== FALSE)
      warn(
        origin.env,
        origin.node,
        `redefining @${name.name} attribute previously set at line ${show(earlierLine)}`,
      );
    this.put(name, tuple(line, text), origin);
  }
}

const HOOKS = new Set(["before_compile", "after_compile", "after_verify", "on_definition"]);

function problemWith(name: string, value: Term): string | undefined {
  const builtIn = (purpose: string, expected: string): string =>
    `@${name} is a built-in module attribute ${purpose}. It takes ${expected}, got: ${show(value)}`;
  if (TYPESPEC_KINDS.has(name))
    return "attributes type, typep, opaque, spec, callback, and macrocallback must be set directly via the @ notation";
  if (name === "behaviour" && !(value instanceof Atom))
    return `@behaviour expects a module, got: ${show(value)}`;
  if (name === "impl" && (!(value instanceof Atom) || value === NIL))
    return builtIn("that marks the next definition as a callback implementation", "a module or a boolean");
  if (name === "deprecated" && !isBinary(value))
    return builtIn("that annotates a definition as deprecated", "the reason as a string");
  if (name === "external_resource" && !isBinary(value))
    return builtIn("used for specifying file dependencies", "a path as a string");
  if (name === "file" && !isBinary(tupleItems(value, 2)?.[0] ?? value))
    return builtIn(
      "that annotates the file and line the next definition comes from",
      "a string or {string, line}",
    );
  return undefined;
}
