import { expect, test } from "vitest";
import { allEntries, emptyArray, reframed, sparseEntries, withItem } from "./sparse-array";

test("setting, shifting and cutting agree with a plain array, and keep nothing from outside", () => {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  let array = emptyArray(0);
  let model: number[] = [];
  for (let step = 0; step < 2000; step++) {
    if (below(5) > 0) {
      const [index, item] = [below(30), below(4)];
      array = withItem(array, index, item);
      model = Array.from({ length: Math.max(model.length, index + 1) }, (_, at) => model[at] ?? 0).with(
        index,
        item,
      );
    } else {
      const [start, size] = [below(model.length + 4) - 3, below(30)];
      array = reframed(array, start, size);
      model = Array.from({ length: size }, (_, at) => model[start + at] ?? 0);
    }
    const set = [...model.entries()].filter(([, item]) => item !== 0);
    expect(allEntries(array)).toEqual([...model.entries()]);
    expect(sparseEntries(array)).toEqual(set);
    expect(array.items.size).toBe(set.length);
  }
});
