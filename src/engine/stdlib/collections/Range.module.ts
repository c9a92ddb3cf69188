import { algebra, show, toDoc } from "../../print";
import { add, argumentError, formerly, functionClause, library, multiply, subtract } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Integer, NIL, bool, compare, field, isInteger, tuple } from "../../term";
import { definspect } from "../inspect/definspect";
import { Steps, isRange, makeRange, stepsOf } from "./range";
import { fromStart, notBelowZero } from "./slices";

const { def, defstruct } = library("Range", "Functions on ranges of integers, `first..last//step`.");

defstruct({ first: NIL, last: NIL, step: NIL }, ["first", "last", "step"]);

def(
  "new(first, last)",
  [is.term, is.term],
  "The range `first..last`, which counts down if `last` is smaller.",
  (first, last) => {
    if (isInteger(first) && isInteger(last)) return makeRange(first, last, first <= last ? 1 : -1);
    throw formerly(
      functionClause("Range", "new", [first, last]),
      argumentError(
        `ranges (first..last) expect both sides to be integers, got: ${show(first)}..${show(last)}`,
      ),
    );
  },
);

def(
  "new(first, last, step)",
  [is.term, is.term, is.term],
  "The range `first..last//step`.",
  (first, last, step) => {
    if (isInteger(first) && isInteger(last) && isInteger(step) && step !== 0)
      return makeRange(first, last, step);
    throw argumentError(
      `ranges (first..last//step) expect both sides to be integers and the step to be a non-zero integer, got: ${show(first)}..${show(last)}//${show(step)}`,
    );
  },
);

def("range?(term)", [is.term], "", (term) => bool(stepsOf(term) !== undefined));
def("size(range)", [isRange], "The number of integers in the range.", (steps) => steps.size);
def("to_list(range)", [isRange], "The integers of the range as a list.", (steps) =>
  steps.slice(0, Number(steps.size), 1),
);

def(
  "shift(range, steps_to_shift)",
  [isRange, is.integer],
  "The range moved by a number of its steps.",
  (steps, count) =>
    makeRange(steps.at(count), add(steps.last, multiply(count, steps.step)) as Integer, steps.step),
);

def(
  "split(range, split)",
  [isRange, is.integer],
  "Two ranges: the first `split` integers and the rest; negative counts from the end.",
  (steps, count) => {
    const { first, last, step, size } = steps;
    const beyond = add(last, step) as Integer;
    const boundary =
      count > size && size !== 0 ? beyond : steps.at(size === 0 ? 0 : notBelowZero(fromStart(count, size)));
    return tuple(
      makeRange(first, subtract(boundary, step) as Integer, step),
      makeRange(size === 0 ? beyond : boundary, last, step),
    );
  },
);

/** The lowest and the highest integer of a range that has some, and the distance between neighbours. */
function extentOf(steps: Steps): bigint[] {
  const ends = [steps.first, steps.final].map(BigInt);
  return steps.step > 0 ? [...ends, BigInt(steps.step)] : [...ends.reverse(), -BigInt(steps.step)];
}

/** The greatest common divisor, and `x` such that `a * x` leaves it modulo `b`. */
function bezout(a: bigint, b: bigint): [divisor: bigint, x: bigint] {
  let [x, nextX] = [1n, 0n];
  while (b !== 0n) [a, b, x, nextX] = [b, a % b, nextX, x - (a / b) * nextX];
  return [a, x];
}

function overlap(left: Steps, right: Steps): boolean {
  if (left.size === 0 || right.size === 0) return false;
  const [leftLow, leftHigh, leftStep] = extentOf(left);
  const [rightLow, rightHigh, rightStep] = extentOf(right);
  const [divisor, factor] = bezout(leftStep, rightStep);
  if ((rightLow - leftLow) % divisor !== 0n) return false;
  // Extended without end, the two would meet at `meeting` and every `period` from there.
  const meeting = leftLow + ((rightLow - leftLow) / divisor) * factor * leftStep;
  const period = (leftStep / divisor) * rightStep;
  const low = leftLow > rightLow ? leftLow : rightLow;
  const lowest = low + ((((meeting - low) % period) + period) % period);
  return lowest <= leftHigh && lowest <= rightHigh;
}

def("disjoint?(range1, range2)", [isRange, isRange], "Whether the ranges share no integer.", (left, right) =>
  bool(!overlap(left, right)),
);

definspect("Range", function* (range, options) {
  const [first, last, step] = ["first", "last", "step"].map((name) => field(range, name)!);
  const ends = algebra.concat(yield* toDoc(first, options), "..", yield* toDoc(last, options));
  return step === 1 && compare(last, first) >= 0
    ? ends
    : algebra.concat(ends, "//", yield* toDoc(step, options));
});
