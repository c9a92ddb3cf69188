import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareSources } from "../../../engine/desugar";
import { LIMITS } from "../../../room/protocol";
import { afterCheck, standingOf } from "../tasks/progress";
import { readReport, writeReport } from "../tasks/reports";
import { tasksOf } from "../tasks/tasks";
import { csvOf } from "./csv";
import { chartOf, groupAnswers } from "./groups";
import { withNotebook, worthShowing } from "./listing";
import { rosterOf } from "./roster";
import { treeKey } from "./treeKey";

const SEEDED = { seed: 1, numRuns: 200 };

const rosterWith = (task, reports) =>
  rosterOf(
    reports.map((report, index) => ({
      id: `${index}`,
      name: `L${index}`,
      online: true,
      reports: new Map([[task, writeReport(report)]]),
    })),
  );

const exercises = (title, ...starts) => [
  ...tasksOf({
    title,
    cells: starts.map((start) => ({
      id: start,
      kind: "code",
      source: start,
      exercise: { start, solution: "1" },
    })),
  }).keys(),
];

describe("the CSV", () => {
  test.each(["=1+1", "+x", "-x", "@x", "\tx", "\rx", " =1", "＝1"])(
    "keeps %j from being a formula",
    (name) => {
      expect(csvOf([[name]])).toBe(`\uFEFF"'${name}"\r\n`);
    },
  );

  test("quotes what would end a field, and changes nothing else", () => {
    expect(csvOf([['Zoë "Z", 李', "a\nb-c", "a;=1"], ["25"]])).toBe(
      `\uFEFF"Zoë ""Z"", 李","a\nb-c","a;'=1"\r\n"25"\r\n`,
    );
  });
});

describe("reports", () => {
  const failing = {
    source: "1",
    verdict: {
      problems: [],
      tests: [
        { name: "a", result: { status: "passed" } },
        { name: "b", result: { status: "failed" } },
      ],
    },
  };
  const passing = { source: "2", verdict: { problems: [], tests: [] } };

  test("three failed checks are stuck, a repeated verdict is none, and solved stays solved", () => {
    const twice = afterCheck(afterCheck(undefined, failing, false), failing, false);
    expect(twice.failed).toBe("b");
    expect(standingOf(afterCheck(twice, failing, true))).toBe("trying");
    expect(standingOf(afterCheck(twice, failing, false))).toBe("stuck");
    expect(afterCheck(afterCheck(twice, passing, false), failing, false)).toMatchObject({
      isSolved: true,
      source: "2",
    });
  });

  test("a long answer fits the room's limit, and says that it is cut", () => {
    const long = "\u0001".repeat(100_000);
    const json = writeReport({ source: long, failed: long, misconception: long });
    expect(json.length).toBeLessThanOrEqual(LIMITS.report);
    expect(readReport(json).isCut).toBe(true);
  });

  test("whatever a learner sends can be grouped and charted", () => {
    const field = fc.oneof(fc.string(), fc.jsonValue());
    const report = fc.record(
      { source: field, guess: field, failed: field, failures: field },
      { requiredKeys: [] },
    );
    const json = fc.oneof(
      report.map((each) => JSON.stringify(each)),
      fc.json(),
      fc.string(),
    );
    const property = fc.property(json, (text) => {
      const roster = rosterOf([{ id: "1", name: "A", online: true, reports: new Map([["k", text]]) }]);
      expect(groupAnswers(roster, "k", "tree")).toHaveLength(readReport(text)?.source === undefined ? 0 : 1);
      expect(chartOf(roster, { key: "k" }).bars).toHaveLength(readReport(text)?.guess === undefined ? 0 : 1);
    });
    fc.assert(property, SEEDED);
  });
});

describe("groups", () => {
  test("sources share a key exactly if Compare finds one tree", () => {
    const sources = [
      "f(1)",
      "f 1",
      "f(0x1)",
      "f(1.0)",
      "f",
      "f()",
      ":f",
      '"f"',
      "[f: 1]",
      "[{:f, 1}]",
      "{:f, 1}",
      "[:f, 1]",
      "{:f, [], 1}",
      "if a do b end",
      "if(a, do: b)",
      "A.f",
      "A.f()",
      "[]",
      "[[]]",
      "nil",
      "1 + 2 * 3",
      "(1 + 2) * 3",
    ];
    for (const a of sources)
      for (const b of sources)
        expect(treeKey(a) === treeKey(b), `${a} and ${b}`).toBe(compareSources(a, b).same);
  });

  test("the most common mistake comes first, and right answers last", () => {
    const solved = { source: "ok", isSolved: true };
    const roster = rosterWith("k", [
      solved,
      solved,
      solved,
      solved,
      { source: "g(1)", failed: "rare" },
      { source: "f(1)", failed: "common", misconception: "why" },
      { source: "f 1", failed: "common", misconception: "why" },
      { source: "h(", failed: "common" },
      {},
    ]);
    expect(groupAnswers(roster, "k", "test")).toMatchObject([
      { size: 3, failed: "common", misconceptions: [{ message: "why", count: 2 }] },
      { size: 1, failed: "rare" },
      { size: 4, failed: undefined },
    ]);
    expect(groupAnswers(roster, "k", "tree").map(({ size }) => size)).toEqual([2, 1, 1, 4]);
  });

  test("typed guesses share a bar by tree, and the rarest share the last", () => {
    const guesses = [..."123456789", "[a: 1]", "[{:a,1}]"].map((guess) => ({ guess }));
    const { bars, others } = chartOf(rosterWith("k", guesses), { key: "k" });
    expect([bars[0], bars.length, others]).toEqual([{ guess: "[a: 1]", count: 2 }, 8, 2]);
  });
});

describe("the room's tasks", () => {
  const [a, b] = exercises("One", "a", "b");
  const roster = rosterWith(a.key, [{}]);
  const shown = (board) =>
    worthShowing(board, roster).map(
      ({ notebook, summary, isEarlier }) => `${notebook} ${summary}${isEarlier ? " earlier" : ""}`,
    );

  test("outlast moving, renaming and another notebook", () => {
    const renamed = withNotebook([a, b], "Uno", exercises("Uno", "b", "a"), roster);
    expect(shown(withNotebook(renamed, "Two", exercises("Two", "c"), roster))).toEqual([
      "Uno `b`",
      "Uno `a`",
      "Two `c`",
    ]);
  });

  test("a changed one stays only if somebody worked on it, however often it changes", () => {
    let board = [a, b];
    for (let edit = 0; edit <= 400; edit++)
      board = withNotebook(board, "One", exercises("One", `v${edit}`), roster);
    expect(board.length).toBe(LIMITS.tasks);
    expect(shown(board)).toEqual(["One `v400`", "One `a` earlier"]);
  });
});
