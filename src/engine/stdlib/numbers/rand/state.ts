// A generator as the term that `:rand` hands out, and from a seed.

import { erlangError, functionClause, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  NIL,
  type Term,
  Tuple,
  atom,
  atomMap,
  field,
  fromBigInt,
  isInteger,
  list,
  listItems,
  tuple,
  tupleItems,
  unroll,
} from "../../../term";
import { ALGORITHMS, type AlgorithmName, type RandomAlgorithm, type Words, splitMix } from "./algorithms";
import { RandomGenerator } from "./generator";

const NAMES = Object.keys(ALGORITHMS) as AlgorithmName[];
const named = is.oneOf(...NAMES);

const HANDLERS = new Map(
  NAMES.map((name) => {
    const { bits, weakBits, isLegacy }: RandomAlgorithm = ALGORITHMS[name];
    const facts: Record<string, Term> = isLegacy
      ? { max: fromBigInt((1n << bits) - 1n) }
      : { bits: Number(bits), ...(weakBits > 0n && { weak_low_bits: Number(weakBits) }) };
    return [name, atomMap({ type: atom(name), ...facts })];
  }),
);

const NAMES_BY_HANDLER = new Map<Term, AlgorithmName>(
  [...HANDLERS].map(([name, handler]) => [handler, name]),
);

export const algorithmName = is.check("", (term) => {
  if (term === atom("dummy")) throw notAvailable("the random number algorithm :dummy");
  return term === atom("default") ? "exsss" : named.accept(term);
});

/** One word stands alone, two share a list cell, and sixteen are a queue of two lists. */
function wordsTerm({ words, turned }: RandomGenerator): Term {
  if (words.length === 2) return new Cons(fromBigInt(words[0]), fromBigInt(words[1]));
  const terms = words.map(fromBigInt);
  if (terms.length === 1) return terms[0];
  return tuple(
    list(terms.slice(0, terms.length - turned)),
    list(terms.slice(terms.length - turned).reverse()),
  );
}

export const stateOf = (generator: RandomGenerator): Term =>
  tuple(HANDLERS.get(generator.name)!, wordsTerm(generator));
export const exported = (generator: RandomGenerator): Term =>
  tuple(atom(generator.name), wordsTerm(generator));

function queued({ items: [front, back] }: Tuple): [words: Term[], turned: number] {
  const behind = unroll(back).items.reverse();
  return [unroll(front).items.concat(behind), behind.length];
}

/** A state, or an exported one. */
export const state = is.check("", (term) => {
  const [handler, held] = tupleItems(term, 2) ?? [NIL, NIL];
  const name = NAMES_BY_HANDLER.get(handler) ?? algorithmName.accept(field(handler, "type") ?? handler);
  const [words, turned] =
    held instanceof Cons ? [[held.head, held.tail], 0] : held instanceof Tuple ? queued(held) : [[held], 0];
  return name && words.length === ALGORITHMS[name].size && words.every(isInteger)
    ? new RandomGenerator(
        name,
        words.map((word) => BigInt(word)),
        turned,
      )
    : undefined;
});

function givenWords(seeds: readonly Term[], { size, bits }: RandomAlgorithm): Words {
  if (!seeds.every(isInteger)) throw erlangError("non_integer_seed");
  if (seeds.length > size) throw erlangError("too_many_seed_integers");
  const words = Array.from({ length: size }, (_, index) =>
    BigInt.asUintN(Number(bits), BigInt(seeds[index] ?? 0)),
  );
  if (words.every((word) => word === 0n)) throw erlangError("zero_seed");
  return words;
}

/** From an integer, a tuple of three, or a list of the words themselves. */
export function seeded(name: AlgorithmName, seed: Term): RandomGenerator {
  const algorithm: RandomAlgorithm = ALGORITHMS[name];
  if (isInteger(seed))
    return new RandomGenerator(name, splitMix([BigInt(seed)], algorithm.size, algorithm.bits));
  const [seeds, triple] = [listItems(seed), tupleItems(seed, 3)];
  if (seeds) return new RandomGenerator(name, givenWords(seeds, algorithm));
  if (!triple?.every(isInteger)) throw functionClause("rand", "seed_s", [atom(name), seed]);
  return new RandomGenerator(name, algorithm.fromTriple(triple.map(BigInt)));
}
