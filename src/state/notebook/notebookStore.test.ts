import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_CELLS } from "./notebook";
import * as store from "./notebookStore";

const state = store.useNotebook.getState;
const sources = () => state().notebook.cells.map((cell) => cell.source);
const load = (...texts) =>
  store.loadNotebook({ title: "", cells: texts.map((text) => store.codeCell(text)) });

test("the prompt is a cell of the notebook only while it holds text", () => {
  load("a");
  const { id } = state().prompt;
  store.setSource(id, "b");
  expect(sources()).toEqual(["a", "b"]);
  store.insertCells([store.codeCell("c")]);
  expect(sources()).toEqual(["a", "c", "b"]);
  store.setSource(id, "");
  expect(sources()).toEqual(["a", "c"]);
});

test("typing leaves the layout and the other cells untouched", () => {
  load("a", "b");
  const { layout, notebook, prompt } = state();
  store.setSource(notebook.cells[0].id, "x");
  store.setSource(prompt.id, "y");
  expect(state().layout).toBe(layout);
  expect(state().notebook.cells[1]).toBe(notebook.cells[1]);
});

test("undo keeps text that was typed since", () => {
  load("a", "b");
  const [first, second] = state().layout.ids;
  store.deleteCell(first);
  store.setSource(second, "edited");
  store.undoCellChange();
  expect(sources()).toEqual(["a", "edited"]);
});

test("a full notebook takes no more cells, from the prompt either", () => {
  load(...Array(MAX_CELLS).fill("1"));
  expect(store.insertCells([store.codeCell("2")])).toBe(false);
  store.setSource(state().prompt.id, "3");
  expect(sources()).toHaveLength(MAX_CELLS);
});

test("any changes to the cells can be undone, and redone", () => {
  const changes = [
    (id, step) => store.insertCells([store.codeCell(`new ${step}`)], { before: id }),
    (id, step) =>
      store.insertCells([store.markdownCell(`one ${step}`), store.codeCell("two")], { after: id }),
    (id) => store.deleteCell(id),
    (id) => store.moveCell(id, -1),
    (id) => store.moveCell(id, 1),
  ];
  const property = fc.property(fc.array(fc.tuple(fc.constantFrom(...changes), fc.nat())), (steps) => {
    load("a", "b", "c");
    store.setSource(state().prompt.id, "draft");
    steps.forEach(([change, pick], step) =>
      change(state().layout.ids[pick % state().layout.ids.length], step),
    );
    const changed = sources();
    steps.forEach(() => store.undoCellChange());
    expect(sources()).toEqual(["a", "b", "c", "draft"]);
    steps.forEach(() => store.redoCellChange());
    expect(sources()).toEqual(changed);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
