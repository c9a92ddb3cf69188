import { onTestFinished } from "vitest";
import { Shell } from "../../src/engine/shell";

export const COUNTER = `defmodule Counter do
  use GenServer
  def start_link(count), do: GenServer.start_link(__MODULE__, count, name: __MODULE__)
  def init(count), do: {:ok, count}
  def handle_call(:get, _from, count), do: {:reply, count, count}
  def handle_cast({:add, n}, count), do: {:noreply, count + n}
end`;

/** Runs the cells, whose ids are their numbers, and lets what they set off come to rest after each. */
export async function watch(...sources) {
  const events = [];
  const emit = (cellId, event) => events.push({ cellId, ...structuredClone(event) });
  const shell = new Shell({ emit, drawsOutputs: true, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  const [above, outcomes] = [[], [undefined]];
  async function run(source) {
    const number = above.length + 1;
    const outcome = await shell.run({ cellId: `${number}`, number, source, above: [...above] });
    above.unshift(`${number}`);
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    outcomes.push(outcome);
    return outcome;
  }
  for (const source of sources) await run(source);
  const eventsOf = (number, type) =>
    events.filter((each) => each.cellId === `${number}` && each.type === type);
  const sequence = (number = above.length, step = 0) => shell.sequence(`${number}`, step, 50);
  return {
    shell,
    run,
    outcomes,
    eventsOf,
    sequence,
    activity: (number) => eventsOf(number, "processes").at(-1)?.activity,
    story: async (number) =>
      (await sequence(number))?.steps.map(
        ({ sentence, label }) => `${sentence.replaceAll("`", "")} | ${label}`,
      ),
  };
}
