// What a comprehension calls while it runs.

import { show } from "../../print";
import {
  BitWriter,
  type Task,
  badArgumentSaying,
  badMatch,
  call,
  callRemote,
  concatBits,
  erlangError,
  nativeFun,
  plainFun,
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
  rawBinary,
  reverseInPlace,
  reversed,
  tuple,
  tupleItems,
} from "../../term";

/** How often a fold has shown its accumulator to an implementation of `Enumerable`, which may keep or replace it. */
export const openFolds = { count: 0 };

export const countOpenFolds = (): Term => openFolds.count;

/** The list that a comprehension built backwards. Its cells are its own, unless a fold has shown them since it began. */
export const finishList = (foldsBefore: Term, items: Term): Term =>
  foldsBefore === openFolds.count ? reverseInPlace(items) : reversed(items);

/** `loop` takes the first accumulator and a function that adds an item to one. */
export const collectInto = (target: Term, uniq: Term, loop: Term): Result =>
  run(target === "" && uniq !== TRUE ? writing(loop) : collecting(target, uniq === TRUE, loop));

function asBits(item: Term): Bits {
  if (isBits(item)) return item;
  throw badArgumentSaying(`argument error: ${show(item)}\nOnly strings and other bitstrings can go into "".`);
}

/** Items go to one writer, which is quicker, until a fold shows the accumulator. From then on they go to that. */
function* writing(loop: Term): Task {
  const writer = new BitWriter();
  const foldsBefore = openFolds.count;
  const add = plainFun(2, (item, sofar) => {
    if (foldsBefore !== openFolds.count) return concatBits(asBits(sofar), asBits(item));
    writer.bits(asBits(item));
    return sofar;
  });
  const rest = asBits(yield call(loop, rawBinary(""), add));
  return concatBits(writer.finish(), rest);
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
