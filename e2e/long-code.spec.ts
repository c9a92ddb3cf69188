// The page's own walks over a cell whose tree is far deeper than the native stack.
import { expect, test } from "./fixtures";

const CHAIN = `a${" + 1".repeat(10_000)}`;

test("a cell with 10,000 terms is shared with the cell that it needs", async ({ page, notebook }) => {
  await notebook.open(["a = 42", "unrelated = 1", CHAIN]);
  await notebook.cell(3).editor.focus();
  await notebook.press("Share");
  await page.getByRole("dialog").getByRole("button", { name: "Cell 3" }).click();
  await page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(notebook.cell(2).value).toHaveText("10042", { timeout: 60_000 });
  await expect(page.getByRole("main")).not.toContainText("unrelated");
});
