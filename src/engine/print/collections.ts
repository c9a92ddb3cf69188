// How lists, tuples, maps and structs are printed. Each gives a plan, which `inspect.ts` carries out.

import { findModule } from "../runtime";
import {
  Atom,
  Cons,
  EMPTY,
  type List,
  type Term,
  TermMap,
  Tuple,
  atom,
  binary,
  compare,
  structName,
  tupleItems,
  unroll,
} from "../term";
import { type Doc, concat, cons } from "./algebra";
import { type Brackets, container } from "./container";
import { atomKey, atomLiteral, isPrintableCharlist } from "./escape";
import { type Options, paint } from "./options";
import { charlistDoc, scalarDoc } from "./scalars";

/** Terms to print, each under its limit, and how to put their documents together. */
export class Plan {
  constructor(
    readonly parts: readonly Term[],
    readonly limitAt: (index: number) => number,
    readonly assemble: (docs: Doc[]) => Doc,
  ) {}
}

type Pair = readonly Term[];

const brackets = (
  open: string,
  close: string,
  kind: string,
  breaks: Brackets["breaks"],
  options: Options,
) => ({
  open: paint(open, kind, options),
  close: paint(close, kind, options),
  separator: paint(",", kind, options),
  breaks,
});

const withinLimit = <Item>(items: readonly Item[], { limit }: Options): readonly Item[] =>
  limit >= 0 && limit < items.length ? items.slice(0, limit) : items;

function sequencePlan(shape: Brackets, items: readonly Term[], tail: Term, options: Options): Plan {
  const shown = withinLimit(items, options);
  const truncated = shown.length < items.length;
  const improper = tail !== EMPTY && !truncated;
  return new Plan(
    improper ? [...shown, tail] : shown,
    (index) => options.limit - Math.min(index + 1, shown.length),
    (docs) => container(shape, { docs, truncated, improper }),
  );
}

export const keywordPairDoc = (key: Atom, value: Doc, options: Options): Doc =>
  concat(paint(binary(atomKey(key.name)), "atom", options), " ", value);

function keywordPlan(shape: Brackets, pairs: readonly Pair[], options: Options, hidesMore = false): Plan {
  const shown = withinLimit(pairs, options);
  return new Plan(
    shown.map(([, value]) => value),
    (index) => options.limit - index - 1,
    (values) =>
      container(shape, {
        docs: values.map((value, index) => keywordPairDoc(shown[index][0] as Atom, value, options)),
        truncated: hidesMore || shown.length < pairs.length,
      }),
  );
}

const isKeywordKey = (key: Term | undefined): boolean =>
  key instanceof Atom && !key.name.startsWith("Elixir.");

/** Whether a list prints as `[key: value]`. */
export function printsAsKeywords(items: Term): boolean {
  let rest = items;
  while (rest instanceof Cons && isKeywordKey(tupleItems(rest.head, 2)?.[0])) rest = rest.tail;
  return rest === EMPTY;
}

function listPlan(list: List, options: Options): Doc | Plan {
  if (list === EMPTY) return paint("[]", "list", options);
  const { charlists, printableLimit } = options;
  if (charlists === atom("as_charlists")) return charlistDoc(list, options);
  if (charlists === atom("infer") && isPrintableCharlist(list, printableLimit))
    return charlistDoc(list, options);
  const { items, tail } = unroll(list);
  if (!printsAsKeywords(list))
    return sequencePlan(brackets("[", "]", "list", "maybe", options), items, tail, options);
  const pairs = items.map((pair) => (pair as Tuple).items);
  return keywordPlan(brackets("[", "]", "list", "strict", options), pairs, options);
}

function mapPlan(map: TermMap, options: Options): Plan {
  const shape = brackets("%{", "}", "map", "strict", options);
  const pairs = map.entries();
  if (pairs.every(([key]) => isKeywordKey(key))) return keywordPlan(shape, pairs, options);
  // A map keeps its integers before its floats, but they are printed by value.
  pairs.sort(([left], [right]) => compare(left, right));
  const shown = withinLimit(pairs, options);
  const arrow = paint(" => ", "map", options);
  return new Plan(
    shown.flat(),
    (index) => options.limit - (index >> 1) - 1,
    (docs) =>
      container(shape, {
        docs: shown.map((_, index) => cons(cons(docs[2 * index], arrow), docs[2 * index + 1])),
        truncated: shown.length < pairs.length,
      }),
  );
}

/** `%Name{field: value}`, or `#Name<field: value, ...>` for a struct that hides some fields. */
export function fieldsPlan(
  struct: TermMap,
  name: string,
  fields: readonly Atom[],
  hidesMore: boolean,
  options: Options,
): Plan {
  const [open, close] = hidesMore ? [`#${name}<`, ">"] : [`%${name}{`, "}"];
  const pairs = fields.map((key) => [key, struct.get(key)!]);
  return keywordPlan(brackets(binary(open), close, "map", "strict", options), pairs, options, hidesMore);
}

/** A struct with no implementation of its own. It prints as a map unless it has exactly its module's fields. */
export function structPlan(struct: TermMap, options: Options): Plan {
  const module = structName(struct)!;
  const info = findModule(module)?.struct;
  if (info?.defaults.size !== struct.size || !info.fields.every((key) => struct.has(key)))
    return mapPlan(struct, options);
  const fields = info.fields.filter((key) => key.name !== "__exception__");
  return fieldsPlan(struct, atomLiteral(module.name), fields, false, options);
}

/** What the built-in implementations do. A struct counts as a map here. */
export function builtInPlan(term: Term, options: Options): Doc | Plan {
  if (term instanceof Tuple)
    return sequencePlan(brackets("{", "}", "tuple", "flex", options), term.items, EMPTY, options);
  if (term instanceof TermMap) return mapPlan(term, options);
  return scalarDoc(term, options) ?? listPlan(term as List, options);
}
