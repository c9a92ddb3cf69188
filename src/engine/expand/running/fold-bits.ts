import { type Resume, call, erlangError, save } from "../../runtime";
import { type Fun, NIL, PAUSED, type Result, type Term, isBits } from "../../term";

/**
 * Runs a comprehension's generator of bits, without cutting them. `measure` takes an offset and the bits, and
 * gives the offset after the chunk there, or `nil` if too few are left. `step` also takes the accumulator.
 */
export function foldBits(bits: Term, initial: Term, measure: Term, step: Term): Result {
  if (!isBits(bits)) throw erlangError("bad_generator", bits);
  return fold([bits, measure as Fun, step], 0, initial);
}

type Fold = readonly [bits: Term, measure: Fun, step: Term];

const resumeFold: Resume = (frame, value) => fold(frame.first as Fold, frame.second as Term, value);

function fold(parts: Fold, offset: Term, accumulator: Term): Result {
  const [bits, measure, step] = parts;
  for (let end; (end = measure.code(offset, bits) as Term) !== NIL; offset = end) {
    const next = call(step, offset, bits, accumulator);
    if (next === PAUSED) return save(resumeFold, 0, parts, end);
    accumulator = next;
  }
  return accumulator;
}
