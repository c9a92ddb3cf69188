import { expect, test } from "vitest";
import { COUNTER, watch } from "./notebook";

const START = "{:ok, pid} = GenServer.start(Counter, 0, name: Counter)";
const BAD_CAST = "GenServer.cast(Counter, :oops)";
const hintOf = ({ failure }) =>
  failure.message
    .split("\n\n")
    .slice(1)
    .join("\n")
    .replaceAll(/<[\d.]+>/g, "");

test("a crash is pointed out at the cell that caused it, and the next says why there is no process", async () => {
  const { activity, outcomes, eventsOf } = await watch(
    COUNTER,
    START,
    BAD_CAST,
    "GenServer.call(Counter, :get)",
    "try do GenServer.call(Counter, :get) catch :exit, reason -> reason end",
  );
  expect(outcomes[3].text).toBe(":ok");
  expect(activity(3).crashes).toMatchObject([
    {
      process: expect.stringMatching(/^Counter #PID/),
      report: expect.stringContaining("handle_cast/2"),
      place: { cellId: "1", line: 6 },
    },
  ]);
  expect(eventsOf(2, "output")[0].text).toContain("GenServer Counter terminating");
  expect(activity(2).crashes).toEqual([]);
  expect(outcomes[4].failure.message).toMatch(
    /^exited in: GenServer.call\(Counter, :get, 5000\)\n +\*\* \(EXIT\) no process/,
  );
  expect(hintOf(outcomes[4])).toMatch(
    /^`Counter` \(#PID\) ended .* ago, after the run of cell 3\. It crashed:\s+\*\* \(FunctionClauseError\) no function clause matching in Counter.handle_cast\/2$/,
  );
  expect(outcomes[5].text).toBe("{:noproc, {GenServer, :call, [Counter, :get, 5000]}}");
});

test("a cell that merely runs meanwhile is told too, of the first few", async () => {
  const { activity } = await watch(
    'flag = :atomics.new(1, [])\nwait = fn wait -> if :atomics.get(flag, 1) == 0, do: (Process.sleep(1); wait.(wait)), else: raise("late") end\npids = for _ <- 1..5, do: spawn(fn -> wait.(wait) end)',
    ":atomics.put(flag, 1, 1)\nStream.repeatedly(fn -> Process.sleep(1) end) |> Enum.find(fn _ -> not Enum.any?(pids, &Process.alive?/1) end)",
  );
  expect(activity(2)).toMatchObject({ hasEvents: false, crashCount: 5, crashes: { length: 3 } });
});

test("a crash whose log is captured is no news", async () => {
  const { activity } = await watch(
    COUNTER,
    START,
    `ExUnit.CaptureLog.capture_log(fn -> ${BAD_CAST}; Process.sleep(5) end)`,
  );
  expect(activity(3).crashCount).toBe(0);
});

test.each([
  ["GenServer.stop(pid)", "GenServer.call(pid, :get)", /during the run of cell 3\. .*`:normal`/],
  ["Process.exit(pid, :kill)", "send(Counter, 1)", /It was killed by the cells' process/],
  ["Process.exit(pid, :enough)", "Process.link(pid)", /It got the exit signal `:enough`/],
  [
    "spawn(fn -> Process.link(pid); exit(:bye) end)",
    ":sys.get_state(Counter)",
    /linked to #PID, and ended with it, for the reason `:bye`/,
  ],
  [
    `GenServer.stop(pid); Counter.start_link(0)`,
    "GenServer.call(pid, :get)",
    /`Counter` now stands for #PID/,
  ],
  [
    "Registry.start_link(keys: :unique, name: R); via = {:via, Registry, {R, :a}}; Agent.start(fn -> 1 end, name: via); Agent.stop(via)",
    "Agent.get({:via, Registry, {R, :a}}, & &1)",
    /^`:a` \(#PID\) ended/,
  ],
])("after %s, %s says why", async (ending, use, hint) => {
  const { outcomes } = await watch(COUNTER, START, ending, use);
  expect(hintOf(outcomes[4])).toMatch(hint);
});

test.each([
  ["{:ok, _} = state", /MatchError\) no match of right hand side value:\s+%\{\s+1 => 1,.*…$/s],
  ["state.missing", /KeyError\) key :missing not found in:\s+%\{\s+1 => 1,.*…$/s],
  ["String.length(state)", /FunctionClauseError\) no function clause matching in String.length\/1$/],
])("a crash with a large state is still named: %s", async (fault, error) => {
  const { outcomes, story } = await watch(
    "{:ok, agent} = Agent.start(fn -> Map.new(1..50_000, &{&1, &1}) end)",
    `Agent.cast(agent, fn state -> ${fault} end)`,
    "Agent.get(agent, & &1)",
  );
  expect(hintOf(outcomes[3])).toMatch(error);
  expect((await story(2)).at(-1)).toMatch(/^agent crashes \| \w+Error$/);
});

test.each([
  ["spawn(fn -> {:ok, _} = abs(1) end)", "** (MatchError) no match of right hand side value:\n\n    1"],
  ["Task.start(fn -> {:ok, _} = abs(1) end)", "** (MatchError) no match of right hand side value:\n\n    1"],
  [
    "spawn(fn -> hd(tl([1])) end)",
    "** (ArgumentError) errors were found at the given arguments:\n\n  * 1st argument: not a nonempty list",
  ],
])("the error of %s is told without its stack trace", async (source, text) => {
  expect((await (await watch(source)).sequence()).steps.at(-1).text).toBe(text);
});

test("a supervisor that gave up is named", async () => {
  const { outcomes } = await watch(
    COUNTER,
    "Supervisor.start_link([{Counter, 0}], strategy: :one_for_one, max_restarts: 0, name: Top)",
    BAD_CAST,
    "GenServer.call(Counter, :get)",
  );
  expect(hintOf(outcomes[4])).toMatch(/It crashed.*The supervisor `Top` \(#PID\) gave up/s);
});

test("a crash that a test causes is not laid at the last cell that used the server", async () => {
  const { activity } = await watch(
    COUNTER,
    START,
    "GenServer.call(Counter, :get)",
    `ExUnit.start(autorun: false)\ndefmodule T do\nuse ExUnit.Case\ntest "a", do: catch_exit(GenServer.call(Counter, :oops))\nend\nExUnit.run()`,
  );
  expect([activity(3).crashCount, activity(4).crashCount]).toEqual([0, 1]);
});

test("a name that no process had gets no story", async () => {
  const { outcomes } = await watch("GenServer.call(Nobody, :get)");
  expect(hintOf(outcomes[1])).toBe("");
});
