import fc from "fast-check";
import { expect, test } from "vitest";
import { Float, type Term, Tuple, atom, binary, compare, compareExactly, list, tuple } from ".";
import { search } from "./key-search";

/** Around the ends of the ranges in which tuples of four, three and two integers have a place. */
const ENDS = [0, -32, 96, -128, 384, -4096, 12288, 2 ** 32];
const integer = fc
  .tuple(fc.constantFrom(...ENDS), fc.integer({ min: -1, max: 1 }))
  .map(([end, off]) => end + off);
const other = fc.constantFrom<Term>(
  -(2n ** 70n),
  2n ** 70n,
  new Float(-9e9),
  new Float(1),
  atom("a"),
  binary("a"),
);
const item = fc.oneof({ arbitrary: integer, weight: 6 }, { arbitrary: fc.nat(1), weight: 12 }, other);
const items = fc.array(item, { maxLength: 5 });

test("tuples order by their size, and then as lists of their items", () => {
  const property = fc.property(items, items, items, (shared, lefts, rights) => {
    const [left, right] = [lefts, rights].map((own) => [...shared.slice(0, 2), ...own.slice(0, 2)]);
    for (const order of [compare, compareExactly])
      expect(Math.sign(order(new Tuple(left), new Tuple(right)))).toBe(
        Math.sign(left.length - right.length || order(list(left), list(right))),
      );
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("a key is found, or its gap, among keys of any kinds", () => {
  const key = fc.oneof(
    item,
    other,
    items.map((given) => tuple(...given)),
  );
  const keys = fc.uniqueArray(key, {
    maxLength: 30,
    comparator: (left, right) => compareExactly(left, right) === 0,
  });
  const property = fc.property(keys, key, (given, extra) => {
    const sorted = given.toSorted(compareExactly);
    for (const wanted of [extra, ...sorted]) {
      const index = sorted.filter((known) => compareExactly(known, wanted) < 0).length;
      const isThere = index < sorted.length && compareExactly(sorted[index], wanted) === 0;
      expect(search(sorted, wanted, 0)).toBe(isThere ? index : ~index);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
