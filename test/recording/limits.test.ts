import { expect, test } from "vitest";
import { MAX_STEPS } from "../../src/engine/shell/recording/protocol";
import { shellAfter } from "../shell/notebook";
import { marked, recorded, stepsOf } from "./recorded";

test("past the limit the run goes on, with no frames for its tail calls, and is still counted", async () => {
  // A process may have no more than 5 million frames.
  const loop = "defmodule L do\n  def go(0), do: :done\n  def go(n), do: go(n - 1)\nend\nL.go(5_100_000)";
  const { outcome, at } = await recorded(loop);
  expect(outcome).toEqual({ status: "value", text: ":done" });
  const { count, cut, cell } = await at(Infinity);
  expect(MAX_STEPS).toBeGreaterThanOrEqual(100_000);
  expect({ count, cut }).toEqual({ count: MAX_STEPS, cut: "steps" });
  expect(marked(cell)).toBe(loop.replace("go(n - 1)", "⟦go(n - 1)⟧×5100000"));
});

test("a run that is stopped keeps its steps", async () => {
  const { shell } = await shellAfter();
  const source = "1 + 1\nreceive do :never -> 0 end";
  const running = shell.run({ cellId: "a", number: 1, source, above: [], isRecorded: true });
  await expect.poll(async () => (await shell.playback("a", 0))?.count, { timeout: 60_000 }).toBe(1);
  shell.stop();
  expect(await running).toEqual({ status: "stopped" });
  expect((await shell.playback("a", 0)).moment).toMatchObject({ source: "1 + 1", value: "2" });
});

test("values that would fill the memory end the recording, and not the run", async () => {
  const { outcome, at, shell } = await recorded(
    "Enum.reduce(1..150, 0, fn _, sum -> sum + length(List.duplicate(0, 200_000)) end)",
  );
  expect(outcome).toEqual({ status: "value", text: "30000000" });
  expect((await at(0)).cut).toBe("memory");
  await shell.run({ cellId: "below", number: 2, source: ":ok", above: [] });
  expect(await at(0)).toBeUndefined();
});

test("long and deep code needs no native stack", async () => {
  expect((await stepsOf(Array(5000).fill("1").join(" + "))).at(-1)).toMatch(/=> 5000$/);
  const { moment } = await (
    await recorded("f = fn _, 0 -> 0; f, n -> 1 + f.(f, n - 1) end\nf.(f, 20_000)")
  ).at(100_000);
  expect(moment.calls).toHaveLength(8);
  expect(moment.moreCalls).toBeGreaterThan(10_000);
});

const inspecting = (body) => `defmodule S do
  defstruct []
  defimpl Inspect, do: def(inspect(_, _), do: (${body}))
end`;

test("values are printed by users' code, though only on demand and in a process of their own", async () => {
  const { at, shell } = await recorded(inspecting('Process.put(:printed, true); "an S"'), "struct(S); :ok");
  expect((await at(0)).moment.value).toBe("an S");
  const request = { cellId: "below", number: 3, source: "Process.get(:printed)", above: [] };
  expect(await shell.run(request)).toEqual({ status: "value", text: "nil" });
});

test("a value whose printing never ends is shown as it is", async () => {
  expect(await stepsOf(inspecting("Process.sleep(:infinity)"), "struct(S); :ok")).toEqual([
    "struct(S) => %S{}",
  ]);
});
