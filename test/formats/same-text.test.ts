import fc from "fast-check";
import { expect, it } from "vitest";
import { fromDocument, toDocument } from "../../src/state/formats/document";
import { haveSameText } from "../../src/state/notebook/notebook";
import { content, notebooks, prose, runs, timeout, withIds } from "./notebooks";

const stored = (notebook) => fromDocument(JSON.parse(JSON.stringify(toDocument(notebook))));
const sections = (branchesFrom) =>
  withIds({ title: "", cells: [prose("## A"), prose("## B"), prose("## C", { branchesFrom })] });

it("finds a stored notebook the same as the open one, also once a cell is deleted", { timeout }, () => {
  fc.assert(
    fc.property(notebooks.map(withIds), fc.nat(7), (whole, deleted) => {
      const open = { ...whole, cells: whole.cells.toSpliced(deleted, 1) };
      expect(haveSameText(open, stored(open))).toBe(true);
    }),
    runs,
  );
});

it("tells notebooks apart by their branches", () => {
  expect(haveSameText(sections("#0"), sections("#1"))).toBe(false);
  expect(haveSameText(sections("#0"), sections(undefined))).toBe(false);
});

it("stores no branch without its parent, as in a link to one cell", () => {
  const alone = { title: "", cells: sections("#0").cells.slice(2) };
  expect(content(stored(alone)).cells).toEqual([prose("## C")]);
});
