import fc from "fast-check";
import { expect, it } from "vitest";
import { lineages, loadNotebook } from "../notebook/notebookStore";
import { isUpToDate, setRun, setRuns, useRuns } from "./runStore";
import { ancestorsOf } from "../notebook/sections";

const cells = ["A", "a1", "a2", "B<A", "b1", "b2", "C", "c1", "D<C", "d1", "E", "e1"].map((name) => {
  const [id, branchesFrom] = name.split("<");
  return id.length === 1
    ? { id, kind: "markdown", source: `## ${id}`, branchesFrom }
    : { id, kind: "code", source: id };
});
const ids = cells.filter(({ kind }) => kind === "code").map(({ id }) => id);

it("holds a cell up to date if it and those that it follows last ran in their order", () => {
  loadNotebook({ title: "", cells });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...ids), { maxLength: 60, size: "max" }), (order) => {
      setRuns(new Map());
      for (const [index, id] of order.entries()) {
        const { branch, above } = lineages().get(id);
        const parent = above ? (useRuns.getState().runs.get(above.cellId)?.serial ?? -1) : 0;
        setRun(id, { serial: index + 1, parent, branch, source: id });
        const ranInOrder = (last) => {
          const path = [last, ...ancestorsOf(lineages().get(last)).map(({ cellId }) => cellId)];
          const times = path.map((each) => order.lastIndexOf(each, index));
          return times.every((time, step) => time > (times[step + 1] ?? -1));
        };
        expect(ids.filter(isUpToDate)).toEqual(ids.filter(ranInOrder));
        expect(useRuns.getState().latestId).toBe(id);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});
