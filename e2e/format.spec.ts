import { expect, test } from "./fixtures";

test("Format lays a cell out and keeps its comments, in one step to undo", async ({ page, notebook }) => {
  await notebook.open(["#sum\nif true do\n1+2\nend"]);
  const cell = notebook.cell(1);
  await cell.editor.press("ControlOrMeta+End");
  await page.keyboard.type(" ");
  await cell.button("Format").click();
  await expect.poll(() => cell.source()).toBe("# sum\nif true do\n  1 + 2\nend");
  await cell.button("Format").click();
  await expect(page.getByText("Already formatted.")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => cell.source()).toBe("#sum\nif true do\n1+2\nend ");
});

test("Shift+Alt+F formats the prompt, and the cursor keeps its place", async ({ page, notebook }) => {
  await notebook.open([]);
  await notebook.prompt.pressSequentially("[1,2,3,4]");
  for (let count = 0; count < 3; count++) await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Shift+Alt+F");
  await expect(notebook.prompt).toHaveText("[1, 2, 3, 4]");
  await page.keyboard.type("0");
  await expect(notebook.prompt).toHaveText("[1, 2, 30, 4]");
});

test("code that does not parse stays as it is, and the page says why", async ({ page, notebook }) => {
  await notebook.open(["x=1\n[x,"]);
  await notebook.cell(1).button("Format").click();
  await expect(page.getByText("Not formatted: the code does not parse. Line 2")).toBeVisible();
  expect(await notebook.cell(1).source()).toBe("x=1\n[x,");
});
