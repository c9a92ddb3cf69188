// What a comprehension calls while it runs.

import { show } from "../../print";
import {
  type Task,
  badArgumentSaying,
  badMatch,
  call,
  callRemote,
  erlangError,
  nativeFun,
  run,
} from "../../runtime";
import {
  NIL,
  type Result,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  atom,
  isBits,
  tuple,
  tupleItems,
} from "../../term";

/** `step` gives `{rest, accumulator}`, or `nil` when too few bits are left. */
export const foldBits = (bits: Term, initial: Term, step: Term): Result =>
  run(foldingBits(bits, initial, step));

function* foldingBits(bits: Term, accumulator: Term, step: Term): Task {
  if (!isBits(bits)) throw erlangError("bad_generator", bits);
  for (;;) {
    const next: Term = yield call(step, bits, accumulator);
    if (!(next instanceof Tuple)) return accumulator;
    [bits, accumulator] = next.items;
  }
}

/** `loop` takes the first accumulator and a function that adds an item to one. */
export const collectInto = (target: Term, uniq: Term, loop: Term): Result =>
  run(collecting(target, uniq === TRUE, loop));

const CONTINUE = atom("cont");

/** Elixir skips the protocol for `into: %{}`, which shows in how it refuses an item that is no pair. */
const intoFreshMap = nativeFun(2, (map, command) => {
  if (!(command instanceof Tuple)) return map;
  const pair = tupleItems(command.items[1], 2);
  if (!pair) throw erlangError("badarg");
  return (map as TermMap).put(pair[0], pair[1]);
});

function* collecting(target: Term, uniq: boolean, loop: Term): Task<Result> {
  const opened =
    target === TermMap.empty ? tuple(target, intoFreshMap) : yield callRemote("Collectable", "into", target);
  const [initial, collector] = tupleItems(opened, 2) ?? [];
  if (collector === undefined) throw badMatch(opened);
  let seen = TermMap.empty;
  const add = nativeFun(2, (item, accumulator) => {
    if (target === "" && !isBits(item))
      throw badArgumentSaying(
        `argument error: ${show(item)}\nOnly strings and other bitstrings can go into "".`,
      );
    if (uniq && seen.has(item)) return accumulator;
    if (uniq) seen = seen.put(item, NIL);
    return call(collector, accumulator, tuple(CONTINUE, item));
  });
  let collected: Term;
  try {
    collected = yield call(loop, initial, add);
  } catch (error) {
    yield call(collector, initial, atom("halt"));
    throw error;
  }
  return call(collector, collected, atom("done"));
}
