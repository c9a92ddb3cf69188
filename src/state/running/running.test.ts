import { afterEach, expect, it, vi } from "vitest";
import { Shell } from "../../engine/shell";
import { withDependencies } from "../notebook/dependencies";
import { deleteCell, loadNotebook, setSource, useNotebook } from "../notebook/notebookStore";
import { inputChanged, interrupt, runAll, runCell, stop } from "./running";
import { isBusy, isUpToDate, useRuns } from "./runStore";

const engine = vi.hoisted(() => ({ shell: undefined, started: [] }));

// The shell is the real one, without the worker between.
vi.mock("../engine/connection", () => {
  const run = (request) => engine.started.push(request.cellId) && engine.shell.run(request);
  const client = { started: true, call: async (request) => request({ shell: engine.shell, run }) };
  return { engine: () => client, discardEngine() {}, stopListening() {} };
});

/** Automatic cells are looked at after the queue has run dry. */
async function quiet() {
  for (let serial; serial !== engine.started.length;) {
    serial = engine.started.length;
    await vi.waitFor(() => expect(useRuns.getState().busyLines.has(undefined)).toBe(false));
    await vi.dynamicImportSettled();
  }
  return engine.started.splice(0).join(" ");
}

async function open(cells) {
  engine.shell = new Shell({ emit() {}, readLine: async () => undefined, defer: setImmediate });
  loadNotebook({
    title: "",
    cells: Object.entries(cells).map(([name, source]) => {
      const [id, branchesFrom] = name.split("<");
      return source.startsWith("##")
        ? { id, kind: "markdown", source, branchesFrom }
        : { id, kind: "code", source, reevaluates: id.startsWith("auto") };
    }),
  });
  await runAll();
  await quiet();
}

afterEach(async () => {
  stop();
  await vi.waitFor(() => expect(isBusy(useRuns.getState())).toBe(false));
  engine.shell.close();
});

const outcomeOf = (id) => useRuns.getState().runs.get(id).outcome;

function rerun(id, source) {
  setSource(id, source);
  void runCell(id);
  return quiet();
}

const WAIT = "Process.sleep(:infinity)";

it("runs a branch while the main line is busy below its parent", async () => {
  await open({ A: "## A", a: "x = 1", "B<A": "## B", b: "x", C: "## C", c: "x" });
  setSource("c", WAIT);
  void runCell("c");
  setSource("b", "x + 1");
  await runCell("b");
  expect([outcomeOf("b").text, outcomeOf("c")]).toEqual(["2", undefined]);
});

it("runs a branch's stale parent first, and nothing beside it", async () => {
  await open({ A: "## A", a: "x = 1", B: "## B", b: "x = 2", "C<A": "## C", c: "x" });
  setSource("a", "x = 5");
  expect(await rerun("c", "x")).toBe("a c");
  expect([outcomeOf("c").text, isUpToDate("b")]).toEqual(["5", false]);
  const { cells } = useNotebook.getState().notebook;
  expect(withDependencies(cells, 5).map(({ id }) => id)).toEqual(["a", "c"]);
});

it("starts a busy branch afresh on Run all, and drops only its own queue on Interrupt", async () => {
  await open({ A: "## A", "B<A": "## B", b: WAIT, next: "1", C: "## C", c: "1" });
  await runAll();
  expect(await quiet()).toBe("b c");
  expect([...useRuns.getState().queued]).toEqual(["next"]);
  const main = rerun("c", "Process.sleep(20)");
  interrupt("B");
  expect(await main).toBe("c");
  expect([outcomeOf("b").status, outcomeOf("c").status]).toEqual(["stopped", "value"]);
});

it("runs an automatic cell only when what it uses has changed", async () => {
  await open({ a: "x = 1", b: "y = 1", c: "x = 2", auto: "x * 10", below: "1" });
  expect(await rerun("c", "x = 3")).toBe("c auto");
  deleteCell("c");
  expect(await quiet()).toBe("auto");
  expect(outcomeOf("auto").text).toBe("10");
  expect(await rerun("b", "y = 2")).toBe("b");
});

it("follows an input, also past the error that its last value caused", async () => {
  await open({ a: "x = 10 / :persistent_term.get(:input, 0)", auto: "x" });
  await engine.shell.run({
    cellId: "input",
    number: 0,
    source: ":persistent_term.put(:input, 5)",
    above: [],
  });
  inputChanged(["a"]);
  expect(await quiet()).toBe("a auto");
  expect(outcomeOf("auto").text).toBe("2.0");
});

it("never runs text that was only typed", async () => {
  await open({ a: "x = 1", b: "y = 1", auto: "x" });
  setSource("b", "y = 2");
  inputChanged(["a"]);
  expect(await quiet()).toBe("");
  expect(await rerun("b", "y = 2")).toBe("a b auto");
  setSource("auto", "x + 1");
  expect(await rerun("a", "x = 2")).toBe("a");
});
