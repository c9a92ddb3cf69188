import { expect, test } from "./fixtures";

const SHAPES = `defmodule Shapes do
  def area({:circle, r}) when r > 0, do: 3 * r * r
  def area({:square, side}), do: side * side
  def total(shapes), do: Enum.sum(Enum.map(shapes, &(area(&1) + 0)))
end`;

test("each entry of a stack trace leads to its place", async ({ page, notebook }) => {
  await notebook.open([SHAPES, "Shapes.total([{:circle, -1}])"]);
  const failed = notebook.cell(2);
  await expect(failed.result.getByRole("button", { name: /^cell/ })).toHaveText([
    "cell 1, line 2, in Shapes.area/1",
    "cell 1, line 4, in anonymous fn/1 in Shapes.total/1",
    "cell 1, line 4, in Shapes.total/1",
    "cell 2, line 1",
  ]);
  await failed.button("cell 1, line 4, in Shapes.total/1").click();
  await expect(notebook.cell(1).editor).toBeFocused();
  await page.keyboard.type("x");
  expect(await notebook.cell(1).source()).toContain("Enum.sum(xEnum.map(");
});

test("the clauses that were tried show which parts did not match", async ({ notebook }) => {
  await notebook.open([SHAPES, "Shapes.area({:circle, -1})"]);
  const { result } = notebook.cell(2);
  await expect(result).toContainText("def area({:circle, r}) when r > 0");
  await expect(result.getByRole("mark")).toHaveText(["r > 0", "{:square, side}"]);
});

test("all of a module's errors are shown and underlined", async ({ notebook }) => {
  await notebook.open(["defmodule Two do\n  def a, do: x\n  def b(_), do: y\nend"]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText('undefined variable "y"');
  await expect(cell.result.getByRole("button", { name: /^cell/ })).toHaveText([
    "cell 1, line 2, column 14, in Two.a/0",
    "cell 1, line 3, column 17, in Two.b/1",
  ]);
  await expect(cell.editor.locator(".source-error")).toHaveText(["x", "y"]);
});
