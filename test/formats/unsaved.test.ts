import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readEntryCopy } from "../../src/state/formats/history-entry";
import { FormatError } from "../../src/reading/fields";
import { fromRecord, toRecord } from "../../src/state/formats/saved";
import { readsAs, readUnsaved, writeUnsaved } from "../../src/state/formats/unsaved";
import { code, content, notebooks, prose, withIds } from "./notebooks";

const fixture = (name) => readFileSync(new URL(`../fixtures/v1/${name}`, import.meta.url), "utf8");

it("opens a version 1 unsaved change, and knows the notebook that it may replace", () => {
  const { notebook, stored, ...change } = readUnsaved(fixture("unsaved.json"));
  expect(change).toEqual({ id: "frozen", copyId: "copy", savedAt: 1790000000001, lesson: "hygiene" });
  expect(content(notebook)).toEqual({ title: "Left ☕", cells: [prose("Prose"), code(":pasted")] });
  const before = fromRecord(JSON.parse(fixture("saved.json"))).notebook;
  expect(readsAs(before, stored[0])).toBe(true);
  expect(readsAs({ ...before, title: "Another tab's" }, stored[0])).toBe(false);
});

it("reads a version 1 copy of a history entry, only for a fragment that it has had", () => {
  const copy = fixture("entry.json");
  expect(readEntryCopy(copy, "#v2.4.AAAA.0123abcd")).toEqual({
    savedId: "frozen",
    copyId: "copy",
    changedAt: 1,
  });
  expect(readEntryCopy(copy, "#v2.4.AAAA.ffffffff")).toBeUndefined();
});

it("knows any notebook again once the library has held it", () => {
  const isKnown = (notebook) => {
    const saved = { id: "id", savedAt: 1, notebook };
    const { stored } = readUnsaved(writeUnsaved({ ...saved, copyId: "copy", stored: [notebook] }));
    return readsAs(fromRecord(structuredClone(toRecord(saved))).notebook, stored[0]);
  };
  fc.assert(fc.property(notebooks.map(withIds), isKnown), { seed: 1, numRuns: 200 });
});

it("refuses a damaged or newer change with a FormatError", () => {
  const json = fixture("unsaved.json");
  expect(() => readUnsaved(json.replace('"version": 1', '"version": 2'))).toThrow(FormatError);
  const damage = (at, length, text) => {
    try {
      readUnsaved(json.slice(0, at) + text + json.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
  };
  const text = fc.oneof(fc.json(), fc.string());
  fc.assert(fc.property(fc.nat(json.length), fc.nat(20), text, damage), { seed: 1, numRuns: 2000 });
});
