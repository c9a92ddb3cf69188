import { expect, test } from "./fixtures";

test("input that starts with an operator continues the last result", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.enter("[3]\n++ [4]\n|> Enum.map(fn x ->\nx * 2\nend)\n|> Enum.sum()\n- 1");
  await expect(notebook.cell(2).editor).toHaveText("++ [4]");
  await expect(notebook.cell(2).ast.getByRole("treeitem").nth(1)).toContainText("v");
  await expect(notebook.cell(4).value).toHaveText("14");
  await expect(notebook.cell(5).value).toHaveText("-1");
});

test("a cell from a link continues the cell above, also when that is edited", async ({ notebook }) => {
  await notebook.open(['"a"', { markdown: "Prose between." }, '<> "b"', ":last"]);
  await expect(notebook.cell(3).value).toHaveText(":last");
  await notebook.cell(1).editor.fill('"c"');
  await notebook.cell(2).editor.press("ControlOrMeta+Enter");
  await expect(notebook.cell(2).value).toHaveText('"cb"');
});

test("a pipe straight after a match is refused", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.enter("x = [1]\n|> length()");
  await expect(notebook.cell(2).result).toContainText("not allowed immediately after a match");
  await expect(notebook.cell(2).result).toContainText("keep its old value");
});

test("#iex:break drops unfinished input, and undo brings it back", async ({ notebook }) => {
  await notebook.open(["1"]);
  await notebook.enter('"abc\n#iex:break');
  await expect(notebook.prompt).not.toContainText("abc");
  await expect(notebook.cell(2).result.locator(".value")).toHaveCount(0);
  await notebook.prompt.press("ControlOrMeta+z");
  await expect(notebook.prompt).toContainText("abc");
});

test("a pasted transcript continues and breaks as it did in iex", async ({ page, notebook }) => {
  await notebook.open([]);
  const transcript = [
    "iex(1)> if true do",
    "...(1)> #iex:break",
    "** (TokenMissingError) token missing on iex:1:",
    "iex(1)> [1]",
    "[1]",
    "iex(2)> ++ [",
    "2]",
    "[1, 2]",
  ].join("\n");
  await notebook.prompt.evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, transcript);
  await page.getByRole("button", { name: "Run them" }).click();
  await expect(notebook.cell(2).value).toHaveText("[1, 2]");
});

test("an export says that a cell continues another", async ({ page, notebook }) => {
  await notebook.open(["1 + 2", "* 3"]);
  await notebook.choose("File", "Export as a script");
  await expect(page.getByText("Cell 2 starts with an operator")).toBeVisible();
});

test("the parser's warning shows with its hint, and the cell still runs", async ({ notebook }) => {
  await notebook.open(["[1] |> Enum.map fn x -> x + 1 end"]);
  await expect(notebook.cell(1).result).toContainText("parentheses are required when piping");
  await expect(notebook.cell(1).result).toContainText("the rest of the pipeline");
  await expect(notebook.cell(1).value).toHaveText("[2]");
});
