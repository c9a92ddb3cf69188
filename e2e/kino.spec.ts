import AxeBuilder from "@axe-core/playwright";
import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures";
import { field } from "./helpers";

test("an input feeds a later cell, through runs and a restart", async ({ notebook, page }) => {
  await notebook.open([
    `input = Kino.Input.textarea("Puzzle")`,
    { source: "Kino.Input.read(input) |> String.split() |> length()", reevaluates: true },
    "Kino.Input.read(input)",
  ]);
  await expect(notebook.cell(3).value).toHaveText(`""`);
  await field(page, "Puzzle").focus();
  await page.keyboard.type("a b?\nP d");
  await page.keyboard.press("Tab");
  await expect(notebook.cell(2).value).toHaveText("4");
  await expect(notebook.cell(3).result).toContainText("stale");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await notebook.press("Restart");
  await notebook.press("Run all");
  await expect(notebook.cell(3).value).toHaveText(`"a b?\\nP d"`);
  await expect(field(page, "Puzzle")).toHaveValue("a b?\nP d");
});

test("a form's listener writes to a frame, until the engine is gone", async ({ notebook, page }) => {
  await notebook.open([
    `fields = [name: Kino.Input.text("Name"), age: Kino.Input.number("Age", max: 150)]
form = Kino.Control.form(fields, submit: "Send", reset_on_submit: [:name])`,
    `frame = Kino.Frame.new()
Kino.listen(form, &Kino.Frame.append(frame, Kino.Text.new("#{&1.data.name} is #{&1.data.age}")))
frame`,
  ]);
  const frame = notebook.cell(2).result;
  const age = page.getByRole("spinbutton", { name: "Age" });
  await expect(frame).toContainText("Nothing in this frame yet.");
  await field(page, "Name").fill("<b>Ann</b>");
  await age.fill("700");
  await age.press("Enter");
  await expect(age).toHaveAttribute("aria-invalid", "true");
  await age.fill("7");
  await age.press("Enter");
  await expect(frame).toHaveText("<b>Ann</b> is 7");
  await expect(field(page, "Name")).toHaveValue("");
  await expect(age).toHaveValue("7");

  await notebook.press("Restart");
  await expect(notebook.cell(1).button("Send")).toBeDisabled();
  await expect(frame).toContainText("<b>Ann</b> is 7");
});

test("a cell that consumes a form's events makes way for another cell", async ({ notebook, page }) => {
  await notebook.open([
    `form = Kino.Control.form([done: Kino.Input.checkbox("Done")], report_changes: true) |> Kino.render()
for %{data: data} <- Kino.Control.stream(form), do: IO.inspect(data)`,
  ]);
  const { result } = notebook.cell(1);
  await expect(result).toContainText("listening");
  await page.getByRole("checkbox", { name: "Done" }).press("Space");
  await expect(result).toContainText("%{done: true}");
  await notebook.enter("1 + 1");
  await expect(notebook.cell(2).value).toHaveText("2");
  await expect(result).toContainText("Nothing listens to this any more.");
});

test("an interrupt holds up the cells below, and continues", async ({ notebook, page }) => {
  await notebook.open([
    `name = Kino.Shorts.read_text("Name")\nif name == "", do: Kino.interrupt!(:normal, "Who are you?")\nname`,
    "String.upcase(name)",
  ]);
  await expect(notebook.cell(1).result).toContainText("Who are you?");
  await field(page, "Name").fill("Ann");
  await expect(notebook.cell(2).result).toHaveText("");
  await notebook.cell(1).button("Continue").click();
  await expect(notebook.cell(1).value).toHaveText(`"Ann"`);
});

test("tables, tabs, trees, keys and downloads work by keyboard", async ({ notebook, page }) => {
  await notebook.open([
    `import Kino.Shorts
keys = Kino.Control.keyboard([:keydown])
Kino.listen(keys, &IO.puts("key " <> &1.key))
IO.puts("before")
Kino.render(grid([keys, download(fn -> "a,b" end, filename: "rows.csv"), Kino.Input.range("Heat")], columns: 3))
IO.puts("between")
tabs(Table: data_table(for n <- 1..100_000, do: %{n: n}), Tree: tree(%{outer: %{inner: 1}}))`,
  ]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText(/before.*Heat.*between.*100,000 rows/s);
  expect((await cell.result.boundingBox()).width).toBeGreaterThan(
    (await cell.frame.boundingBox()).width * 0.9,
  );
  await cell.button("Last page").press("Enter");
  await expect(cell.result.getByRole("cell").last()).toHaveText("100000");
  await cell.button("n").press("Enter");
  await cell.button("n").press("Enter");
  await expect(cell.result.getByRole("cell").first()).toHaveText("100000");
  expect((await new AxeBuilder({ page }).include(".pane-result").analyze()).violations).toEqual([]);

  await page.getByRole("tab", { name: "Table" }).press("ArrowRight");
  await expect(cell.result.getByRole("treeitem")).toHaveCount(2);
  await cell.result.getByRole("tree").press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await expect(cell.result.getByRole("treeitem").last()).toHaveText("inner: 1");

  await cell.button("Send keys").press("Enter");
  await page.keyboard.press("?");
  await expect(cell.result).toContainText("key ?");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    cell.button("rows.csv").press("Enter"),
  ]);
  expect([download.suggestedFilename(), await readFile(await download.path(), "utf8")]).toEqual([
    "rows.csv",
    "a,b",
  ]);
});

test("an SVG runs nothing and requests nothing", async ({ notebook, page, baseURL }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>fetch("${baseURL}leak")</script><image href="${baseURL}leak.png"/></svg>`;
  await notebook.open([`Kino.Image.new(~S|${svg}|, :svg)`]);
  await expect(notebook.cell(1).result.getByRole("img")).toHaveJSProperty("naturalWidth", 9);
  expect(requests.filter((url) => /^http.*leak/.test(url))).toEqual([]);
});

test("an SVG whose copies multiply is not drawn", async ({ notebook }) => {
  await notebook.open([
    `groups = for n <- 1..9, do: ~s|<g id="g#{n}">#{String.duplicate(~s(<use href="#g#{n - 1}"/>), 10)}</g>|
Kino.Image.new(~s|<svg xmlns="http://www.w3.org/2000/svg"><circle id="g0" r="1"/>#{groups}</svg>|, :svg)`,
  ]);
  await expect(notebook.cell(1).result).toContainText("at most 100,000 shapes");
});

test("the page goes on beside a fast animation and a frame that never stops growing", async ({
  notebook,
}) => {
  await notebook.open([
    "Kino.animate(1, & &1)",
    `frame = Kino.Frame.new()\nKino.listen(Stream.iterate(1, &(&1 + 1)), &Kino.Frame.append(frame, &1))\nframe`,
  ]);
  await expect(notebook.cell(1).value).toHaveText(/\d{2,}/);
  await expect(notebook.cell(2).result).toContainText("Show earlier outputs");
  await notebook.enter("1 + 1");
  await expect(notebook.cell(3).value).toHaveText("2");
  await notebook.press("Stop");
  await notebook.enter("Enum.count(Process.list(), &(Process.info(&1, :status) == {:status, :runnable}))");
  await expect(notebook.cell(4).value).toHaveText("0");
});
