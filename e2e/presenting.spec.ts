import { expect, test } from "./fixtures";

test("a clicker goes through cells and rungs, and cells stay editable", async ({ page, notebook }) => {
  await notebook.open([
    { markdown: "## Opening" },
    { markdown: "Look at this." },
    { source: "abs -4", view: { tool: { name: "desugar", step: 0 } } },
    "1 + 1",
  ]);
  await notebook.press("Present");
  await expect(page.getByRole("contentinfo")).toContainText("1 / 4");
  await expect(page.getByRole("heading", { name: "Opening" })).toBeVisible();
  await expect(page.getByRole("region", { name: "Source" })).toHaveCount(0);

  await page.keyboard.press("PageDown");
  await expect(page.getByRole("main")).toContainText(/Look at this.*rung 1 of 3/s);
  const size = await notebook
    .cell(1)
    .editor.evaluate((editor) => parseFloat(getComputedStyle(editor).fontSize));
  expect(size).toBeGreaterThan(20);
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-current=step] pre")).toHaveText("abs(-4)");
  await page.keyboard.press("Space");
  await page.keyboard.press("PageDown");
  await expect(notebook.cell(1).frame).toHaveCount(0);

  await page.keyboard.press("Enter");
  await page.keyboard.type("0");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(notebook.cell(2).value).toHaveText("11");
  await page.keyboard.press("PageUp");
  await expect(page.getByRole("main")).toContainText("rung 3 of 3");

  await page.keyboard.press("Escape");
  await expect(notebook.cell(1).frame).toBeFocused();
  await expect(notebook.cell(2).editor).toHaveText("1 + 10");
});
