// The attributes of a module that is being defined.

import { warn } from "../../expand";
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
import { TYPESPEC_KINDS, checkBuiltIn, checkDocMetadata } from "./attribute-rules";
import { type Origin, isWrittenOut } from "./origin";

interface Attribute {
  /** Oldest first; at most one unless it accumulates. */
  values: Term[];
  accumulates: boolean;
  /** Where `@` set it, until something reads it. */
  unread?: Origin;
}

export const DOC_KINDS = new Set(["moduledoc", "doc", "typedoc"]);

const ACCUMULATING = [
  ...TYPESPEC_KINDS,
  ..."after_compile after_verify before_compile behaviour compile derive dialyzer external_resource nifs on_definition optional_callbacks".split(
    " ",
  ),
];
const PERSISTED = ["behaviour", "dialyzer", "external_resource", "vsn"];

/** Those that the compiler reads for itself, so never count as unused. */
const BUILT_IN = new Set([...DOC_KINDS, ...PERSISTED, "impl", "deprecated", "file", "on_load"]);

export class Attributes {
  private readonly table = new Map<Atom, Attribute>(
    [...ACCUMULATING, "moduledoc"].map((name) => [
      atom(name),
      { values: [], accumulates: name !== "moduledoc" },
    ]),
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
    else
      this.table.set(name, {
        values: [value],
        accumulates: false,
        unread: origin && isWrittenOut(origin.node) ? origin : undefined,
      });
  }

  /** Where `@` set it, if nothing has read it since. */
  originOf = (name: string): Origin | undefined => this.table.get(atom(name))?.unread;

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
    checkBuiltIn(name.name, value);
    if (name.name === "on_load" && this.has(name))
      throw argumentError("the @on_load attribute can only be set once per module");
    this.put(name, value instanceof Atom ? spelledOut(name.name, value) : value, origin);
  }

  /** A doc is kept as `{line, text}`. A keyword list is metadata, which nothing here shows. */
  private assignDoc(name: Atom, value: Term, origin?: Origin): void {
    const [line, text] = origin ? [origin.env.line, value] : (tupleItems(value, 2) ?? [NIL, value]);
    const metadata = keywordEntries(text);
    if (metadata) return checkDocMetadata(metadata, origin);
    if (typeof line !== "number")
      throw argumentError(
        `@${name.name} is a built-in module attribute for documentation. Module.put_attribute/3 takes it as {line, text}, got: ${show(value)}`,
      );
    if (!isBinary(text) && text !== FALSE && text !== NIL)
      throw argumentError(
        `@${name.name} is a built-in module attribute for documentation. It takes a string, false, nil or a keyword list, got: ${show(text)}`,
      );
    const earlier = this.table.get(name);
    const earlierLine = tupleItems(earlier?.values[0] ?? NIL, 2)?.[0] ?? NIL;
    if (origin && isWrittenOut(origin.node) && earlier?.unread)
      warn(
        origin.env,
        origin.node,
        `redefining @${name.name} attribute previously set at line ${show(earlierLine)}`,
      );
    this.put(name, tuple(line, text), origin);
  }
}

const HOOKS = new Set(["before_compile", "after_compile", "after_verify", "on_definition"]);

/** Where an attribute names a function, an atom is short for a pair. */
function spelledOut(name: string, value: Atom): Term {
  if (HOOKS.has(name)) return tuple(value, atom(`__${name}__`));
  return name === "on_load" ? tuple(value, 0) : value;
}
