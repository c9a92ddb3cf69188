import AxeBuilder from "@axe-core/playwright";
import { decodeLink } from "../src/state/formats/link";
import { expect, test } from "./fixtures";

const at = (step: number) => ({ tool: { name: "evaluate", step } as const });

const CONTROL = `defmodule Control do
  defmacro twice(code), do: quote(do: (unquote(code); unquote(code)))
  def choose(true, yes, _no), do: yes
  def choose(false, _yes, no), do: no
end`;

test("opening it runs the cell again, and the keys step through the run", async ({ page, notebook }) => {
  await notebook.open(["Process.put(:runs, 0)", "Process.put(:runs, Process.get(:runs) + 1) * 10"]);
  const cell = notebook.cell(2);
  const tool = cell.region("Evaluate");
  await expect(cell.value).toHaveText("0");
  await cell.frame.press("v");
  await expect(cell.value).toHaveText("10");
  await expect(tool).toContainText("runs the cell again");
  await expect(cell.editor.locator(".run-current")).toHaveText("Process.get(:runs)");

  await page.keyboard.press("ArrowRight");
  await expect(cell.editor.locator(".run-current")).toHaveText("Process.get(:runs) + 1");
  await expect(cell.ast.locator("[data-highlighted]")).toContainText("+ 2");
  await expect.poll(() => decodeLink(new URL(page.url()).hash).cells[1]).toMatchObject({ view: at(1) });
  await page.keyboard.press("End");
  await expect(tool).toContainText("step 4 of 4");
  await tool.getByRole("slider").fill("1");
  await expect(cell.ast.locator("[data-highlighted]")).toContainText("Process.get 1");

  await cell.editor.fill("7 * 6");
  await expect(tool).toContainText("The code has changed");
  await expect(cell.frame.locator(".run-current")).toHaveCount(0);
  await tool.getByRole("button", { name: "Run and record" }).click();
  await expect(tool.locator("[aria-current=step]")).toHaveText("7 * 6gives42");
});

test("a macro leaves a branch grey or runs it twice, and a function runs both", async ({
  page,
  notebook,
}) => {
  await notebook.open([
    CONTROL,
    { source: 'if true, do: IO.puts("yes"), else: IO.puts("no")', view: at(0) },
    { source: 'Control.choose(true, IO.puts("yes"), IO.puts("no"))', view: at(0) },
    { source: 'require Control\nControl.twice(IO.puts("hi"))', view: at(0) },
  ]);
  const [macro, fun, twice] = [2, 3, 4].map((number) => notebook.cell(number));
  await expect(macro.editor.locator(".run-never")).toHaveText('IO.puts("no")');
  await expect(macro.ast.getByRole("treeitem", { name: /else: IO.puts.*never ran/ })).toBeVisible();
  await expect(twice.editor.locator("[data-badge]")).toHaveAttribute("data-badge", "×2");
  await expect(twice.ast.locator(".tree-count")).toHaveText("×2");

  const output = fun.frame.getByRole("group", { name: "Output", exact: true }).locator("pre");
  await expect(output).toHaveText("yes");
  await expect(fun.frame.locator(".pane .run-never")).toHaveCount(0);
  await fun.button("Next step").click();
  await expect(output).toHaveText("yes no");
  await fun.button("Next step").click();
  await expect(fun.region("Evaluate")).toContainText("Control.choose(true, :ok, :ok)matches clause 1 of 2");
  await expect(fun.frame.getByRole("group", { name: "In cell 1" })).toContainText(
    "def choose(false, _yes, no)",
  );
  await expect(fun.frame.getByRole("group", { name: "Variables" })).toContainText("yes =:ok");
  await fun.button("First step").click();
  await fun.button("Step over").click();
  await expect(fun.region("Evaluate")).toContainText("step 2 of 5");
  await expect(output).toHaveText("yes no");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(fun.region("Evaluate")).toContainText("step 5 of 5");
});

test("an endless run can be stopped, and says where the record ends", async ({ notebook }) => {
  await notebook.open([
    {
      source:
        'for n <- Stream.cycle([1]), reduce: 0 do\n  sum -> if sum == 50_000, do: IO.puts("far")\n    sum + n\nend',
      view: at(0),
    },
  ]);
  await expect(notebook.cell(1).result).toContainText("far");
  await notebook.press("Stop");
  await expect(notebook.cell(1).region("Evaluate")).toContainText("Recording stopped after 200,000 steps");
});

test("a clicker reveals the prediction, and only then steps", async ({ page, notebook }) => {
  const prediction = { covers: "result", question: "What?" } as const;
  await notebook.open([{ source: "(1 + 1) || 1 / 0", prediction, view: at(0) }, ":next"]);
  await expect(notebook.cell(2).value).toHaveText(":next");
  await notebook.cell(1).frame.focus();
  await notebook.press("Present");
  await expect(page.locator(".presenter")).toContainText("Guess first");
  await expect(page.locator(".run-never, .run-current, .tool")).toHaveCount(0);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".editor .run-never")).toHaveText("1 / 0");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".step-count")).toHaveText("step 2 of 2");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".presenter")).toContainText(":next");
});

for (const colorScheme of ["light", "dark"] as const)
  test(`a run ends on what raised, and axe finds nothing, ${colorScheme}`, async ({ page, notebook }) => {
    await page.emulateMedia({ colorScheme });
    await notebook.open([
      CONTROL,
      { source: "for n <- [1, 0], do: IO.inspect(1 / n)\n:never", view: at(99) },
      { source: "Control.choose(false, 1, 2) |> abs()", view: at(1) },
    ]);
    await expect(notebook.cell(2).editor.locator(".run-raised").first()).toHaveText("1 / n");
    await expect(notebook.cell(2).region("Evaluate")).toContainText("raises** (ArithmeticError)");
    await expect(notebook.cell(3).editor.locator(".run-waiting")).toBeVisible();
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
