// The functions of Enum that the compiler writes out as loops: see `compile/fold.ts`.

import { type Course, type Fold, folds } from "../../../compile";
import { library } from "../../../runtime";
import {
  Cons,
  EMPTY,
  FALSE,
  NIL,
  OK,
  TRUE,
  type Term,
  isList,
  isTruthy,
  reverseInPlace,
} from "../../../term";
import { innerClause } from "../../support/refusals";
import { MAX_ITEMS } from "../building";
import { storedItems } from "../enumerable";
import { stepsOf } from "../range";

const { functions } = library("Enum").module;

function courseOf(enumerable: Term): Course | undefined {
  if (isList(enumerable)) return { first: enumerable, last: 0, step: 0 };
  const { first, last, step } = stepsOf(enumerable) ?? {};
  if (typeof first === "number" && typeof last === "number" && typeof step === "number")
    // The library refuses to collect more.
    return Math.abs(last - first) < MAX_ITEMS ? { first, last, step } : undefined;
  const items = storedItems(enumerable);
  return items && { first: items, last: 0, step: 0 };
}

function end(sofar: Term, tail: Term): Term {
  if (tail !== EMPTY) throw innerClause("Enum", "reduce", 3);
  return sofar;
}

const COLLECTING: Partial<Fold> = { initial: EMPTY, end: (sofar, tail) => reverseInPlace(end(sofar, tail)) };

const FOLDS: Readonly<Record<string, Partial<Fold>>> = {
  "reduce/3": {},
  "each/2": { initial: OK },
  "map/2": { ...COLLECTING, next: (answer, _item, sofar) => new Cons(answer, sofar) },
  "filter/2": {
    ...COLLECTING,
    next: (answer, item, sofar) => (isTruthy(answer) ? new Cons(item, sofar) : sofar),
  },
  "reject/2": {
    ...COLLECTING,
    next: (answer, item, sofar) => (isTruthy(answer) ? sofar : new Cons(item, sofar)),
  },
  "count/2": { initial: 0, next: (answer, _item, sofar) => (sofar as number) + (isTruthy(answer) ? 1 : 0) },
  "all?/2": { initial: TRUE, settle: (answer) => (isTruthy(answer) ? undefined : FALSE) },
  "any?/2": { initial: FALSE, settle: (answer) => (isTruthy(answer) ? TRUE : undefined) },
  "find/2": { initial: NIL, settle: (answer, item) => (isTruthy(answer) ? item : undefined) },
};

for (const [key, fold] of Object.entries(FOLDS))
  folds.set(functions.get(key)!.code, { courseOf, end, ...fold });
