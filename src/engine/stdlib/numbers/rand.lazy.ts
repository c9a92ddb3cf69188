import { type Accepted, checkedFloat, erlangError, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Float, type Term, UNDEFINED, atom, fromBigInt, fromBytes, list, toDouble, tuple } from "../../term";
import { checkSize } from "../collections/building";
import { dictionaryGet, dictionaryPut } from "../signals/dictionary";
import type { AlgorithmName } from "./rand/algorithms";
import { RandomGenerator } from "./rand/generator";
import { jumped } from "./rand/jump";
import { algorithmName, exported, seeded, state, stateOf } from "./rand/state";

const { def } = library("rand", "Pseudo-random numbers. Each process has a state of its own.");

const SEED_KEY = atom("rand_seed");
const unseeded = (name: AlgorithmName = "exsss"): RandomGenerator =>
  seeded(name, Math.floor(Math.random() * 2 ** 53));
const stored = (): RandomGenerator | undefined => state.accept(dictionaryGet(SEED_KEY) ?? SEED_KEY);

function store(generator: RandomGenerator): Term {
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
    [is.either(state, algorithmName)],
    `${doc}, from a state or else by chance.`,
    (given) => finish(given instanceof RandomGenerator ? given : unseeded(given)),
  );
  def(
    `${name}(algorithm, seed)`,
    [algorithmName, is.term],
    `${doc}, from an integer, a tuple of three or a list.`,
    (algorithm, seed) => finish(seeded(algorithm, seed)),
  );
}

def("export_seed()", [], "This process's state in a form that `seed/1` takes, or `:undefined`.", () => {
  const generator = stored();
  return generator ? exported(generator) : UNDEFINED;
});
def("export_seed_s(state)", [state], "A state in a form that `seed/1` takes.", exported);

function jump(generator: RandomGenerator): RandomGenerator {
  if (!generator.algorithm.jumpPower) throw erlangError("not_implemented");
  generator.words = jumped(generator.algorithm, generator.words);
  return generator;
}

def("jump()", [], "Moves this process's generator far ahead.", () => store(jump(stored() ?? unseeded())));
def(
  "jump(state)",
  [state],
  "A state far ahead, whose numbers will not meet those of the given one.",
  (generator) => stateOf(jump(generator)),
);

/** Declares `name`, which draws from the process's state, and `name_s`, which takes a state and gives the next. */
function defdraw<const Checks extends readonly is.Check<unknown>[]>(
  name: string,
  parameters: readonly string[],
  checks: Checks,
  doc: string,
  draw: (generator: RandomGenerator, ...args: Accepted<Checks>) => Term,
): void {
  const terms = parameters.map(() => is.term);
  const drawFrom = (generator: RandomGenerator, args: Term[]): Term => {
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
      const generator = args.pop() as RandomGenerator;
      return tuple(drawFrom(generator, args as Term[]), stateOf(generator));
    },
  );
}

/** By the Box-Muller transform. */
const normal = (generator: RandomGenerator): number =>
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

defdraw("shuffle", ["list"], [is.items], "The items in a random order.", (generator, items) => {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = Number(generator.below(BigInt(last + 1)));
    [items[last], items[chosen]] = [items[chosen], items[last]];
  }
  return list(items);
});
