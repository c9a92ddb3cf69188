import { show } from "../../print";
import {
  argumentError,
  callRemote,
  concatBits,
  libraryImplementation,
  libraryProtocol,
  nativeFun,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  EMPTY,
  OK,
  type Result,
  type Term,
  isBinary,
  isBits,
  list,
  reversed,
  tuple,
  tupleItems,
} from "../../term";
import { andThen } from "../support/and-then";
import { matchPair } from "../support/matching";
import { innerClause } from "../support/refusals";
import { notAPair } from "./collecting";
import { CONT, DONE, HALT } from "./enumerable";
import { mergeMaps } from "./map/operations";
import { isSet, makeSet, membersOf } from "./set";

libraryProtocol("Collectable", "What `Enum.into/2` and `for` need to fill a collection.", {
  "into(collectable)": "A first accumulator, and the function that adds to it, finishes it or gives it up.",
});

interface Implementation<Value> {
  start(value: Value): Term;
  add(collected: Term, item: Term): Term;
  finish(collected: Term, value: Value): Result;
}

function implement<Value>(
  type: string,
  check: is.Check<Value>,
  { start, add, finish }: Implementation<Value>,
) {
  const { def } = libraryImplementation("Collectable", type);
  def("into(collectable)", [check], "", (value) => {
    const collector = nativeFun(2, (collected, command) => {
      const pair = tupleItems(command, 2);
      if (pair?.[0] === CONT) return add(collected, pair[1]);
      if (command === DONE) return finish(collected, value);
      if (command === HALT) return OK;
      throw innerClause(`Collectable.${type}`, "into", 1);
    });
    return tuple(start(value), collector);
  });
}

implement("List", is.items, {
  start: () => EMPTY,
  add: (collected, item) => new Cons(item, collected),
  finish: (collected, front) => list(front, reversed(collected)),
});

implement("Map", is.map, {
  start: (map) => map,
  add(map, item) {
    const [key, value] = matchPair(item, notAPair);
    return is.map.accept(map)!.put(key, value);
  },
  finish: (map) => map,
});

implement("MapSet", isSet, {
  start: () => EMPTY,
  add: (collected, item) => new Cons(item, collected),
  finish: (collected, members) =>
    andThen(callRemote("MapSet", "new", collected), (added) =>
      makeSet(mergeMaps(members, membersOf(added)!)),
    ),
});

implement("BitString", is.bits, {
  start: (bits) => bits,
  add(bits, item) {
    if (isBits(bits) && isBits(item)) return concatBits(bits, item);
    const kind = isBinary(bits) ? "binary" : "bitstring";
    throw argumentError(`collecting into a ${kind} requires a bitstring, got: ${show(item)}`);
  },
  finish: (bits) => bits,
});
