import { expect, test } from "vitest";
import { Shell } from "../../src/engine/shell";

/** Runs `source` until it prints or asks for a line, stops it, and gives the value of `afterwards`. */
async function stopThenRun(source, afterwards) {
  let reached;
  const underway = new Promise((resolve) => (reached = resolve));
  const shell = new Shell({
    emit: (_cellId, event) => event.type === "output" && reached(),
    readLine: () => new Promise(() => reached()),
    defer: setImmediate,
  });
  const run = (number, source) =>
    shell.run({ cellId: `${number}`, number, source, above: [`${number - 1}`] });
  await run(1, "me = self(); {:ok, agent} = Agent.start_link(fn -> :kept end)");
  const stopped = run(2, source);
  await underway;
  shell.stop();
  expect(await stopped).toEqual({ status: "stopped" });
  const outcome = await run(3, afterwards);
  shell.close();
  return outcome.text;
}

test.each([
  ["endless printing", 'Stream.cycle(["again"]) |> Enum.into(IO.stream())'],
  ["a question", 'IO.gets("name? ")'],
  [
    "a busy task",
    'Task.async(fn -> IO.puts("go"); Stream.run(Stream.cycle([1])) end) |> Task.await(:infinity)',
  ],
  [
    "a stream of tasks",
    'Task.async_stream(1..99, fn _ -> IO.puts("go"); Process.sleep(60_000) end) |> Stream.run()',
  ],
])(
  "Stop ends %s, and keeps the shell and its idle servers",
  async (_name, source) => {
    expect(await stopThenRun(source, "{self() == me, Agent.get(agent, & &1)}")).toBe("{true, :kept}");
  },
  60_000,
);
