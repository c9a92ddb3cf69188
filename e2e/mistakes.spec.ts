import { expect, test } from "./fixtures";

test("a habit from another language is explained as you type, and fixed in one click", async ({
  page,
  notebook,
}) => {
  await notebook.open(["1"]);
  const cell = notebook.cell(1);
  await cell.editor.press("End");
  await page.keyboard.type("7 % 5");
  await expect(cell.region("Source")).toContainText("The remainder is a function: rem(17, 5).");
  await cell.button("Fix it").click();
  expect(await cell.source()).toBe("rem(17, 5)");
  await expect(cell.button("Fix it")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(cell.value).toHaveText("2");
});

test("a failure at run time has a fix, until the source changes", async ({ page, notebook }) => {
  await notebook.open(["list = [5, 6]\nlist[0]"]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText("Enum.at(list, 0)");
  await expect(cell.button("Fix it")).toBeVisible();
  await cell.editor.press("ControlOrMeta+Home");
  await page.keyboard.type(" ");
  await expect(cell.button("Fix it")).toHaveCount(0);
  await page.keyboard.press("Backspace");
  await cell.button("Fix it").click();
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(cell.value).toHaveText("5");
});

test("the indentation names the line that lacks its end, and undo takes the fix back", async ({
  page,
  notebook,
}) => {
  const typed = "defmodule A do\n  def f(x) do\n    if x do\n      1\n  end\nend";
  await notebook.open([typed]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText("on line 3 has no");
  await cell.button("Fix it").click();
  expect(await cell.source()).toBe(
    "defmodule A do\n  def f(x) do\n    if x do\n      1\n    end\n  end\nend",
  );
  await page.keyboard.press("ControlOrMeta+z");
  expect(await cell.source()).toBe(typed);
});

test("a block that is still being typed gets no advice", async ({ page, notebook }) => {
  await notebook.open(["1"]);
  const cell = notebook.cell(1);
  await cell.editor.press("ControlOrMeta+a");
  await page.keyboard.type("if true do");
  await expect(cell.region("Source").locator(".syntax-note")).toHaveText("missing terminator: end");
});

test("a match as a condition warns", async ({ notebook }) => {
  await notebook.open(["x = 1\nif x = 2, do: x"]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText("this condition is a match, not a comparison");
  await expect(cell.editor.locator(".source-warning")).toContainText(["="]);
  await expect(cell.value).toHaveText("2");
});

test.describe("without the advice", () => {
  test.use({ serviceWorkers: "block" });

  test("a syntax error is still shown, and the cell can be edited", async ({ page, notebook }) => {
    await page.route(/MistakeNote/, (route) => route.abort());
    const failed = page.waitForEvent("requestfailed");
    await notebook.open(["5 % 2"]);
    await failed;
    const cell = notebook.cell(1);
    await expect(cell.result).toContainText("syntax error before: '%'");
    await cell.editor.press("End");
    await page.keyboard.type("0");
    expect(await cell.source()).toBe("5 % 20");
  });
});
