import { show } from "../../print";
import { type Accepted, checkedFloat, functionClause, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  Float,
  type Term,
  UNDEFINED,
  atom,
  atomMap,
  field,
  fromBigInt,
  fromBytes,
  isInteger,
  toDouble,
  tuple,
  tupleItems,
} from "../../term";
import { checkSize } from "../collections/building";
import { dictionaryGet, dictionaryPut } from "../processes/dictionary";
import { Xorshift } from "./xorshift";

const { def } = library("rand", "Pseudo-random numbers. Each process has a state of its own.");

const SEED_KEY = atom("rand_seed");
const EXSSS = atom("exsss");
const ALGORITHM = atomMap({ type: EXSSS, bits: 58 });
const OTHER_ALGORITHMS = ["exro928ss", "exrop", "exs1024s", "exsp", "exs64", "exsplus", "exs1024", "dummy"];

const algorithm = is.check("", (term) => {
  if (term instanceof Atom && OTHER_ALGORITHMS.includes(term.name))
    throw notAvailable(`the random number algorithm ${show(term)}`, "Use :exsss, the default.");
  return term === EXSSS || term === atom("default") ? EXSSS : undefined;
});

/** A state, or an exported one. */
const state = is.check("", (term) => {
  const [handler, words] = tupleItems(term, 2) ?? [];
  if (!(words instanceof Cons) || !algorithm.accept(field(handler, "type") ?? handler)) return undefined;
  return isInteger(words.head) && isInteger(words.tail)
    ? new Xorshift(BigInt(words.head), BigInt(words.tail))
    : undefined;
});

const seed = is.check("", (term) => {
  if (isInteger(term)) return Xorshift.fromInteger(BigInt(term));
  const triple = tupleItems(term, 3);
  return triple?.every(isInteger) ? Xorshift.fromTriple(triple.map(BigInt)) : undefined;
});

const wordsOf = ({ older, newer }: Xorshift): Term => new Cons(fromBigInt(older), fromBigInt(newer));
const stateOf = (generator: Xorshift): Term => tuple(ALGORITHM, wordsOf(generator));
const unseeded = (): Xorshift => Xorshift.fromInteger(BigInt(Math.floor(Math.random() * 2 ** 53)));
const stored = (): Xorshift | undefined => state.accept(dictionaryGet(SEED_KEY) ?? SEED_KEY);

function store(generator: Xorshift): Term {
  const term = stateOf(generator);
  dictionaryPut(SEED_KEY, term);
  return term;
}

for (const [name, doc, finish] of [
  ["seed", "Seeds this process's generator", store],
  ["seed_s", "Makes a state to pass around", stateOf],
] as const) {
  def(
    `${name}(algorithm_or_state)`,
    [is.either(state, algorithm)],
    `${doc}, from a state or else by chance.`,
    (given) => finish(given instanceof Xorshift ? given : unseeded()),
  );
  def(
    `${name}(algorithm, seed)`,
    [algorithm, seed],
    `${doc}, from an integer or a tuple of three.`,
    (_, generator) => finish(generator),
  );
}

def("export_seed()", [], "This process's state in a form that `seed/1` takes, or `:undefined`.", () => {
  const generator = stored();
  return generator ? tuple(EXSSS, wordsOf(generator)) : UNDEFINED;
});
def("export_seed_s(state)", [state], "A state in a form that `seed/1` takes.", (generator) =>
  tuple(EXSSS, wordsOf(generator)),
);

/** Declares `name`, which draws from the process's state, and `name_s`, which takes a state and gives the next. */
function defdraw<const Checks extends readonly is.Check<unknown>[]>(
  name: string,
  parameters: readonly string[],
  checks: Checks,
  doc: string,
  draw: (generator: Xorshift, ...args: Accepted<Checks>) => Term,
): void {
  const terms = parameters.map(() => is.term);
  const drawFrom = (generator: Xorshift, args: Term[]): Term => {
    const accepted = checks.map((check, index) => check.accept(args[index]));
    if (accepted.includes(undefined))
      throw functionClause("rand", `${name}_s`, [...args, stateOf(generator)]);
    return draw(generator, ...(accepted as Accepted<Checks>));
  };
  def(`${name}(${parameters.join(", ")})`, terms, doc, (...args) => {
    const generator = stored() ?? unseeded();
    const value = drawFrom(generator, args);
    store(generator);
    return value;
  });
  def(
    `${name}_s(${[...parameters, "state"].join(", ")})`,
    [...terms, state],
    `${doc} Gives \`{value, next_state}\`.`,
    (...args) => {
      const generator = args.pop() as Xorshift;
      return tuple(drawFrom(generator, args as Term[]), stateOf(generator));
    },
  );
}

/** By the Box-Muller transform. */
const normal = (generator: Xorshift): number =>
  Math.sqrt(-2 * Math.log(generator.fineFraction())) * Math.cos(2 * Math.PI * generator.fraction());

defdraw(
  "uniform",
  [],
  [],
  "A float from 0.0 up to, but not including, 1.0.",
  (generator) => new Float(generator.fraction()),
);
defdraw(
  "uniform",
  ["n"],
  [is.where(is.integer, (range) => range >= 1)],
  "An integer from 1 to `n`.",
  (generator, range) => fromBigInt(generator.below(BigInt(range)) + 1n),
);
defdraw(
  "uniform_real",
  [],
  [],
  "A random fraction that is above zero and below one.",
  (generator) => new Float(generator.fineFraction()),
);
defdraw(
  "normal",
  [],
  [],
  "A float from the standard normal distribution.",
  (generator) => new Float(normal(generator)),
);
defdraw(
  "normal",
  ["mean", "variance"],
  [is.number, is.number],
  "A float from a normal distribution.",
  (generator, mean, variance) =>
    checkedFloat(toDouble(mean) + Math.sqrt(toDouble(variance)) * normal(generator)),
);
defdraw("bytes", ["n"], [is.count], "A binary of `n` random bytes.", (generator, count) => {
  checkSize(count);
  return fromBytes(generator.bytes(count));
});
