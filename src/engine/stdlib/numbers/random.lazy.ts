// Wichmann and Hill's generator (AS 183): three small congruential generators, added up.

import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Float,
  type Integer,
  type Term,
  UNDEFINED,
  atom,
  fromWhole,
  tuple,
  tupleItems,
  isInteger,
} from "../../term";
import { dictionaryGet, dictionaryPut } from "../signals/dictionary";
import { integerTriple } from "../support/checks";

const { def } = library(
  "random",
  "Erlang's old random numbers, which are the same in each process until it seeds them. Prefer `:rand`.",
);

const SEED_KEY = atom("random_seed");
const DEFAULT_SEED = [3172, 9814, 20125];
const MODULI = [30269, 30307, 30323];
const MULTIPLIERS = [171, 172, 170];

const store = (state: readonly number[]): Term => dictionaryPut(SEED_KEY, tuple(...state)) ?? UNDEFINED;

const seed = (...parts: Integer[]): Term =>
  store(parts.map((part, index) => Math.abs(Number(BigInt(part) % BigInt(MODULI[index] - 1))) + 1));

function fraction(): number {
  const state = integerTriple.accept(dictionaryGet(SEED_KEY) ?? UNDEFINED) ?? DEFAULT_SEED;
  const next = state.map((part, index) => (part * MULTIPLIERS[index]) % MODULI[index]);
  store(next);
  return next.reduce((sum, part, index) => sum + part / MODULI[index], 0) % 1;
}

const SEED_DOC = "Seeds this process's numbers, and returns the former seed.";
const triple = is.check("", (term) => {
  const parts = tupleItems(term, 3);
  return parts?.every(isInteger) ? parts : undefined;
});

def("seed()", [], SEED_DOC, () => store(DEFAULT_SEED));
def("seed(triple)", [triple], SEED_DOC, (parts) => seed(...parts));
def("seed(a, b, c)", [is.integer, is.integer, is.integer], SEED_DOC, seed);
def("uniform()", [], "A float from 0 up to 1.", () => new Float(fraction()));
def("uniform(n)", [is.positive], "An integer from 1 to `n`.", (most) =>
  fromWhole(Math.trunc(fraction() * most) + 1),
);
