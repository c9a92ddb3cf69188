import fc from "fast-check";
import { expect, test } from "vitest";
import { readNotebook, writeNotebook } from "../stage/parts";
import { FormatError } from "../../../reading/fields";
import { caughtUp, NO_WORK, watched, withEdit } from "./merge";

const code = (id, source, more = {}) => ({ id: `room-${id}`, kind: "code" as const, source, ...more });
const task = (id, source = "nil") =>
  code(id, source, { exercise: { start: "nil", solution: "1", value: "1" } });
const book = (...cells) => ({ title: "Lesson", cells });
const sources = ({ cells }) => cells.map(({ source }) => source);
const own = (teachers, notebook) => ({ ...caughtUp(NO_WORK, teachers), notebook });

test("the teacher's changes reach the cells that the learner left alone, and no others", () => {
  const work = own(
    book(code("a", "a"), code("b", "b"), code("c", "c"), code("d", "d"), code("e", "e")),
    book(code("a", "a"), code("b", "my b"), code("x", "mine"), code("c", "my c"), code("d", "d")),
  );
  const later = book(code("n", "new"), code("a", "a2"), code("b", "b2"), code("e", "e"));
  expect(sources(caughtUp(work, later).notebook)).toEqual(["new", "a2", "my b", "mine", "my c"]);
});

test("text stays the learner's after the teacher has typed the same", () => {
  const work = caughtUp(own(book(code("a", "1")), book(code("a", "2"))), book(code("a", "2")));
  expect(sources(caughtUp(work, book(code("a", "3"))).notebook)).toEqual(["2"]);
});

test("an answer keeps its text when the teacher mends the exercise", () => {
  const mended = code("a", "nil", { exercise: { start: "nil", solution: "2", value: "2" } });
  const { notebook } = caughtUp(own(book(task("a")), book(task("a", "mine"))), book(mended));
  expect(notebook.cells).toMatchObject([{ source: "mine", exercise: { value: "2" } }]);
});

test("the teacher's answer is watched as plain code, and never becomes the learner's", () => {
  const solved = book(task("a", "1"));
  expect(watched(solved, NO_WORK).cells).toEqual([code("a", "1")]);
  expect(sources(caughtUp(NO_WORK, solved).notebook)).toEqual(["nil"]);
});

const edits = fc.record({
  who: fc.constantFrom("teacher", "watcher", "worker"),
  what: fc.nat(5),
  where: fc.nat(20),
});

test("whatever the two do in turn, the learner loses only text that they saw and changed", () => {
  fc.assert(
    fc.property(fc.array(edits, { maxLength: 40, size: "max" }), (steps) => {
      let teachers = book(code("a", "a"), task("b"), code("c", "c"), task("d"));
      let work = NO_WORK;
      const typed = new Set<string>();
      for (const [turn, { who, what, where }] of steps.entries()) {
        const text = `${who} ${turn}`;
        if (who !== "teacher") work = caughtUp(work, teachers);
        const before = { teacher: teachers, watcher: watched(teachers, work), worker: work.notebook }[who];
        const at = where % (before.cells.length || 1);
        const cell = before.cells[at];
        const kind = !cell ? "insert" : ["insert", "delete", "move", "type", "type", "type"][what];
        const cells = {
          insert: () => before.cells.toSpliced(at, 0, code(`${turn}`, text)),
          delete: () => before.cells.toSpliced(at, 1),
          move: () => [cell, ...before.cells.toSpliced(at, 1)],
          type: () => before.cells.with(at, { ...cell, source: text }),
        }[kind]();
        if (who === "teacher") teachers = book(...cells);
        else {
          if (kind === "type" || kind === "delete") typed.delete(cell.source);
          if (kind === "type" || kind === "insert") typed.add(text);
          const notebook =
            who === "worker" ? book(...cells) : withEdit(work, before, book(...cells)).notebook;
          work = { ...work, notebook };
        }
        const { notebook } = caughtUp(work, teachers);
        expect(sources(notebook)).toEqual(expect.arrayContaining([...typed]));
        expect(new Set(notebook.cells.map(({ id }) => id)).size).toBe(notebook.cells.length);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a notebook crosses the stage with its ids, and a damaged one is refused or read", () => {
  const branch = { id: "room-s", kind: "markdown", source: "## B", branchesFrom: "room-r" };
  const shared = {
    key: "k",
    notebook: book({ id: "room-r", kind: "markdown", source: "## A" }, task("b"), branch),
  };
  const json = writeNotebook(shared);
  expect(readNotebook(json)).toEqual(shared);
  expect(() => readNotebook(json.replace("room-b", "room-r"))).toThrow("Two cells have the same id.");
  expect(() => readNotebook(json.replace("room-b", "cell-1"))).toThrow("must be the id of a cell");
  const scraps = fc.constantFrom("", '"', "null", "0", "[]", "{}", '"x"', ",");
  fc.assert(
    fc.property(fc.nat(json.length), fc.nat(12), scraps, (from, length, scrap) => {
      try {
        readNotebook(json.slice(0, from) + scrap + json.slice(from + length));
      } catch (error) {
        expect(error).toBeInstanceOf(FormatError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
