import { afterEach, expect, test, vi } from "vitest";
import { outputText } from "../output";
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
