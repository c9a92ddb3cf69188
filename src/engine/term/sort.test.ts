import fc from "fast-check";
import { expect, test } from "vitest";
import { Float, type Term, Tuple, atom, binary, compare, sortByKeys, sortTerms } from ".";

const leaf = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom(-0, 0, 1, 1.5, 1e300, -1e300).map((value) => new Float(value)),
  fc.constantFrom<Term>(2n ** 70n, atom("a"), binary("b")),
);
const term = fc.oneof(
  leaf,
  fc.array(leaf, { maxLength: 2 }).map((items) => new Tuple(items)),
);
const terms = fc.array(term, { maxLength: 150, size: "max" });

test("sorts as JavaScript's stable sort does with the same order", () => {
  const property = fc.property(terms, fc.constantFrom(1, -1), (keys, direction) => {
    const places = keys.map((_, index) => index);
    const expected = places.toSorted((left, right) => compare(keys[left], keys[right]) * direction);
    expect(sortByKeys(places, keys, direction)).toEqual(expected);
    expect(sortTerms(keys.slice())).toEqual(keys.toSorted(compare));
  });
  fc.assert(property, { seed: 1 });
});
