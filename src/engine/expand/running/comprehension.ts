// What a comprehension calls while it runs.

import { show } from "../../print";
import {
  BitWriter,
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
  type Bits,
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

/** `loop` takes the first accumulator and a function that adds an item to one. */
export const collectInto = (target: Term, uniq: Term, loop: Term): Result =>
  run(target === "" && uniq !== TRUE ? writing(loop) : collecting(target, uniq === TRUE, loop));

function asBits(item: Term): Bits {
  if (isBits(item)) return item;
  throw badArgumentSaying(`argument error: ${show(item)}\nOnly strings and other bitstrings can go into "".`);
}

function* writing(loop: Term): Task {
  const writer = new BitWriter();
  const add = nativeFun(2, (item) => {
    writer.bits(asBits(item));
    return NIL;
  });
  yield call(loop, NIL, add);
  return writer.finish();
}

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
    if (target === "") asBits(item);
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
