import { expect, test } from "vitest";
import { shellAfter } from "./notebook";

const CELLS = [
  `defmodule Geo.Box do
     @moduledoc "Boxes.\\n\\nMore."
     @doc "Makes one."
     def new(side \\\\ 1), do: hidden(side)
     @doc false
     def internal, do: 1
     defp hidden(side), do: side
   end`,
  "alias Geo.Box; import Integer, only: [is_odd: 1]; shape = %{size: %{wide: 1}}",
];

async function namesAfter(text, cellsAbove = CELLS.length) {
  const { shell, ids } = await shellAfter(...CELLS);
  return (await shell.complete(ids.slice(CELLS.length - cellsAbove), text)).map(({ name }) => name);
}

test.each([
  ["Box.", ["new"]],
  ["Geo.B", ["Box"]],
  ["shape.size.", ["wide"]],
  ["Nowhere.", []],
  ["constructor.", []],
])("completes %s", async (text, expected) => {
  expect(await namesAfter(text)).toEqual(expected);
});

test("completes modules that are not loaded yet", async () => {
  expect(await namesAfter(":math.s")).toContain("sqrt");
  expect(await namesAfter(":ma")).toContain(":math");
});

test("a bare name is anything in scope below those cells", async () => {
  const names = await namesAfter("s");
  expect(names).toEqual(
    expect.arrayContaining(["shape", "is_odd", "unless", "case", "blue", "Box", "Geo", "Enum"]),
  );
  expect(names).not.toContain("is_even");
  expect(await namesAfter("s", 1)).not.toContain("shape");
});

test("a variable hides a function of its name, unless that is called", async () => {
  const { shell, ids } = await shellAfter("length = 3");
  expect(await shell.documentation(ids, "length")).toEqual([]);
  expect(await shell.documentation(ids, "length", true)).toMatchObject([
    { signature: "Kernel.length(list)" },
  ]);
});

test.each([
  ["Box", [{ signature: "Geo.Box", doc: "Boxes." }]],
  ["Box.new", [{ signature: "Geo.Box.new(side \\\\ 1)", doc: "Makes one." }]],
  ["case", [{ signature: "Kernel.SpecialForms.case(condition, clauses)" }]],
  ["Box.internal", []],
  ["shape", []],
])("documents %s", async (name, expected) => {
  const { shell, ids } = await shellAfter(...CELLS);
  expect(await shell.documentation(ids, name)).toMatchObject(expected);
});
