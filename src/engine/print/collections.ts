// How lists, tuples, maps and structs are printed. Each gives a plan, which `inspect.ts` carries out.

import { findModule } from "../runtime";
import {
  Atom,
  Cons,
  EMPTY,
  type List,
  NIL,
  type Term,
  TermMap,
  Tuple,
  atom,
  binary,
  compare,
  isCodePoint,
  structName,
  tupleItems,
  unroll,
} from "../term";
import { type Doc, concat } from "./algebra";
import type { Brackets } from "./container";
import { atomKey, atomLiteral, isPrintableCharlist, startsWithAll } from "./escape";
import { type Options, paint } from "./options";
import { type Inspected, Plan } from "./plan";
import { charlistDoc, scalarDoc } from "./scalars";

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

export const keywordPairDoc = (key: Atom, value: Doc, options: Options): Doc =>
  concat(paint(binary(atomKey(key.name)), "atom", options), " ", value);

const keywordPlan = (shape: Brackets, pairs: readonly Pair[], options: Options, hidesMore = false): Plan =>
  new Plan(
    shape,
    pairs.map(([, value]) => value),
    {
      label: (doc, index) => keywordPairDoc(pairs[index][0] as Atom, doc, options),
      hidesMore,
    },
  );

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
  const isText =
    charlists === atom("infer")
      ? isPrintableCharlist(list, printableLimit)
      : charlists === atom("as_charlists") && startsWithAll(list, isCodePoint, printableLimit);
  if (isText) return charlistDoc(list, options);
  const { items, tail } = unroll(list);
  if (!printsAsKeywords(list))
    return new Plan(brackets("[", "]", "list", "maybe", options), items, tail === EMPTY ? {} : { tail });
  const pairs = items.map((pair) => (pair as Tuple).items);
  return keywordPlan(brackets("[", "]", "list", "strict", options), pairs, options);
}

function mapPlan(map: TermMap, options: Options): Plan {
  const shape = brackets("%{", "}", "map", "strict", options);
  const pairs = map.entries();
  if (pairs.every(([key]) => isKeywordKey(key))) return keywordPlan(shape, pairs, options);
  // A map keeps its integers before its floats, but its pairs are printed as `Enum.sort/1` orders them.
  pairs.sort((left, right) => compare(left[0], right[0]) || compare(left[1], right[1]));
  return new Plan(shape, pairs.flat(), { arrow: paint(" => ", "map", options) });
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
  const pairs = fields.map((key) => [key, struct.get(key) ?? NIL]);
  return keywordPlan(brackets(binary(open), close, "map", "strict", options), pairs, options, hidesMore);
}

/** Whether a map has exactly the fields of the struct that it names. Any other prints as a plain map. */
export function isWellFormed(struct: TermMap): boolean {
  const info = findModule(structName(struct)!)?.struct;
  return info?.defaults.size === struct.size && info.fields.every((key) => struct.has(key));
}

/** A struct with no implementation of its own. */
export function structPlan(struct: TermMap, options: Options): Plan {
  const module = structName(struct)!;
  const fields = findModule(module)?.struct?.fields.filter((key) => key.name !== "__exception__");
  return fields
    ? fieldsPlan(struct, atomLiteral(module.name), fields, false, options)
    : mapPlan(struct, options);
}

/** What the built-in implementations do. A struct counts as a map here. */
export function builtInPlan(term: Term, options: Options): Inspected | Plan {
  if (term instanceof Tuple) return new Plan(brackets("{", "}", "tuple", "flex", options), term.items);
  if (term instanceof TermMap) return mapPlan(term, options);
  return scalarDoc(term, options) ?? listPlan(term as List, options);
}
