// Every compiled function has a second version that resumes it. An answer must not depend on which one ran.

import fc from "fast-check";
import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { FULL_TANK, machine } from "../../src/engine/runtime";
import { PRELUDE, expression, program } from "./programs.js";

/** Runs the cells with each tank of fuel cut to the next of these sizes. */
async function answerOnLittleFuel(cells, sizes) {
  let [fuel, tanks] = [0, 0];
  const set = (value) => (fuel = value === FULL_TANK ? sizes[tanks++ % sizes.length] : value);
  Object.defineProperty(machine, "fuel", { get: () => fuel, set, configurable: true });
  try {
    return await answerNotebook(cells);
  } finally {
    Object.defineProperty(machine, "fuel", { value: 0, writable: true });
    expect(tanks).toBeGreaterThan(sizes.length);
  }
}

const choices = fc.noBias(fc.infiniteStream(fc.noBias(fc.nat())));
const programs = choices.map((stream) => program(expression((limit) => stream.next().value % limit, 3)));
// A function with many variables costs more to enter than the smallest tanks hold.
const tankSizes = fc
  .array(fc.integer({ min: 1, max: 9 }), { minLength: 8, maxLength: 12 })
  .map((sizes) => [...sizes, 45]);

test("a program gives the same answer however often it pauses", () =>
  fc.assert(
    fc.asyncProperty(programs, tankSizes, async (source, sizes) => {
      const unhurried = await answerNotebook([PRELUDE, source]);
      expect(unhurried[1].value).toBe(":ok");
      expect(await answerOnLittleFuel([PRELUDE, source], sizes)).toEqual(unhurried);
    }),
    { seed: 3, numRuns: 25 },
  ));
