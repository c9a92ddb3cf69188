import fc from "fast-check";
import { expect, test } from "vitest";
import { COUNTER, watch } from "./notebook";

test("a spawn, two messages and an exit, each with its line", async () => {
  const { story, sequence } = await watch(`me = self()
echo = spawn(fn ->
  receive do: (:ping -> send(me, :pong))
end)
send(echo, :ping)
receive do: (:pong -> :ok)`);
  expect(await story()).toEqual([
    "cell spawns echo | ",
    "cell sends to echo | :ping",
    "echo sends to cell | :pong",
    "echo ends | :normal",
  ]);
  const { steps, lanes } = await sequence();
  expect(steps.map(({ place }) => place?.line)).toEqual([2, 5, 3, undefined]);
  expect(lanes).toMatchObject([{ name: "cell" }, { name: "echo", start: 0, end: 3 }]);
});

test("calls and casts belong to the cell that made them, and a start has no handshake", async () => {
  const { story } = await watch(
    COUNTER,
    "Supervisor.start_link([{Counter, 0}], strategy: :one_for_one)",
    "GenServer.cast(Counter, {:add, 2}); GenServer.call(Counter, :get)",
    "Process.exit(Process.whereis(Counter), :kill)",
  );
  expect(await story(2)).toEqual([
    "cell spawns Supervisor, and links to it | and link",
    "Supervisor spawns Counter, and links to it | and link",
  ]);
  expect(await story(3)).toEqual([
    "cell casts to Counter | {:add, 2}",
    "cell calls Counter | :get",
    "Counter replies to cell | 2",
  ]);
  expect(await story(4)).toEqual([
    "cell ends Counter 1 with an exit signal | :killed",
    "Supervisor is told that Counter 1 has ended | {:EXIT, …, :killed}",
    "Supervisor spawns Counter 2, and links to it | and link",
  ]);
});

test.each([["Task.async(fn -> 1 end) |> Task.await()"], ["Task.async_stream([1], & &1) |> Enum.to_list()"]])(
  "a task is a spawn, a reply and an exit: %s",
  async (source) => {
    expect(await (await watch(source)).story()).toEqual([
      expect.stringMatching(/^cell spawns Task/),
      "Task replies to cell | 1",
      "Task ends | :normal",
    ]);
  },
);

test.each([
  "1 + 1",
  'IO.puts("a"); IO.puts(Process.group_leader(), "b")',
  'File.open!("a.txt", [:write], &IO.write(&1, "a"))',
  'ExUnit.CaptureIO.capture_io(fn -> IO.puts("a") end)',
  "Process.sleep(1); receive do _ -> 1 after 0 -> 2 end",
  'ExUnit.start(autorun: false)\ndefmodule T do\nuse ExUnit.Case\ntest "a", do: send(self(), 1)\nend\nExUnit.run()',
  'defmodule D do\n@doc """\n    iex> Task.await(Task.async(&D.f/0))\n    1\n"""\ndef f, do: 1\nend',
])("the engine's own processes are in no picture: %s", async (source) => {
  const { activity, outcomes, shell } = await watch(source);
  expect(outcomes[1].status).toBe("value");
  expect(activity(1)).toBeUndefined();
  expect((await shell.liveProcesses([])).total).toBe(1);
});

test("what goes on beside a cell stays out of its picture", async () => {
  const { story, activity } = await watch(
    "{:ok, agent} = Agent.start(fn -> 0 end)\nspawn(fn -> for _ <- 1..100, do: (Process.sleep(1); Agent.cast(agent, & &1)) end)",
    "Process.sleep(10)",
    "Process.sleep(5); Agent.get(agent, & &1)",
  );
  expect(activity(2)).toBeUndefined();
  expect(await story(3)).toEqual(["cell calls agent | {:get, fn}", "agent replies to cell | 0"]);
});

test("a message waits in a mailbox, is received by a later cell, or never", async () => {
  const { run, sequence, story } = await watch(
    "send(self(), :later)\ngone = spawn(fn -> :ok end); send(gone, :lost)",
  );
  const fates = async () => (await sequence(1)).steps.flatMap(({ fate }) => fate ?? []);
  expect(await fates()).toEqual(["still in the mailbox", "never received"]);
  await run("receive do: (message -> message)");
  expect(await fates()).toEqual(["never received"]);
  expect(await story(2)).toEqual(["cell receives what cell sent outside this run | :later"]);
});

test("a process that had ended has no lifeline", async () => {
  const { sequence } = await watch("gone = spawn(fn -> :ok end)", "send(gone, :hello)");
  expect(await sequence()).toMatchObject({
    lanes: [{}, { name: "gone", end: -1 }],
    steps: [{ fate: "sent too late" }],
  });
});

test("timers, monitors and links", async () => {
  const { story, sequence } = await watch(
    "Process.send_after(self(), :tick, 1)\nreceive do: (:tick -> :ok)",
    `{outer, _} = spawn_monitor(fn ->
  spawn_link(fn -> raise "oops" end)
  Process.sleep(:infinity)
end)
receive do: (_ -> :ok)`,
  );
  expect(await story(1)).toEqual(["A timer of cell sends to cell | :tick"]);
  expect((await story(2)).slice(2)).toEqual([
    "process crashes | RuntimeError",
    "outer ends with process, to which it is linked | RuntimeError",
    "cell is told that outer has ended | {:DOWN, …, RuntimeError}",
  ]);
  expect((await sequence(2)).steps[2]).toMatchObject({ text: "** (RuntimeError) oops", place: { line: 2 } });
});

test("a large message keeps its shape, and not its bulk", async () => {
  const { story } = await watch(
    "{:ok, agent} = Agent.start(fn -> Enum.to_list(1..100_000) end); Agent.get(agent, & &1)",
    'send(self(), {:file, String.duplicate("a", 1_000_000)}); send(self(), Enum.to_list(1..1000))',
  );
  expect((await story(1)).at(-1)).toBe("agent replies to cell | …");
  expect(await story(2)).toEqual([
    "cell sends to itself | {:file, …}",
    expect.stringMatching(/^cell sends to itself \| \[1, 2, 3, .*\.\.\.\]$/),
  ]);
});

test("any number of processes and messages is counted, and drawn in a few lanes", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2, max: 700 }),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(1200),
      async (processes, each, step) => {
        const { sequence } = await watch(`me = self()
for _ <- 1..${processes}, do: spawn(fn -> for n <- 1..${each}, do: send(me, n) end)
for _ <- 1..${processes * each}, do: (receive do: (_ -> :ok))`);
        const { count, summary, lanes, steps } = await sequence(1, step);
        const total = processes * (each + 2);
        expect(count).toBe(Math.min(total, 1000));
        expect(summary?.replaceAll(/(?<=\d),(?=\d)/g, "").split(" in all")[0]).toBe(
          total > 1000
            ? `${processes} spawns, ${processes * each} messages and ${processes} exits`
            : undefined,
        );
        expect(lanes.length).toBeLessThanOrEqual(12);
        expect(steps.map(({ index }) => index)).toContain(Math.min(step, count - 1));
        for (const { to, from = to } of steps) expect(lanes[from] && lanes[to]).toBeDefined();
      },
    ),
    { seed: 13, numRuns: 15 },
  );
});
