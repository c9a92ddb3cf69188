import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { LIMITS } from "../../room/protocol";
import { Allowance } from "../../room/rate";
import { Outbox } from "./outbox";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const report = (outbox, task, text) => outbox.put(task, { type: "report", task, report: text });
const show = (outbox, part, text) => outbox.put(part, { type: "part", part, text });

async function connect(outbox) {
  const sent = [];
  outbox.open((message) => sent.push(message));
  await vi.advanceTimersByTimeAsync(100);
  return sent;
}

it("sends the latest of what was said offline, again after a crash, and not once it is saved", async () => {
  const outbox = new Outbox();
  for (const text of ["first", "second"]) report(outbox, "t", text);
  const latest = [{ type: "report", task: "t", report: "second" }];
  expect(await connect(outbox)).toEqual(latest);
  for (let pong = 0; pong < 2; pong++) outbox.countPong();
  expect(await connect(outbox)).toEqual(latest);
  for (let pong = 0; pong < 3; pong++) outbox.countPong();
  expect(await connect(outbox)).toEqual([]);
});

it("sends parts together, as changes within a connection and whole on a new one", async () => {
  const outbox = new Outbox();
  const sent = await connect(outbox);
  show(outbox, "notebook", "1 + 2");
  show(outbox, "projected", undefined);
  await vi.advanceTimersByTimeAsync(100);
  show(outbox, "notebook", "1 * 2");
  await vi.advanceTimersByTimeAsync(100);
  expect(sent.map(({ change }) => change)).toEqual([
    { notebook: [0, "1 + 2", 0], projected: null },
    { notebook: [2, "*", 2] },
  ]);
  expect((await connect(outbox))[0].change).toEqual({ notebook: [0, "1 * 2", 0], projected: null });
});

it("stays within the server's rate, and gets every report out while one keeps changing", async () => {
  const outbox = new Outbox();
  const [allowance, tasks] = [new Allowance(), new Set()];
  outbox.open(({ task }) => {
    expect(allowance.take(LIMITS.learnerRate)).toBe(true);
    tasks.add(task);
  });
  for (let task = 0; task < LIMITS.tasks; task++) report(outbox, `${task}`, "");
  for (let step = 0; step < 3000; step++) {
    report(outbox, "0", `${step}`);
    await vi.advanceTimersByTimeAsync(20);
  }
  expect(tasks.size).toBe(LIMITS.tasks);
});
