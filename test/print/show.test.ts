import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { floatToString, show } from "../../src/engine/print";
import { parse } from "../../src/engine/syntax";
import { alias, atom, fromBytes, struct, tuple } from "../../src/engine/term";

const RUNS = { seed: 18, numRuns: 500 };

describe("show, with no process running", () => {
  it("prints a term nested 100,000 deep", () => {
    let term = atom("core");
    for (let depth = 0; depth < 100_000; depth++) term = tuple(term);
    expect(show(term, { width: 80, limit: Infinity })).toBe(
      `${"{".repeat(100_000)}:core${"}".repeat(100_000)}`,
    );
  });

  it("prints a struct of an unknown module as a map", () => {
    expect(show(struct(alias("Absent"), { a: 1 }))).toBe("%{__struct__: Absent, a: 1}");
  });

  it("writes strings and atoms that read back", () => {
    const text = fc.string({ unit: fc.constantFrom(...'aZ_ "\\#{}\n\t\x7f\u00a0\u202eé😀.:+@?') });
    fc.assert(
      fc.property(text, (name) => {
        const bytes = fromBytes(new TextEncoder().encode(name));
        expect([parse(show(bytes)).ast, parse(show(atom(name))).ast]).toEqual([bytes, atom(name)]);
      }),
      RUNS,
    );
  });
});

it("writes floats that read back exactly", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(floatToString(value)).toMatch(/^-?\d+\.\d+(e-?\d+)?$/);
      expect(Number(floatToString(value))).toBe(value);
    }),
    RUNS,
  );
});
