import { expect, test } from "vitest";
import { COUNTER, watch } from "./notebook";

const outline = ({ nodes, omitted }) => [
  ...nodes.map(({ name, tie, below }) => [`${name}${tie ? ` (${tie})` : ""}`, ...outline(below)]),
  ...(omitted > 0 ? [omitted] : []),
];

const TREE = `children = [{Counter, 7}, {DynamicSupervisor, name: Pool}]
Supervisor.start_link(children, strategy: :one_for_one, name: Top)
DynamicSupervisor.start_child(Pool, {Agent, fn -> [] end})
idle = spawn(fn -> receive do: (:never -> :ok) end)
send(idle, :hello)`;

test("processes hang from their supervisors and links, with state and mailbox", async () => {
  const { shell } = await watch(COUNTER, TREE);
  const live = await shell.liveProcesses([]);
  expect(outline(live)).toEqual([
    ["cell", ["Top (linked)", ["Counter (supervised)"], ["Pool (supervised)", ["Agent (supervised)"]]]],
    ["idle"],
  ]);
  expect(live.nodes[0].below.nodes[0].below.nodes[0].state).toBe("7");
  expect((await shell.liveProcesses([live.nodes[1].key])).nodes[1].details).toMatchObject({
    status: "Waiting",
    place: { cellId: "2", line: 4 },
    messages: [":hello"],
  });
});

test("looking uses up no pid, and runs none of the user's code", async () => {
  const { shell, run, eventsOf } = await watch(
    'defmodule Loud do\ndefstruct []\ndefimpl Inspect, do: def(inspect(_, _), do: inspect(IO.puts("seen")))\nend',
    "{:ok, pid} = Agent.start(fn -> %Loud{} end)",
  );
  const before = (await shell.liveProcesses([])).nodes[1];
  await shell.liveProcesses([before.key]);
  const next = (await run("spawn(fn -> :ok end)")).text;
  expect(Number(next.split(".")[1])).toBe(Number(before.pid.split(".")[1]) + 1);
  expect(eventsOf(2, "output")).toEqual([]);
});

test("a killed child is restarted in its place, and in no cell's diagram", async () => {
  const { shell, run, story } = await watch(COUNTER, TREE, "GenServer.cast(Counter, {:add, 1})");
  const counter = async () => (await shell.liveProcesses([])).nodes[0].below.nodes[0].below.nodes[0];
  const [before, stories] = [await counter(), [await story(2), await story(3)]];
  expect(before).toMatchObject({ state: "8", restarts: 0 });
  await shell.kill(before.id);
  await run("Process.sleep(1)");
  expect(await counter()).toMatchObject({ key: before.key, state: "7", restarts: 1 });
  expect((await counter()).pid).not.toBe(before.pid);
  expect([await story(2), await story(3)]).toEqual(stories);
});

test("a crowd hides neither a named process nor the newest", async () => {
  const { shell } = await watch(
    "idle = fn -> Process.sleep(:infinity) end\nfor n <- 1..100, pid = spawn(idle), n == 50, do: Process.register(pid, :middle)\nlast = spawn(idle)",
  );
  const names = (await shell.liveProcesses([])).nodes.map(({ name }) => name);
  expect([names[0], names[1], names.at(-1)]).toEqual(["cell", ":middle", "last"]);
});

test.each([
  "for _ <- 1..20_000, do: spawn(fn -> Process.sleep(:infinity) end); :ok",
  "Enum.reduce(1..20_000, self(), fn _, last -> spawn(fn -> Process.link(last); Process.sleep(:infinity) end) end); Process.sleep(1)",
])("every process is either drawn or counted: %s", async (source) => {
  const live = await (await watch(source)).shell.liveProcesses([]);
  const drawn = ({ nodes }) => nodes.reduce((sum, { below }) => sum + 1 + drawn(below), 0);
  const omitted = (forest) => forest.nodes.reduce((sum, { below }) => sum + omitted(below), forest.omitted);
  expect(drawn(live)).toBeLessThanOrEqual(150);
  expect([live.total, drawn(live) + omitted(live)]).toEqual([20_001, 20_001]);
});
