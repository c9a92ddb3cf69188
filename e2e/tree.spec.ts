import { expect, test } from "./fixtures";

test("the tree follows the typing, and nothing runs", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.prompt.pressSequentially("area(side, 2)");
  await expect(notebook.cell(1).ast.getByRole("treeitem")).toHaveText([
    /^area call/,
    /^side variable/,
    /^2 /,
  ]);
  await expect(notebook.cell(1).result).toHaveText("");
});

test("highlighting goes both ways", async ({ page, notebook }) => {
  await notebook.open(["max(10 + 20, 5)"]);
  const cell = notebook.cell(1);
  await cell.ast.getByRole("treeitem", { name: /^\+/ }).hover();
  await expect(cell.editor.locator(".source-pointed")).toHaveText("10 + 20");
  await page.mouse.move(0, 0);
  await expect(cell.editor.locator(".source-pointed")).toHaveCount(0);

  await cell.editor.press("End");
  await expect(cell.ast.getByRole("treeitem", { selected: true })).toHaveText(/^max/);
  await page.keyboard.press("ArrowLeft");
  await expect(cell.ast.getByRole("treeitem", { selected: true })).toHaveText(/^5/);
});

test("the last good tree stays, dimmed, while the error is underlined", async ({ page, notebook }) => {
  await notebook.open(["[1, 2]"]);
  const cell = notebook.cell(1);
  await cell.editor.press("End");
  await page.keyboard.type(")");
  await expect(cell.editor.locator(".source-error")).toHaveText(")");
  await expect(cell.ast.locator("[data-dimmed]").getByRole("treeitem")).toHaveCount(3);
  await expect(cell.region("Source")).toContainText("unexpected token: )");
  await page.keyboard.press("Backspace");
  await expect(cell.ast.locator("[data-dimmed]")).toHaveCount(0);
});

test("curly quotes are fixed in one click", async ({ notebook }) => {
  await notebook.open(["String.upcase(“hi”)"]);
  await notebook.cell(1).button("Fix it").click();
  expect(await notebook.cell(1).source()).toBe('String.upcase("hi")');
});

test("the tree takes the keys of the ARIA pattern", async ({ page, notebook }) => {
  await notebook.open(["{[1, 2], :b, 3}"]);
  const { ast, editor } = notebook.cell(1);
  const selected = ast.getByRole("treeitem", { selected: true });
  await ast.getByRole("button", { name: "Fold the pane" }).press("Tab");
  await expect(ast.getByRole("tree")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(editor.locator(".source-pointed")).toHaveText("[1, 2]");
  await page.keyboard.press("ArrowLeft");
  await expect(selected).toHaveAttribute("aria-expanded", "false");
  await expect(ast.getByRole("treeitem")).toHaveCount(4);
  await page.keyboard.press("ArrowDown");
  await expect(selected).toHaveText(/^:b/);
  await expect(ast.getByRole("tree")).toHaveAttribute(
    "aria-activedescendant",
    (await selected.getAttribute("id"))!,
  );
  await page.keyboard.press("End");
  await expect(selected).toHaveText(/^3/);
  await page.keyboard.press("Enter");
  await expect(editor).toBeFocused();
});

test("a large tree draws only the rows in view", async ({ page, notebook }) => {
  await notebook.open([`[${Array.from({ length: 3000 }, (_, index) => index).join(",")}]`]);
  const { ast } = notebook.cell(1);
  await ast.getByRole("tree").focus();
  await page.keyboard.press("End");
  await expect(ast.getByRole("treeitem", { name: /^2999 / })).toBeInViewport();
  expect(await ast.getByRole("treeitem").count()).toBeLessThan(100);
});

test("the AST is shown as a term, with or without metadata, and as Lisp", async ({ notebook }) => {
  await notebook.open(["1 + 2 * 3"]);
  const cell = notebook.cell(1);
  await cell.button("Term").click();
  await expect(cell.ast.locator("pre")).toHaveText("{:+, [], [1, {:*, [], [2, 3]}]}");
  await cell.ast.getByRole("switch", { name: "Metadata" }).click();
  await expect(cell.ast).toContainText("context: Elixir");
  await cell.button("Lisp").click();
  await expect(cell.ast.locator("pre")).toHaveText("(+ 1 (* 2 3))");
});
