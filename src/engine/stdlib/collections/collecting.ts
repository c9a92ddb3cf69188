import { show } from "../../print";
import { type Raised, type Task, argumentError, call, dispatch } from "../../runtime";
import { type Result, type Term, alias, structName, tuple } from "../../term";
import { andThen } from "../support/and-then";
import { calling, onFailure } from "../support/attempt";
import { matchPair } from "../support/matching";
import { checkSize } from "./building";
import { CONT, DONE, HALT } from "./enumerable";
import { membersOf } from "./set";
import { walkAsking } from "./walking";

const COLLECTABLE = alias("Collectable");

export const notAPair = (item: Term): Raised =>
  argumentError(`collecting into a map requires {key, value} tuples, got: ${show(item)}`);

/** A collectable's first accumulator, and the function that adds to it. */
export function* openCollector(collectable: Term): Task<readonly Term[]> {
  return matchPair(yield dispatch(COLLECTABLE, "into", collectable));
}

/** `Enum.into/3` through the `Collectable` protocol. */
export function* collect(enumerable: Term, collectable: Term, transform?: Term): Task {
  const [initial, collector] = yield* openCollector(collectable);
  let [collected, count] = [initial, 0];
  const isKept = !structName(collectable) || membersOf(collectable) !== undefined;
  const put = (item: Term): Result => call(collector, collected, tuple(CONT, item));
  const ask = transform === undefined ? put : (item: Term) => andThen(call(transform, item), put);
  yield* onFailure(
    walkAsking(enumerable, ask, (next) => {
      collected = next;
      if (isKept) checkSize(++count);
    }),
    () => calling(() => call(collector, initial, HALT)),
  );
  return yield call(collector, collected, DONE);
}
