import { expect, test } from "vitest";
import { Float, TermMap, atom, binary, compareExactly, tuple } from ".";
import fc from "fast-check";

const KINDS = [(n) => n, (n) => new Float(n), (n) => atom(`k${n}`), (n) => binary(`k${n}`), (n) => tuple(n)];
const keyFor = (id) => KINDS[id % KINDS.length](Math.floor(id / KINDS.length));

const entriesOf = (model) =>
  Array.from(model, ([id, value]) => [keyFor(id), value]).sort(([left], [right]) =>
    compareExactly(left, right),
  );

test.each([40, 3000])("a map of up to %i keys agrees with a JavaScript Map, and never changes", (keys) => {
  const step = fc.record({ id: fc.nat(keys), removes: fc.nat(2).map((n) => n === 0) });
  fc.assert(
    fc.property(fc.array(step, { minLength: keys, maxLength: keys * 2 }), (steps) => {
      const model = new Map();
      const versions = [];
      let map = TermMap.empty;
      for (const [index, { id, removes }] of steps.entries()) {
        if (map.get(keyFor(id)) !== model.get(id)) return false;
        map = removes ? map.delete(keyFor(id)) : map.put(keyFor(id), index);
        if (removes) model.delete(id);
        else model.set(id, index);
        if (map.size !== model.size) return false;
        if (index % (keys / 2) === 0) versions.push([map, entriesOf(model)]);
      }
      for (const [version, entries] of versions) expect(version.entries()).toEqual(entries);
      return map.keys().reduce((rest, key) => rest.delete(key), map).size === 0;
    }),
    { seed: 1, numRuns: keys > 100 ? 3 : 50 },
  );
});

test("a map built at once is the one built key by key, and can be changed like it", () => {
  const ids = fc.oneof(
    ...[10, 60, 2000].map((most) => fc.array(fc.nat(most), { maxLength: most, size: "max" })),
  );
  const property = fc.property(ids, fc.boolean(), fc.nat(60), (given, isSorted, other) => {
    const model = new Map(given.map((id, index) => [id, index]));
    const map = TermMap.from(isSorted ? entriesOf(model) : given.map((id, index) => [keyFor(id), index]));
    expect([map.size, map.entries()]).toEqual([model.size, entriesOf(model)]);
    expect(given.map((id) => map.get(keyFor(id)))).toEqual(given.map((id) => model.get(id)));
    expect(map.put(keyFor(other), -1).entries()).toEqual(entriesOf(model.set(other, -1)));
    model.delete(other);
    expect(map.delete(keyFor(other)).entries()).toEqual(entriesOf(model));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
