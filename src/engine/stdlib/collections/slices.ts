// Cuts parts out of enumerables, walking no further than it must.

import { type Task, add, call, dispatch, subtract } from "../../runtime";
import {
  Cons,
  EMPTY,
  Fun,
  type Integer,
  type List,
  OK,
  type Result,
  type Term,
  isList,
  tagged,
} from "../../term";
import { andThen } from "../support/and-then";
import { ListBuilder, dropItems, listLength } from "./building";
import { ENUMERABLE } from "./enumerable";
import { stepsOf } from "./range";
import { toList, walk } from "./walking";

/** An enumerable of a known size. `cut` stays within it, and takes `amount` items that are `stride` apart. */
interface Sliceable {
  readonly size: Integer;
  cut(start: Integer, amount: number, stride: number): Result;
}

function cutList(items: Term, start: number, amount: number, stride: number): List {
  const taken = new ListBuilder();
  for (
    let rest = dropItems(items, start);
    rest instanceof Cons && taken.size < amount;
    rest = dropItems(rest, stride)
  )
    taken.push(rest.head);
  return taken.finish();
}

const sliceableList = (items: Term): Sliceable => ({
  size: listLength(items),
  cut: (start, amount, stride) => cutList(items, Number(start), amount, stride),
});

/** `undefined` if the enumerable can only be walked. */
export function* sliceableOf(enumerable: Term): Task<Sliceable | undefined> {
  if (isList(enumerable)) return sliceableList(enumerable);
  const steps = stepsOf(enumerable);
  if (steps) return { size: steps.size, cut: (start, amount, stride) => steps.slice(start, amount, stride) };
  const parts = tagged(yield dispatch(ENUMERABLE, "slice", enumerable), OK, 3);
  if (!parts) return undefined;
  const [size, slicer] = parts;
  const arity = slicer instanceof Fun ? slicer.arity : 3;
  const cut: Sliceable["cut"] = (start, amount, stride) => {
    if (arity === 1)
      return andThen(call(slicer, enumerable), (items) => cutList(items, Number(start), amount, stride));
    if (arity !== 2) return call(slicer, start, amount, stride);
    return andThen(call(slicer, start, (amount - 1) * stride + 1), (items) =>
      cutList(items, 0, amount, stride),
    );
  };
  return { size: size as Integer, cut };
}

/** Walks the whole enumerable if nothing else tells its size. */
export function* measured(enumerable: Term): Task<Sliceable> {
  return (yield* sliceableOf(enumerable)) ?? sliceableList(yield* toList(enumerable));
}

/** Every `stride`th of the `span` items from `start` on, as far as they exist. */
export function cutWithin({ size, cut }: Sliceable, start: Integer, span: number, stride: number): Result {
  const amount = Math.ceil(Math.min(span, Number(subtract(size, start))) / stride);
  return amount > 0 ? cut(start, amount, stride) : EMPTY;
}

/** Like `cutWithin`, for a `start` that is not negative. */
export function* sliceForward(enumerable: Term, start: Integer, span: number, stride = 1): Task {
  if (isList(enumerable)) return cutList(enumerable, Number(start), Math.ceil(span / stride), stride);
  const sliceable = yield* sliceableOf(enumerable);
  if (sliceable) return yield cutWithin(sliceable, start, span, stride);
  const taken = new ListBuilder();
  let offset = -Number(start);
  yield* walk(enumerable, (item) => {
    if (offset >= 0 && offset % stride === 0) taken.push(item);
    return ++offset >= span;
  });
  return taken.finish();
}

/** A negative index counts from the end. */
export const fromStart = (index: Integer, size: Integer): Integer =>
  index < 0 ? (add(size, index) as Integer) : index;

export const notBelowZero = (value: Integer): Integer => (value < 0 ? 0 : value);
