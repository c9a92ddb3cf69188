import { expect, test } from "vitest";
import { COUNTER, watch } from "./notebook";

const START = "{:ok, top} = Supervisor.start_link([{Counter, 0}], strategy: :one_for_one, name: Top)";
const labels = ({ output }) => output.sequence.steps.map(({ kind, label }) => `${kind} ${label}`);

test("a trace has what its function caused, and the cell's diagram has that and the rest", async () => {
  const { eventsOf, outcomes, story } = await watch(
    COUNTER,
    START,
    `GenServer.call(Counter, :get)
value = Kino.Process.render_seq_trace(fn -> GenServer.cast(Counter, {:add, 1}); GenServer.call(Counter, :get) end, caption: "Adding")
{value, GenServer.call(Counter, :get)}`,
  );
  const [drawn] = eventsOf(3, "drawn");
  expect(outcomes[3].text).toBe("{1, 1}");
  expect(labels(drawn)).toEqual(["cast {:add, 1}", "call :get", "reply 1"]);
  expect(drawn.output.caption).toBe("Adding");
  expect(await story(3)).toHaveLength(7);
});

test("a trace keeps to its targets, and takes labels", async () => {
  const { eventsOf } = await watch(
    COUNTER,
    START,
    `label = fn {:"$gen_call", _, request} -> {:ok, "asks #{request}"}; _ -> :continue end
{0, diagram} = Kino.Process.seq_trace([Process.whereis(Counter)], fn -> send(self(), 1); GenServer.call(Counter, :get) end, message_label: label)
diagram`,
  );
  expect(labels(eventsOf(3, "drawn")[0])).toEqual(["call asks get", "reply 0"]);
});

test("a trace whose function raises leaves the cell's recording as it was", async () => {
  const { story } = await watch(
    'try do Kino.Process.seq_trace(fn -> raise "a" end) rescue _ -> send(self(), 1) end',
  );
  expect(await story()).toEqual(["cell sends to itself | 1"]);
});

test("trees of a supervisor and of an application", async () => {
  const { eventsOf } = await watch(
    `defmodule App do
  def start(_, _), do: Supervisor.start_link([{Agent, fn -> :ets.new(:notes, []) end}], strategy: :rest_for_one)
end
:application.load({:application, :app, [mod: {App, []}]})
:ok = Application.start(:app)
Kino.Process.app_tree(:app, direction: :left_right, render_ets_tables: true)`,
    COUNTER,
    `${START}\nKino.Process.render_sup_tree(Top)`,
  );
  expect(eventsOf(1, "drawn")[0].output).toMatchObject({
    direction: "left_right",
    forest: {
      nodes: [
        {
          strategy: "rest_for_one",
          below: { nodes: [{ name: "Agent", below: { nodes: [{ name: ":notes", role: "table" }] } }] },
        },
      ],
    },
  });
  expect(eventsOf(3, "drawn")[0].output).toMatchObject({
    direction: "top_down",
    forest: { nodes: [{ name: "Top", below: { nodes: [{ name: "Counter" }] } }] },
  });
});

test("once Kino is installed, a supervisor as a value shows its tree, and another pid itself", async () => {
  const { eventsOf } = await watch("Mix.install([:kino])", COUNTER, `${START}; top`, "self()");
  expect(eventsOf(3, "drawn")).toMatchObject([{ isValue: true, output: { kind: "supervisors" } }]);
  expect(eventsOf(4, "drawn")).toMatchObject([{ output: { text: expect.stringMatching(/^#PID/) } }]);
});

test("what ends with a cell's earlier run is no other cell's doing", async () => {
  const { shell, activity } = await watch("Kino.listen(10_000, fn _ -> :ok end)", "1 + 1");
  await shell.run({ cellId: "1", number: 1, source: ":ok", above: [] });
  expect(activity(2)).toBeUndefined();
});

test.each([
  ["sup_tree(self())", "running supervisor"],
  ["sup_tree(Nobody)", "running supervisor"],
  ["app_tree(:nothing)", "running application"],
  ["app_tree(:stdlib)", "no supervision tree"],
  ["seq_trace(1, fn -> 1 end)", "target of a trace"],
  ["seq_trace(fn _ -> 1 end)", "function without arguments"],
  ["seq_trace(fn -> send(self(), 1) end, message_label: & &1)", ":message_label"],
])("Kino.Process.%s is refused", async (call, cause) => {
  const { outcomes } = await watch(`Kino.Process.${call}`);
  expect(outcomes[1].failure).toMatchObject({
    kind: "ArgumentError",
    message: expect.stringContaining(cause),
  });
});

test.each([":logger", ":kino"])("the tree of %s is said to be missing here, not in Elixir", async (name) => {
  const { outcomes } = await watch(`Kino.Process.app_tree(${name})`);
  expect(outcomes[1].failure.kind).toBe("Playground.NotAvailableError");
});
