import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeTo, simplify, split, unsplit } from "./paths";

const absolutePath = fc
  .array(fc.constantFrom("a", "b", "c.d", ".", "..", ""))
  .map((names) => `/${names.join("/")}`);

test("simplifying a path resolves it as Unix does", () => {
  fc.assert(
    fc.property(
      absolutePath,
      (path) => void expect(unsplit(simplify(split(path)))).toBe(posix.resolve(path)),
    ),
    { seed: 5 },
  );
});

test("the way from a folder to a path leads there", () => {
  fc.assert(
    fc.property(
      absolutePath,
      absolutePath,
      (path, folder) =>
        void expect(posix.resolve(folder, relativeTo(path, folder, true))).toBe(posix.resolve(path)),
    ),
    { seed: 5 },
  );
});
