import { expect, it, onTestFinished } from "vitest";
import { Shell } from "../../src/engine/shell";

/** `run(id, source, follows, branch)` gives the value's text, or else the outcome. */
function notebook(host = {}) {
  const shell = new Shell({ emit() {}, readLine: async () => undefined, defer: setImmediate, ...host });
  onTestFinished(() => shell.close());
  async function run(number, source, numberAbove, branch) {
    const outcome = await shell.run({
      cellId: `${number}`,
      number,
      numberAbove,
      branch,
      source,
      above: [`${numberAbove}`],
    });
    return outcome.text ?? outcome;
  }
  return { shell, run };
}

const STOPPED = { status: "stopped" };

it("starts a branch from the end of its parent, and lets nothing flow back", async () => {
  const { run } = notebook();
  await run(1, "alias String, as: S; import Integer; x = 1; main = self(); Process.put(:k, :parent)", 0);
  await run(2, "x = 2; Process.put(:k, :later)", 1);
  const seen = '{x, S.length("ab"), is_odd(x), Process.get(:k), self() == main}';
  expect(await run(3, seen, 1, "branch")).toBe("{1, 2, true, :parent, false}");
  await run(4, "x = 4; Process.put(:k, :branch)", 3, "branch");
  expect(await run(5, seen, 2)).toBe("{2, 2, false, :later, true}");
});

it("continues the result of the cell that it follows, while another line runs", async () => {
  const { run } = notebook();
  await run(1, "Process.register(self(), :main); [1]", 0);
  await run(2, "[2]", 1);
  const branch = run(
    3,
    "Process.register(self(), :branch); send(:main, :ready); receive do: (:go -> v())",
    1,
    "a",
  );
  expect(await run(4, "++ (receive do: (:ready -> [send(:branch, :go)]))", 2)).toBe("[2, :go]");
  expect(await branch).toBe("[1]");
});

it("interrupts one line, and stops them all", async () => {
  const { shell, run } = notebook();
  await run(1, "forever = fn -> Stream.run(Stream.cycle([1])) end", 0);
  const [a, b] = [
    run(2, "forever.()", 1, "a"),
    run(3, "Process.register(self(), :b); receive do: (x -> x)", 1, "b"),
  ];
  const c = run(4, "forever.()", 1, "c");
  expect(await run(5, "Enum.sum(1..3)", 1)).toBe("6");
  shell.interrupt("a");
  expect(await a).toEqual(STOPPED);
  const main = run(6, "send(:b, :still); forever.()", 5);
  expect(await b).toBe(":still");
  shell.stop();
  expect(await Promise.all([c, main])).toEqual([STOPPED, STOPPED]);
});

it("fails only the branch whose process dies", async () => {
  const { run } = notebook();
  await run(1, "main = self(); Process.put(:k, 1)", 0);
  expect(await run(2, "spawn_link(fn -> exit(:boom) end); Process.sleep(:infinity)", 1, "a")).toMatchObject({
    status: "error",
  });
  expect(await run(3, "Process.get(:k)", 2, "a")).toBe("1");
  expect(await run(4, "self() == main", 1)).toBe("true");
});

it("ends a branch's process once its last cell is deleted or has left it", async () => {
  const { shell, run } = notebook();
  await run(1, "Process.register(self(), :a)", 0, "a");
  const waiting = run(2, "Process.register(self(), :b); receive do: (x -> x)", 0, "b");
  const alive = "Enum.filter([:a, :b], &Process.whereis/1)";
  expect(await run(3, `Process.sleep(1); ${alive}`, 0)).toBe("[:a, :b]");
  shell.forget("1");
  expect(await run(2, alive, 0)).toBe("[]");
  expect(await waiting).toEqual(STOPPED);
});

it("gives the cells of a file its path, and keeps that out of errors", async () => {
  const { run } = notebook({ files: () => ({ notebook: "course/a.livemd", files: new Map() }) });
  const [folder, file] = ["/home/playground/course", "/home/playground/course/a.livemd#cell:1"];
  const module =
    "defmodule M do defmacro caller, do: __CALLER__.file; def own, do: {__DIR__, __ENV__.file} end";
  expect(await run(1, `${module}; M.own()`, 0)).toBe(`{"${folder}", "${file}"}`);
  expect(await run(2, "require M; M.caller()", 1)).toBe(`"${folder}/a.livemd#cell:2"`);
  expect(await run(3, 'Code.eval_string("__DIR__", [], __ENV__) |> elem(0)', 2)).toBe(`"${folder}"`);
  expect(await run(4, 'Code.eval_string("__ENV__.file") |> elem(0)', 3)).toBe('"nofile"');
  const traced = 'try do raise "x" rescue _ -> __STACKTRACE__ |> hd() |> elem(3) |> Keyword.get(:file) end';
  expect(await run(5, traced, 4)).toBe(await notebook().run(5, traced, 4));
});
