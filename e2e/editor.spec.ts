import { expect, test } from "./fixtures";

async function typeUntilSuggested(page, prompt, text) {
  await prompt.pressSequentially(text);
  await expect(page.getByRole("listbox")).toBeVisible();
}

test("Tab completes modules, functions, variables and the notebook's own definitions", async ({
  page,
  notebook,
}) => {
  await notebook.open(["defmodule Kitchen do\n  def recipe, do: [:egg]\nend", "portions = 2"]);
  await expect(notebook.cell(2).value).toHaveText("2");
  await typeUntilSuggested(page, notebook.prompt, "List.d");
  for (const [typed, offered] of [
    ["upl", "duplicate"],
    ["(Kitc", "Kitchen"],
    [".", "recipe"],
    ["(), porti", "portions"],
  ]) {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option").first()).toContainText(offered);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type(")\n");
  await expect(notebook.cell(3).value).toHaveText("[[:egg], [:egg]]");
});

test("Enter runs the prompt although suggestions are showing", async ({ page, notebook }) => {
  await notebook.open(["ma = 5"]);
  await expect(notebook.cell(1).value).toHaveText("5");
  await typeUntilSuggested(page, notebook.prompt, "ma");
  await expect(page.getByRole("option", { name: /^max/ })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(notebook.cell(2).value).toHaveText("5");
});

test("documentation shows on hover, and on F1", async ({ page, notebook }) => {
  await notebook.open([
    'defmodule Tea do\n  @doc "Pours a cup."\n  def pour(size), do: size\nend',
    "Tea.pour(1)",
  ]);
  const { editor, value } = notebook.cell(2);
  await expect(value).toHaveText("1");
  const card = page.locator(".documentation");
  await editor.getByText("pour").hover();
  await expect(card).toHaveText("Tea.pour(size)Pours a cup.");
  await page.mouse.move(0, 0);
  await expect(card).toHaveCount(0);
  await editor.press("ControlOrMeta+a");
  await page.keyboard.type("hd");
  await page.keyboard.press("F1");
  await expect(card).toContainText("Kernel.hd(");
});

test.describe("the very first action is answered, though its help is still loading", () => {
  test.use({ serviceWorkers: "block" });

  const actions = {
    pointing: [({ editor }) => editor.getByText("duplicate").hover(), ".documentation"],
    F1: [({ editor }) => editor.press("F1"), ".documentation"],
    "Ctrl+Space": [({ editor }) => editor.press("Control+Space"), "[role=listbox]"],
    "typing a name": [({ editor }) => editor.pressSequentially("Enum.ma"), "[role=listbox]"],
    "typing a call": [({ editor }) => editor.pressSequentially("max(1"), ".signatures"],
  };
  for (const [name, [act, help]] of Object.entries(actions)) {
    test(name, async ({ page, notebook }) => {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await page.route("**/assistance-*.js", (route) => released.then(() => route.continue()));
      await notebook.open(["List.duplicate(1, 2)"]);
      await expect(notebook.cell(1).value).toHaveText("[1, 1]");
      await act(notebook.cell(1));
      await expect(page.locator(help)).toHaveCount(0);
      release();
      await expect(page.locator(help)).toBeVisible();
    });
  }
});

test("brackets and do/end are matched", async ({ page, notebook }) => {
  await notebook.open(["if true do\n  fn -> [1] end\nend"]);
  const { editor } = notebook.cell(1);
  await editor.press("ControlOrMeta+End");
  await expect(editor.locator(".cm-matchingBracket")).toHaveText(["do", "end"]);
  await page.keyboard.press("ArrowUp");
  await expect(editor.locator(".cm-matchingBracket")).toHaveText(["fn", "end"]);
  for (let count = 0; count < 5; count++) await page.keyboard.press("ArrowRight");
  await expect(editor.locator(".cm-matchingBracket")).toHaveText(["[", "]"]);
});

test("comments toggle", async ({ page, notebook }) => {
  await notebook.open([":ok"]);
  await notebook.cell(1).editor.press("ControlOrMeta+/");
  await expect(notebook.cell(1).editor).toHaveText("# :ok");
  await page.keyboard.press("ControlOrMeta+/");
  await expect(notebook.cell(1).editor).toHaveText(":ok");
});

test("text past a cell's limit is refused, and nothing is lost", async ({ page, notebook }) => {
  await notebook.open([":kept"]);
  await notebook.cell(1).editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "1\n".repeat(600_000));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByText("at most 1 MB")).toBeVisible();
  await expect(notebook.cell(1).editor).toHaveText(":kept");
});

test("suggestions do not stay behind in a cell that was left", async ({ page, notebook }) => {
  await notebook.open([]);
  await typeUntilSuggested(page, notebook.prompt, "Enum.ma");
  await notebook.prompt.fill("");
  await expect(page.getByRole("listbox")).toHaveCount(0);
  await page.keyboard.insertText("Map.new");
  await page.keyboard.press("Enter");
  await expect(notebook.cell(1).value).toHaveText("%{}");
  await page.keyboard.type("List.dupl");
  await expect(page.getByRole("option", { name: /^duplicate/ })).toBeVisible();
  await expect(page.locator("[role=listbox]")).toHaveCount(1);
});
