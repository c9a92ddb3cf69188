import { decodeLink } from "../src/state/formats/link";
import { expect, test } from "./fixtures";

test("a first visit shows a notebook that has run", async ({ page, notebook }) => {
  await page.goto("./");
  await expect(notebook.cell(1).value).toHaveText(":yes");
  await expect(notebook.cell(1).ast).toContainText("from a do-block");
  await expect(notebook.cell(2).value).toHaveText(":yes");
  await expect(notebook.cell(2).ast).not.toContainText("from a do-block");
  await expect(notebook.cell(3).value).toHaveText("42");
  await expect(page).toHaveURL(/#v2\./);
});

test("the prompt continues a Blue form until it is complete", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.enter("blue (\n:reduce\n:*\n2\n3");
  const cell = notebook.cell(1);
  await expect(cell.region("Source")).toContainText("iex(1)> 2 ");
  await expect(cell.result).toHaveText("");
  await notebook.page.keyboard.type("7\n)\n");
  await expect(cell.value).toHaveText("42");
  await expect(notebook.cell(2).editor).toBeFocused();
  await expect(notebook.page.getByRole("log")).toHaveText("Cell 1 gave 42");
});

test("the editor indents a block, and adds no text of its own", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.enter('if true do\n[{"a"}]\nelse\n2\nend');
  await expect(notebook.cell(1).value).toHaveText('[{"a"}]');
  expect(await notebook.cell(1).source()).toBe('if true do\n  [{"a"}]\nelse\n  2\nend');
});

test("Enter in the middle of the prompt breaks the line", async ({ page, notebook }) => {
  await notebook.open([]);
  await notebook.prompt.pressSequentially("12");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  expect(await notebook.cell(1).source()).toBe("1\n2");
  await expect(notebook.prompt).toBeFocused();
});

test("what is typed ahead of a result goes to the next prompt", async ({ page, notebook }) => {
  await page.clock.install();
  await notebook.open([]);
  await notebook.prompt.focus();
  // With timers standing still, only the typing can bring on the next prompt.
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.type("x = 20\nx + 1\n");
  await page.keyboard.insertText("x + 2");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowUp");
  for (const [index, value] of ["20", "21", "22"].entries())
    await expect(notebook.cell(index + 1).value).toHaveText(value);
  await expect(notebook.prompt).toHaveText("x + 2");
});

test("a cell keeps the undo history that it had as the prompt", async ({ page, notebook }) => {
  await notebook.open([]);
  await notebook.enter(":first");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(notebook.prompt).not.toContainText(":first");
  await page.keyboard.type(":second");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(notebook.cell(2).value).toHaveText(":second");
  await expect(notebook.cell(2).editor).toBeFocused();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(notebook.cell(2).editor).not.toContainText(":second");
});

test("Up and Down walk the history, and come back to the draft", async ({ page, notebook }) => {
  await notebook.open([":first", "[\n:second]"]);
  await notebook.prompt.pressSequentially("77");
  const steps = [
    ["ArrowUp", "[\n:second]"],
    ["ArrowUp", ":first"],
    ["ArrowUp", ":first"],
    ["ArrowDown", "[\n:second]"],
    ["ArrowDown", "77"],
  ];
  for (const [key, text] of steps) {
    await page.keyboard.press(key);
    expect(await notebook.cell(3).source()).toBe(text);
  }
});

test("an edit makes the results below stale, and cells above run first", async ({ page, notebook }) => {
  await notebook.open(["a = 1", "b = a + 1", "b * 10"]);
  await expect(notebook.cell(3).value).toHaveText("20");
  await notebook.cell(2).editor.fill("b = a + 4");
  await expect(notebook.cell(1).result).not.toContainText("stale");
  await expect(notebook.cell(3).result).toContainText("stale");
  await expect(notebook.cell(2).value).toHaveText("2");

  await notebook.cell(3).editor.press("ControlOrMeta+Enter");
  await expect(notebook.cell(3).value).toHaveText("50");
  await expect(notebook.cell(3).editor).toBeFocused();
  await expect(page.getByText("stale")).toHaveCount(0);

  await notebook.cell(1).editor.press("Shift+Enter");
  await expect(notebook.cell(2).editor).toBeFocused();
  await expect(page.getByText("stale")).toHaveCount(2);
});

test("cells are inserted, moved and deleted, with undo", async ({ page, notebook }) => {
  await notebook.open([":a", ":b"]);
  const sources = page.getByRole("textbox", { name: /^Code of cell/ });
  await notebook.cell(1).button("Add code below").click();
  await page.keyboard.type("9");
  await expect(sources).toHaveText([":a", "9", ":b"]);
  await notebook.cell(2).button("Move up").click();
  await expect(sources).toHaveText(["9", ":a", ":b"]);
  await notebook.cell(3).button("Delete cell").click();
  await expect(sources).toHaveText(["9", ":a"]);
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expect(sources).toHaveText(["9", ":a", ":b"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(sources).toHaveText([":a", "9", ":b"]);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(sources).toHaveText(["9", ":a", ":b"]);
});

test("a deleted cell's bindings go with it", async ({ notebook }) => {
  await notebook.open(["x = 1", "x = 2", "x"]);
  await expect(notebook.cell(3).value).toHaveText("2");
  await notebook.cell(2).button("Delete cell").click();
  await notebook.cell(2).button("Run cell").click();
  await expect(notebook.cell(2).value).toHaveText("1");
});

test("the panes of all cells resize together", async ({ page, notebook }) => {
  await notebook.open(["1", "2"]);
  const width = async () => (await notebook.cell(2).region("Source").boundingBox())!.width;
  const before = await width();
  const { x, y } = (await page.getByRole("separator").first().boundingBox())!;
  await page.mouse.move(x, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 10);
  await page.mouse.up();
  expect(Math.abs((await width()) - before - 100)).toBeLessThan(5);
});

test("the theme follows the system until one is chosen", async ({ page, notebook }) => {
  await notebook.open([]);
  const root = page.locator("html");
  await expect(root).toHaveCSS("color-scheme", "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(root).toHaveCSS("color-scheme", "dark");
  await notebook.choose("More", "Light");
  await page.reload();
  await expect(root).toHaveCSS("color-scheme", "light");
});

test("a long notebook draws only the cells near the window", async ({ page, notebook }) => {
  await notebook.open(Array.from({ length: 300 }, (_, index) => `n = ${index + 1}`));
  await expect(notebook.cell(1).value).toHaveText("1");
  expect(await page.getByRole("region", { name: "Source" }).count()).toBeLessThan(40);
  await notebook.enter("n + 1");
  await expect(notebook.cell(301).value).toHaveText("301");
  await expect(notebook.cell(300).value).toHaveText("300");
  await expect(notebook.cell(1).frame).toHaveCount(0);
});

test("the embed is compact, and links to the full page", async ({ page, notebook }) => {
  await notebook.open(["6 * 7"], "?embed");
  await expect(notebook.cell(1).value).toHaveText("42");
  await expect(page.getByRole("button", { name: "Lessons" })).toHaveCount(0);
  await notebook.enter(":typed");
  await expect(notebook.cell(2).value).toHaveText(":typed");
  const opened = page.waitForEvent("popup");
  await page.getByRole("link", { name: "Open in the playground" }).click();
  const fullPage = await opened;
  await expect(fullPage.getByRole("button", { name: "Lessons" })).toBeVisible();
  await expect(fullPage.locator(".value")).toHaveText(["42", ":typed"]);
});

test("the embed's link holds an edit that was made a moment ago", async ({ page, notebook }) => {
  await page.clock.install();
  await notebook.open(["6 * 7"], "?embed");
  await expect(notebook.cell(1).value).toHaveText("42");
  // With timers standing still, the address bar never catches up by itself.
  await page.clock.pauseAt(Date.now() + 60_000);
  await notebook.prompt.fill(":typed");
  await expect(notebook.cell(2).ast).toContainText(":typed");
  const link = page.getByRole("link", { name: "Open in the playground" });
  await link.focus();
  const { hash } = new URL((await link.getAttribute("href"))!);
  expect(decodeLink(hash).cells.map((cell) => cell.source)).toEqual(["6 * 7", ":typed"]);
});

test("using the header leaves the page where it is", async ({ page, notebook }) => {
  await notebook.open(Array(12).fill("[1, 2]"));
  await expect(notebook.cell(12).value).toBeVisible();
  await page.evaluate(() => scrollTo(0, 600));
  await page.getByRole("button", { name: "Run all" }).focus();
  expect(await page.evaluate(() => scrollY)).toBe(600);
});

test("a first visit has the prompt and the views of the tree in sight", async ({ page, notebook }) => {
  await page.goto("./");
  await expect(notebook.cell(3).value).toHaveText("42");
  await expect(notebook.prompt).toBeInViewport();
  await expect(notebook.cell(1).ast.locator(".pane-controls")).toHaveCSS("opacity", "1");
});

test("code that has never parsed says why it has no tree", async ({ notebook }) => {
  await notebook.open(["[1, 2)"]);
  await expect(notebook.cell(1).ast).toContainText("No tree until the code parses.");
});

test("an embed in a blog's column keeps its panes side by side", async ({ page, notebook }) => {
  await page.setViewportSize({ width: 640, height: 400 });
  await notebook.open(["1 + 1"], "?embed");
  const source = await notebook.cell(1).region("Source").boundingBox();
  await expect.poll(async () => (await notebook.cell(1).result.boundingBox())?.y).toBe(source!.y);
});

test("the prompt continues a heredoc", async ({ notebook }) => {
  await notebook.open([]);
  await notebook.enter('"""\nhi\n"""');
  await expect(notebook.cell(1).value).toHaveText('"hi\\n"');
});

test("a new prompt keeps clear of the window's edge", async ({ notebook }) => {
  await notebook.open(Array(9).fill(":filler"));
  await expect(notebook.cell(9).value).toBeVisible();
  await notebook.enter("1\n2");
  await expect(notebook.cell(11).value).toHaveText("2");
  await expect(notebook.cell(12).frame).toBeInViewport({ ratio: 1 });
});

test("an embedded lesson promises no copy, since an embed saves nothing", async ({ page, notebook }) => {
  await page.goto("./?embed#lesson=keyword-lists");
  await expect(notebook.cell(1).value).toBeVisible();
  await expect(page.getByText("your changes go to a copy")).toHaveCount(0);
});
