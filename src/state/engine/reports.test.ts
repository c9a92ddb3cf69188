import { afterEach, expect, test, vi } from "vitest";
import { outputText } from "../running/output";
import { Reporter } from "./reports";

afterEach(() => vi.useRealTimers());

test("nothing more is sent until the page has taken the last report in", async () => {
  vi.useFakeTimers();
  const sent = [];
  let answer;
  const reporter = new Reporter(([report]) => {
    sent.push(outputText(report.output));
    return new Promise((resolve) => (answer = resolve));
  });
  for (const text of ["a", "b", "c"]) {
    reporter.add("cell", { type: "output", stream: "stdout", text });
    await vi.runAllTimersAsync();
  }
  expect(sent).toEqual(["a"]);
  answer();
  await vi.runAllTimersAsync();
  expect(sent).toEqual(["a", "bc"]);
});

test("what a cell's last run wrote does not show in its next", () => {
  const sent = [];
  const reporter = new Reporter(async (reports) => void sent.push(...reports));
  reporter.add("cell", { type: "output", stream: "stdout", text: "old" });
  reporter.begin("cell");
  reporter.add("cell", { type: "output", stream: "stdout", text: "new" });
  reporter.flush();
  expect(sent.map(({ isFirst, output }) => [isFirst, outputText(output)])).toEqual([[true, "new"]]);
});
