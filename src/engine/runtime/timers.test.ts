import { expect, test } from "vitest";
import { Timers } from "./timers";

const newTimers = () => new Timers(setImmediate);
const waitFor = (timers, milliseconds) => new Promise((resolve) => timers.after(milliseconds, resolve));

function stall(milliseconds) {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}

test("a timer set by a late one still comes before those that were due after it", async () => {
  const timers = newTimers();
  const events = [];
  timers.after(5, () => {
    events.push("first nap");
    timers.after(5, () => events.push("second nap"));
  });
  const patience = waitFor(timers, 500);
  stall(510);
  await patience;
  expect(events).toEqual(["first nap", "second nap"]);
});

test("a timer set while running late is not shortened", async () => {
  const timers = newTimers();
  const slept = new Promise((resolve) =>
    timers.after(1, () => {
      const start = performance.now();
      timers.after(20, () => resolve(performance.now() - start));
    }),
  );
  stall(40);
  expect(await slept).toBeGreaterThanOrEqual(20);
});

test("nothing fires during a download, and what it enables comes first", async () => {
  const timers = newTimers();
  const events = [];
  const download = new Promise((resolve) => setTimeout(resolve, 40));
  timers.holdFor(download);
  download.then(() => setImmediate(() => events.push("downloaded")));
  await waitFor(timers, 5);
  expect(events).toEqual(["downloaded"]);
});

test("endless downloads do not hold a timer for ever", async () => {
  const timers = newTimers();
  let fired = false;
  timers.after(1, () => (fired = true));
  stall(2);
  for (let downloads = 0; downloads < 200 && !fired; downloads++) {
    const download = new Promise((resolve) => setTimeout(resolve, 1));
    timers.holdFor(download);
    await download;
  }
  expect(fired).toBe(true);
});

test("a cancelled timer does not fire", async () => {
  const timers = newTimers();
  const events = [];
  timers.after(1, () => events.push("kept"));
  timers.after(1, () => events.push("cancelled"))();
  await waitFor(timers, 3);
  expect(events).toEqual(["kept"]);
});
