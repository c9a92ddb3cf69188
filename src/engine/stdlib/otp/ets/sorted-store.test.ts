import fc from "fast-check";
import { expect, test } from "vitest";
import { compare } from "../../../term";
import { SortedStore } from "./sorted-store";

const key = fc.integer({ min: 0, max: 1500 });
const keys = fc.array(key, { minLength: 800, maxLength: 1600 });

test("a store of many chunks agrees with a sorted array", () => {
  fc.assert(
    fc.property(keys, keys, fc.array(key, { minLength: 30 }), (added, deleted, probes) => {
      const store = new SortedStore(compare);
      for (const each of added) store.set(each, each);
      for (const each of deleted) store.delete(each);
      const gone = new Set(deleted);
      const expected = [...new Set(added)]
        .filter((each) => !gone.has(each))
        .sort((left, right) => left - right);

      const walked = [];
      store.forEach((value) => walked.push(value));
      expect(walked).toEqual(expected);
      for (const probe of probes) {
        expect(store.get(probe)).toBe(expected.find((each) => each === probe));
        expect(store.after(probe)?.key).toBe(expected.find((each) => each > probe));
        expect(store.before(probe)?.key).toBe(expected.findLast((each) => each < probe));
      }
    }),
    { seed: 5, numRuns: 15 },
  );
});
