// Every compiled function has a second version that resumes it. An answer must not depend on which one ran.

import fc from "fast-check";
import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { FUEL_PER_SLICE, machine } from "../../src/engine/runtime";
import { PRELUDE, expression, program } from "./programs.js";

/** Runs the cells with the fuel of each slice cut to the next of these sizes. */
async function answerOnLittleFuel(cells, sizes) {
  let [fuel, slices] = [0, 0];
  const set = (value) => (fuel = value === FUEL_PER_SLICE ? sizes[slices++ % sizes.length] : value);
  Object.defineProperty(machine, "fuel", { get: () => fuel, set, configurable: true });
  try {
    return await answerNotebook(cells);
  } finally {
    Object.defineProperty(machine, "fuel", { value: 0, writable: true });
    expect(slices).toBeGreaterThan(sizes.length);
  }
}

const choices = fc.noBias(fc.infiniteStream(fc.noBias(fc.nat())));
const programs = choices.map((stream) => program(expression((limit) => stream.next().value % limit, 3)));
// A function with many variables costs more to enter than the smallest slices hold.
const sliceSizes = fc
  .array(fc.integer({ min: 1, max: 9 }), { minLength: 8, maxLength: 12 })
  .map((sizes) => [...sizes, 45]);

test("a program gives the same answer however often it pauses", () =>
  fc.assert(
    fc.asyncProperty(programs, sliceSizes, async (source, sizes) => {
      const unhurried = await answerNotebook([PRELUDE, source]);
      expect(unhurried[1].value).toBe(":ok");
      expect(await answerOnLittleFuel([PRELUDE, source], sizes)).toEqual(unhurried);
    }),
    { seed: 3, numRuns: 25 },
  ));
