import { expect, test } from "vitest";
import { Growth } from "./growth";

/** The verdicts on a cell that keeps these megabytes, counted once a second. */
const verdicts = (megabytes, growth = new Growth()) =>
  megabytes.map((size, second) => growth.judge(size * 1_000_000, (second + 1) * 1000));

const rising = (step, seconds) => Array.from({ length: seconds }, (_, second) => step * (second + 1));

test("growth is told at once, and ended in its seventh second", () => {
  expect(verdicts(rising(60, 7))).toEqual([...Array(6).fill("growing"), "runaway"]);
});

test("slow growth goes on up to 250 MB", () => {
  const all = verdicts(rising(10, 26));
  expect([all.indexOf("growing"), all.indexOf("runaway")]).toEqual([2, 25]);
});

test("a cell that builds much and then works on it is not ended, and its notice goes", () => {
  const all = verdicts([200, 400, ...Array(20).fill(400), 450]);
  expect(all).not.toContain("runaway");
  expect(all.slice(-2)).toEqual(["steady", "growing"]);
});

test("a cell that is allowed to grow is not ended", () => {
  const growth = Object.assign(new Growth(), { isAllowed: true });
  expect(new Set(verdicts(rising(40, 18), growth))).toEqual(new Set(["growing"]));
});
