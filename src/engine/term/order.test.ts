import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Float,
  type Term,
  TermMap,
  Tuple,
  atom,
  binary,
  compare,
  compareExactly,
  equals,
  list,
  tuple,
} from ".";

const { term } = fc.letrec<{ term: Term }>((tie) => {
  const items = fc.array(tie("term"), { maxLength: 2 });
  return {
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<Term>(0, 1, 2n ** 70n, atom("a"), atom("b"), binary("a"), binary("ab")),
      fc.constantFrom(-0, 0, 1).map((value) => new Float(value)),
      items.map((given) => new Tuple(given)),
      items.map((given) => list(given)),
      items.map((given) => TermMap.from(given.map((item, index) => [item, given[given.length - 1 - index]]))),
    ),
  };
});

const buried = (inner: Term, depth: number): Term =>
  depth === 0 ? inner : list([tuple(buried(inner, depth - 1))]);

test("terms compare the same at any depth", () => {
  const verdicts = (left: Term, right: Term) => [
    Math.sign(compare(left, right)) + 0,
    Math.sign(compareExactly(left, right)) + 0,
    equals(left, right),
  ];
  const property = fc.property(term, term, fc.nat(8), (left, right, depth) => {
    expect(verdicts(buried(left, depth), buried(right, depth))).toEqual(verdicts(left, right));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
