import { expect, test } from "vitest";
import { samePlace } from "./samePlace";

test.each([
  ["‸x=1", "‸x = 1"],
  ["x=1‸\n\n", "x = 1‸"],
  ["x=to‸tal+1", "x = to‸tal + 1"],
  ["x=total‸+1", "x = total‸ + 1"],
  ["f a,‸b", "f(a,‸ b)"],
  ["f ‸a,b", "f‸(a, b)"],
  ["[[1,2]‸,3]", "[[1, 2]‸, 3]"],
  ["if a do\n‸:b\nend", "if a do\n  ‸:b\nend"],
  ["a;‸b", "a‸\nb"],
  ["f(1000‸000,2)", "f(1_000‸_000, 2)"],
])("%j becomes %j", (before, after) => {
  expect(samePlace(before.replace("‸", ""), before.indexOf("‸"), after.replace("‸", ""))).toBe(
    after.indexOf("‸"),
  );
});
