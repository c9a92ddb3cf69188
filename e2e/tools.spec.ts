import { expect, NotebookPage, test } from "./fixtures";

test("Desugar steps with the arrow keys, and a rung opens as a cell", async ({ page, notebook }) => {
  await notebook.open(["if true do 7 end"]);
  const cell = notebook.cell(1);
  await cell.button("Desugar").click();
  const rung = cell.region("Desugar").locator("[aria-current=step]");
  await expect(rung.locator("pre .mark-owner")).toHaveText(["if", "do", "end"]);
  for (const code of ["if true, do: 7", "if(true, do: 7)", "if(true, [do: 7])", "if(true, [{:do, 7}])"]) {
    await page.keyboard.press("ArrowRight");
    await expect(rung.locator("pre")).toHaveText(code);
    await expect(rung).toContainText("same AST");
  }
  await page.keyboard.press("ArrowLeft");
  await expect(rung.locator(".mark-changed")).toHaveText(["[", "]"]);
  await cell.button("Open as a new cell").click();
  await expect(notebook.cell(2).editor).toHaveText("if(true, [do: 7])");
});

test("Expand shows Blue's rules, then Kernel's macros, which a switch hides", async ({ page, notebook }) => {
  await notebook.open(["blue (:pipe; -3; abs)"]);
  const cell = notebook.cell(1);
  await cell.button("Expand").click();
  const tool = cell.region("Expand");
  await expect(tool).toContainText("Blue applies its pipe rule");
  await page.keyboard.press("End");
  await expect(tool).toContainText("Kernel.|>/2");
  await expect(tool.getByRole("group", { name: "After" })).toHaveText("abs(-3)");
  await tool.getByRole("button", { name: "Tree" }).click();
  await expect(tool.getByRole("tree", { name: "After" }).locator("[data-highlighted]")).toContainText("abs");
  await tool.getByRole("switch", { name: "Kernel's macros" }).click();
  await expect(tool).toContainText("step 1 of 2");
});

test("Expand marks a macro's own variables, and asks for a run after an edit", async ({ notebook }) => {
  await notebook.open([
    "defmodule Hy do\n  defmacro pair(e), do: quote(do: {x = 1, unquote(e)})\nend",
    "require Hy\nx = 2\nHy.pair(x)",
  ]);
  const cell = notebook.cell(2);
  await cell.button("Expand").click();
  const after = cell.region("Expand").getByRole("group", { name: "After" });
  await expect(after).toContainText("{x = 1, x}");
  await expect(after.locator(".mark-hygiene")).toHaveText(["x"]);
  await cell.editor.fill("!true");
  await cell.button("Run the cell").click();
  await expect(cell.region("Expand")).toContainText("Kernel.!/1");
});

test("Compare tells the same AST from a different one", async ({ page, notebook }) => {
  await notebook.open(["pick size: 1 do 2 end"]);
  const cell = notebook.cell(1);
  await cell.button("Compare").click();
  const tool = cell.region("Compare");
  const other = tool.getByRole("textbox", { name: "Another spelling" });
  await other.fill("pick([size: 1], do: 2)");
  await expect(tool).toContainText("same AST");
  await other.fill("pick size: 1, do: 2");
  await expect(tool).toContainText(/different AST.*2 arguments.*1 argument/);
  await expect(tool.getByRole("tree")).toHaveCount(2);
  await other.fill("pick [size: 8], do: 9");
  await expect(other.locator(".mark-changed")).toHaveText("8");
  await tool.focus();
  await page.keyboard.press("ArrowRight");
  await expect(other.locator(".mark-changed")).toHaveText("9");
});

test("a link restores each tool at its step, in a clean profile", async ({ page, notebook, browser }) => {
  await notebook.open(["if true do 7 end", "1 |> abs() |> max(2)", "[a: 1]"]);
  await notebook.cell(1).button("Desugar").click();
  await notebook.cell(1).button("Next rung").dblclick();
  await notebook.cell(2).button("Expand").click();
  await notebook.cell(2).button("Next step").click();
  await notebook.cell(3).button("Compare").click();
  await page.getByRole("textbox", { name: "Another spelling" }).fill("[{:a, 1}]");
  await notebook.press("Share");

  const visitor = new NotebookPage(await browser.newPage());
  await visitor.page.goto(await page.getByRole("dialog").getByRole("textbox").first().inputValue());
  await expect(visitor.cell(1).frame.locator("[aria-current=step] pre")).toHaveText("if(true, do: 7)");
  await expect(visitor.cell(2).region("Expand")).toContainText("step 2 of 2");
  await expect(visitor.cell(3).region("Compare")).toContainText("same AST");
  await visitor.page.close();
});

test("Compare is ready for typing, and in sight, when opened at the window's edge", async ({
  page,
  notebook,
}) => {
  await notebook.open([...Array(8).fill(":filler"), "[a: 1]"]);
  const cell = notebook.cell(9);
  await expect(cell.value).toBeVisible();
  await cell.button("Compare").evaluate((button) => button.scrollIntoView({ block: "end" }));
  await cell.button("Compare").click();
  await expect(page.getByRole("textbox", { name: "Another spelling" })).toBeFocused();
  await expect(cell.region("Compare")).toBeInViewport({ ratio: 1 });
  await page.keyboard.type("[{:a, 1}]");
  await expect(cell.region("Compare")).toContainText("same AST");
});
