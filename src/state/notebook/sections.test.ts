import fc from "fast-check";
import { expect, it } from "vitest";
import { ancestorsOf, lineagesOf } from "./sections";

/** `"A"` is a heading, `"B<A"` one that branches from `A`, `"#a"` other prose, and `"1"` code. */
const cellsOf = (outline) =>
  outline.split(" ").map((word) => {
    const [id, branchesFrom] = word.split("<");
    if (/^\d/.test(id)) return { id, kind: "code", source: "" };
    return { id, kind: "markdown", source: id.startsWith("#") ? `### ${id}` : `## ${id}`, branchesFrom };
  });

const followed = (outline, id, promptId) =>
  ancestorsOf(lineagesOf(cellsOf(outline), promptId).get(id))
    .map(({ cellId }) => cellId)
    .join(" ");

it.each([
  ["the main line skips a branch", "A 1 B<A 2 C 3", "3", "1"],
  ["a branch skips later sections", "0 A 1 B 2 C<A 3 #a 4", "4", "3 1 0"],
  ["a branch skips its siblings", "A 1 B<A 2 C<A 3", "3", "1"],
  ["a parent with no code hands on what it got", "A 1 B<A 2 C D 3 E<C 4", "4", "1"],
  ["a later parent is ignored", "A 1 B<C 2 C 3", "3", "2 1"],
  ["a parent that is a branch is ignored", "A 1 B<A 2 C<B 3 D 4", "4", "3 1"],
  ["a parent that is gone is ignored", "A 1 B<Z 2 C 3", "3", "2 1"],
  ["a parent whose heading was edited is the section around it", "A 1 #b 2 C 3 D<#b 4", "4", "2 1"],
  ["what is no heading starts no branch", "A 1 #b<A 2 C 3", "3", "2 1"],
])("%s", (_name, outline, id, above) => expect(followed(outline, id)).toBe(above));

it("keeps the prompt on the main line, with or without text", () => {
  expect(followed("A 1 B<A 2 3", "3", "3")).toBe("1");
  expect(followed("A 1 B<A 2", "3", "3")).toBe("1");
});

it("lets a cell follow only earlier cells of the main line and of its own branch, and all of the latter", () => {
  const outlines = fc
    .array(fc.option(fc.nat(12), { freq: 2 }), { minLength: 1, maxLength: 12 })
    .map((items) =>
      items.map((parent, index) => (parent === null ? `${index}` : `S${index}<S${parent}`)).join(" "),
    );
  fc.assert(
    fc.property(outlines, (outline) => {
      const all = [...lineagesOf(cellsOf(outline)).values()];
      for (const [index, cell] of all.entries()) {
        const ancestors = ancestorsOf(cell).reverse();
        const earlierIn = (branch) => all.slice(0, index).filter((other) => other.branch === branch);
        const own = earlierIn(cell.branch);
        expect(cell.number).toBe(index + 1);
        expect(ancestors).toEqual([...earlierIn(undefined).slice(0, ancestors.length - own.length), ...own]);
      }
    }),
    { seed: 1 },
  );
});
