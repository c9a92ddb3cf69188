import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";

const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("an endless branch holds up neither the main line nor the prompt", async ({ page, notebook }) => {
  await notebook.open([
    { markdown: "## Trunk" },
    "tree = :oak",
    { markdown: "## Busy", branchesFrom: "0" },
    "tree = :elm",
    "Stream.cycle([1]) |> Stream.run()",
    { markdown: "## Crown" },
    "tree",
    { markdown: "## Waiting", branchesFrom: "0" },
    "Process.register(self(), :twig); receive do: (word -> {tree, word})",
  ]);
  await expect(notebook.cell(4).value).toHaveText(":oak");
  await expect(notebook.cell(5).result).toContainText("waiting for a message");
  await expect(page.getByText("Branches from “Trunk”")).toHaveCount(2);

  await notebook.cell(3).button("Interrupt").click();
  await expect(notebook.cell(3).result).toContainText("Stopped.");
  await expectAccessible(page);
  await notebook.enter("send(:twig, v())");
  await expect(notebook.cell(5).value).toHaveText("{:oak, :oak}");
  await expect(page.getByRole("heading", { name: "Back on the main line" })).toBeVisible();

  await notebook.cell(2).editor.fill("tree = :ash");
  await expect(page.getByText("stale", { exact: true })).toHaveCount(2);
  await expect(notebook.cell(4).result).not.toContainText("stale");
});

test("a teacher makes a section a branch, and undoes that", async ({ page, notebook }) => {
  await notebook.open([
    { markdown: "## One" },
    "x = 1",
    { markdown: "## Two" },
    "x = 2",
    { markdown: "## Three" },
    "x",
  ]);
  await expect(notebook.cell(3).value).toHaveText("2");
  for (const [choice, value] of [
    ["In a branch from “One”", "1"],
    ["On the main line", "2"],
  ]) {
    const heading = page.getByRole("group", { name: "Text cell" }).nth(1);
    await heading.getByRole("button", { name: "More for this cell" }).click();
    await page.getByRole("menuitem", { name: "Branching…" }).click();
    await page.getByRole("radio", { name: choice }).check();
    if (value === "1") await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(notebook.cell(3).result).toContainText("stale");
    await notebook.cell(3).button("Run cell").click();
    await expect(notebook.cell(3).value).toHaveText(value);
  }
});

test("on a slide, a branch names its parent clear of its heading", async ({ page, notebook }) => {
  await notebook.open([{ markdown: "## One" }, "1", { markdown: "## Two", branchesFrom: "0" }, "2"]);
  await notebook.cell(2).editor.focus();
  await notebook.press("Present");
  const slide = page.locator(".slide");
  await expect(async () => {
    const note = await slide.getByText("Branches from").boundingBox();
    const heading = await slide.getByRole("heading", { name: "Two" }).boundingBox();
    expect(note.y + note.height).toBeLessThanOrEqual(heading.y + 1);
  }).toPass();
});

test("a script has no branches, and its export says so", async ({ page, notebook }) => {
  await notebook.open([{ markdown: "## One" }, "x = 1", { markdown: "## Two", branchesFrom: "0" }, "x = 2"]);
  await notebook.choose("File", "Export as a script");
  await expect(page.getByText("a branch's variables reach the code below")).toBeVisible();
});

const twice = (body) => `defmodule Twice do
  @doc """
      iex> Twice.of(2)
      4

      iex> Twice.of(3)
      6
  """
  def of(n), do: ${body}
end`;

test("doctests mark their examples, and the cell does not fail", async ({ page, notebook }) => {
  await notebook.open([twice('IO.inspect(n + 2, label: "noise")'), "Twice.of(5)"]);
  const cell = notebook.cell(1);
  await expect(cell.frame.getByText("Doctests: 1 of 2 passed")).toBeVisible();
  await expect(cell.editor.locator(".cm-line:has(.doctest-passed)")).toHaveText("iex> Twice.of(2)");
  await expect(cell.editor.locator(".cm-line:has(.doctest-failed)")).toHaveText("iex> Twice.of(3)");
  await expect(cell.editor.locator(".doctest-note")).toHaveText(/expected 6\s*got 5/);
  await expect(cell.value).toContainText("{:module, Twice");
  await expect(cell.result).not.toContainText("noise");
  await expect(notebook.cell(2).value).toHaveText("7");

  await cell.frame.locator("summary").press("Enter");
  await expect(
    cell.frame.getByRole("listitem").filter({ has: page.getByRole("img", { name: "Failed" }) }),
  ).toHaveText(/Line 6: Twice.of\(3\)\s*Expected\s*6\s*Yours\s*5/);
  await expectAccessible(page);

  await cell.editor.fill(twice("n * 2"));
  await cell.button("Run cell").click();
  await expect(cell.editor.locator(".doctest-passed")).toHaveCount(2);
  await expect(cell.editor.locator(".doctest-note")).toHaveCount(0);
  await expect(page.getByRole("log")).toHaveText("Cell 1 passed 2 of 2 doctests");
});

test("an automatic cell follows what it uses, unless a cell above has failed", async ({ page, notebook }) => {
  await notebook.open(["x = 1", "y = 10", "x * 2"]);
  const [first, second, automatic] = [1, 2, 3].map((number) => notebook.cell(number));
  const rerun = async (cell, source) => {
    await cell.editor.fill(source);
    await cell.button("Run cell").click();
  };
  await automatic.button("More for this cell").click();
  await page.getByRole("menuitem", { name: "Run again automatically" }).click();
  await expect(automatic.result).toContainText("automatic");

  await rerun(first, "x = 2");
  await expect(automatic.value).toHaveText("4");

  await rerun(second, "y = 1 / 0");
  await rerun(first, "x = 3");
  await expect(second.result).not.toContainText("stale");
  await expect(automatic.result).toContainText("stale");
  await expect(automatic.value).toHaveText("4");

  await rerun(second, "y = 10");
  await expect(automatic.value).toHaveText("6");
});

test("an automatic cell follows an input, in a branch too", async ({ page, notebook }) => {
  await notebook.open([
    { markdown: "## Ask" },
    'box = Kino.Input.checkbox("Loud")',
    "loud? = Kino.Input.read(box)",
    { markdown: "## Answer", branchesFrom: "0" },
    { source: "{:loud, loud?}", reevaluates: true },
  ]);
  await expect(notebook.cell(3).value).toHaveText("{:loud, false}");
  await page.getByRole("checkbox", { name: "Loud" }).check();
  await expect(notebook.cell(3).value).toHaveText("{:loud, true}");
});
