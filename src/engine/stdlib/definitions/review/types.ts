// The grammar of types.

import { expandFully, warn } from "../../../expand";
import { show, toCode } from "../../../print";
import { type Raised, type Task, isReal, keyOf, loadModule, nested, packageRefusal } from "../../../runtime";
import { argsOf, asRemoteCall, asVariable } from "../../../syntax";
import {
  Atom,
  EMPTY,
  type Term,
  Tuple,
  field,
  isInteger,
  keywordEntries,
  list,
  listItems,
  tupleItems,
} from "../../../term";
import type { Draft, Typespec } from "../draft";
import { readHead } from "../head";
import { withoutColumn } from "../origin";
import { requireStruct } from "../structs";
import { typespecError } from "../typespecs";

export const BUILT_IN_TYPES = new Set([
  ...`any none atom map pid port reference struct tuple float integer neg_integer non_neg_integer pos_integer list
  nonempty_list maybe_improper_list nonempty_maybe_improper_list term arity binary nonempty_binary bitstring
  nonempty_bitstring boolean bool byte char charlist char_list nonempty_charlist fun function identifier iodata iolist
  keyword mfa module no_return node number timeout string nonempty_string dynamic var`
    .split(/\s+/)
    .map((name) => keyOf(name, 0)),
  ..."list/1 nonempty_list/1 as_boolean/1 keyword/1 maybe_improper_list/2 nonempty_improper_list/2 nonempty_maybe_improper_list/2".split(
    " ",
  ),
]);

const DISCOURAGED = new Map([
  ["string/0", "string() type use is discouraged. It means a charlist; a string is String.t()."],
  [
    "nonempty_string/0",
    "nonempty_string() type use is discouraged. It means a charlist; a string is String.t().",
  ],
  ["char_list/0", "the char_list() type is deprecated, use charlist()"],
  ["fun/1", "fun/1 is not valid in typespecs. Write fun(), or (argument -> result)."],
]);

const isEllipsis = (node: Term): boolean => readHead(node)?.name === "...";

function integerIn(node: Term): number | bigint | undefined {
  const negated = argsOf(node, "-", 1)?.[0];
  if (negated !== undefined) return isInteger(negated) ? -negated : undefined;
  const plain = argsOf(node, "+", 1)?.[0] ?? node;
  return isInteger(plain) ? plain : undefined;
}

/** `<<>>`, `<<_::size>>`, `<<_::_*unit>>` or `<<_::size, _::_*unit>>`. */
function isBitsType(segments: readonly Term[]): boolean {
  const isBlank = (node: Term | undefined): boolean =>
    node !== undefined && asVariable(node)?.name.name === "_";
  const shapes = segments.map((segment) => {
    const [value, size] = argsOf(segment, "::", 2) ?? [];
    if (!isBlank(value)) return "invalid";
    const [count, unit] = argsOf(size, "*", 2) ?? [];
    if (isBlank(count) && isInteger(unit) && unit >= 1 && unit <= 256) return "unit";
    return isInteger(size) ? "size" : "invalid";
  });
  return ["", "size", "unit", "size,unit"].includes(shapes.join());
}

/** Checks the types of one typespec. */
export class TypeWalk {
  /** Its variables, each with how often it occurs after the first time. */
  readonly variables = new Map<string, number>();

  constructor(
    private readonly draft: Draft,
    private readonly spec: Typespec,
    private readonly declared: ReadonlyMap<string, Typespec>,
    /** Gets the keys of the declared types that are named. */
    private readonly used: Set<string>,
  ) {}

  *all(nodes: readonly Term[]): Task<void> {
    for (const node of nodes) yield* nested(this.type(node));
  }

  *type(node: Term): Task<void> {
    if (node instanceof Atom || isInteger(node)) return;
    const parts = listItems(node)
      ? this.partsOfList(node)
      : (tupleItems(node, 2) ?? (yield* this.partsOf(node)));
    yield* this.all(parts);
  }

  private error(node: Term, description: string): Raised {
    return typespecError(
      { env: this.spec.env, node: node instanceof Tuple ? node : this.spec.node },
      description,
    );
  }

  private warn(node: Term, message: string): void {
    warn(this.spec.env, withoutColumn(node), message);
  }

  private unexpected(node: Term): Raised {
    return this.error(node, `unexpected expression in typespec: ${toCode(node)}`);
  }

  private partsOfList(node: Term): readonly Term[] {
    const items = listItems(node)!;
    const [parameters, result] = (items.length === 1 && argsOf(items[0], "->", 2)) || [];
    if (result !== undefined) {
      const given = listItems(parameters!) ?? [];
      return given.length === 1 && isEllipsis(given[0]) ? [result] : [...given, result];
    }
    if (items.length > 0 && items.length <= 2 && isEllipsis(items.at(-1)!)) return items.slice(0, -1);
    if (items.length <= 1 || keywordEntries(node)) return items;
    throw this.error(node, `unexpected list in typespec: ${toCode(node)}`);
  }

  /** Checks the node itself, and gives the types inside it. */
  private *partsOf(node: Term): Task<readonly Term[]> {
    if (asRemoteCall(node)) return yield* this.partsOfRemote(node);
    const head = readHead(node);
    if (head?.node !== node) throw this.unexpected(node);
    const { name, parameters } = head;
    if (name === "{}") return parameters;
    if (name === "%{}") return parameters.flatMap((pair) => this.partsOfPair(pair, node));
    if (name === "__aliases__" || name === "__MODULE__") return [];
    if (name === "<<>>") return this.partsOfBits(node, parameters);
    if (name === "...")
      throw this.error(
        node,
        "... in typespecs is only allowed inside lists, as in [term(), ...], or inside functions, as in (... -> term())",
      );
    switch (keyOf(name, parameters.length)) {
      case "|/2":
      case "-/1":
      case "+/1":
      case "@/1":
      case "__block__/1":
        return parameters;
      case "::/2":
        if (asVariable(parameters[0]) && !argsOf(parameters[1], "::", 2)) return [parameters[1]];
        this.warn(node, "invalid type annotation. It is one name, then :: and one type.");
        return [];
      case "../2":
        return yield* this.partsOfRange(node, parameters);
      case "%/2":
        return yield* this.partsOfStruct(node, parameters);
      case "record/1":
      case "record/2":
        return this.partsOfRecord(node, parameters);
      case "sigil_c/2":
        return this.partsOfBits(node, parameters);
      default:
        this.checkName(node, name, parameters.length);
        return parameters;
    }
  }

  private checkName(node: Term, name: string, arity: number): void {
    const key = keyOf(name, arity);
    const uses = asVariable(node) && this.variables.get(name);
    if (uses !== undefined) this.variables.set(name, uses + 1);
    else if (this.declared.has(key)) this.used.add(key);
    else if (DISCOURAGED.has(key)) this.warn(node, DISCOURAGED.get(key)!);
    else if (!BUILT_IN_TYPES.has(key))
      throw this.error(node, `type ${key} undefined (no such type in ${show(this.draft.name)})`);
  }

  private *partsOfRemote(node: Term): Task<readonly Term[]> {
    const { receiver, name, args } = asRemoteCall(node)!;
    const attribute = asVariable(argsOf(receiver, "@", 1)?.[0] ?? EMPTY);
    const module = attribute
      ? this.draft.attributes.get(attribute.name)
      : yield* expandFully(receiver, this.spec.env);
    if (!(module instanceof Atom)) throw this.error(node, `invalid remote in typespec: ${toCode(node)}`);
    if (module === this.draft.name) this.checkName(node, name.name, args.length);
    return args;
  }

  private partsOfBits(node: Term, segments: readonly Term[]): readonly Term[] {
    if (isBitsType(segments)) return [];
    throw this.error(
      node,
      "invalid binary specification, expected <<_::size>>, <<_::_*unit>>, or <<_::size, _::_*unit>> with size being non-negative integers, and unit being an integer between 1 and 256",
    );
  }

  private *partsOfRange(node: Term, bounds: readonly Term[]): Task<readonly Term[]> {
    yield* this.all(bounds);
    const [first, last] = bounds.map(integerIn);
    if (first !== undefined && last !== undefined && first < last) return [];
    throw this.error(
      node,
      "invalid range specification, expected both sides to be integers, with the left side lower than the right side",
    );
  }

  private partsOfPair(pair: Term, map: Term): readonly Term[] {
    const [key, value] = tupleItems(pair, 2) ?? [];
    if (key !== undefined)
      return [(argsOf(key, "required", 1) ?? argsOf(key, "optional", 1) ?? [key])[0], value];
    throw this.error(
      map,
      argsOf(pair, "|", 2)
        ? "invalid map specification. Put parentheses around a key that has | in it."
        : `invalid map specification: ${toCode(map)}`,
    );
  }

  private *partsOfStruct(node: Term, [written, map]: readonly Term[]): Task<readonly Term[]> {
    const name = yield* expandFully(written, this.spec.env);
    if (!(name instanceof Atom)) throw this.unexpected(node);
    const given = keywordEntries(list(argsOf(map, "%{}") ?? []));
    if (!given) throw this.error(node, `expected key-value pairs in struct ${show(name)}`);
    // A type does nothing when code runs, so it may name a struct that only real Elixir has.
    if (!(yield* loadModule(name)) && (packageRefusal(name) || (yield* isReal(name))))
      return given.map(([, type]) => type);
    const { fields } = yield* requireStruct(name, this.spec.env);
    return this.typesOfFields(node, given, fields, (key) => `${show(key)} on struct ${show(name)}`);
  }

  private partsOfRecord(node: Term, [name, given = EMPTY]: readonly Term[]): readonly Term[] {
    if (!(name instanceof Atom))
      throw this.error(node, "invalid record specification, expected the record name to be an atom literal");
    const record = this.draft.attributes.all("__records__").find((each) => field(each, "name") === name);
    if (!record) throw this.error(node, `unknown record ${show(name)}`);
    const fields = listItems(field(record, "fields")!)!;
    return this.typesOfFields(
      node,
      keywordEntries(given) ?? [],
      fields,
      (key) => `${key.name} on record ${show(name)}`,
    );
  }

  private typesOfFields(
    node: Term,
    given: readonly [Atom, Term][],
    fields: readonly Term[],
    describe: (key: Atom) => string,
  ): Term[] {
    return given.map(([key, type]) => {
      if (!fields.includes(key)) throw this.error(node, `undefined field ${describe(key)}`);
      return type;
    });
  }
}
