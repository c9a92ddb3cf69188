// What a room of beginners will do. Each case ends in an error or a Stop, with the bindings kept.
import { CHAINS, LIMIT, NESTED, nest } from "../test/limits/deep-sources";
import { expect, type NotebookPage, test } from "./fixtures";

/** Filling the heap takes long on a busy machine. */
const PATIENCE = { timeout: 240_000 };
test.describe.configure({ timeout: 300_000 });

const forever = (step: string) => `Enum.each(Stream.iterate(0, &(&1 + 1)), fn n -> ${step} end)`;
const growing = (start: string, step: string) =>
  `grow = fn grow, all -> grow.(grow, ${step}) end; grow.(grow, ${start})`;

async function expectWhole(notebook: NotebookPage, source: string) {
  await notebook.enter("kept");
  await expect(notebook.cell(3).value).toHaveText(await notebook.cell(1).value.innerText(), PATIENCE);
  expect(await notebook.cell(2).source()).toBe(source);
}

const ERRORS = {
  "endless recursion": ["up = fn up, n -> 1 + up.(up, n + 1) end; up.(up, 0)", "5 million calls deep"],
  "a growing list": [growing("[]", "[1 | all]"), "MB of memory"],
  "a growing mailbox": [forever("send(self(), {n, 3 ** 2000})"), "MB of memory"],
  "a doubling binary": [growing('"x"', "all <> all"), "more than 200 MB"],
  "a growing binary": [growing('""', 'all <> "0123456789"'), "more than 200 MB"],
  "a huge range as a list": ["Enum.to_list(1..10_000_000_000)", "20 million items"],
  "a huge power": ["2 ** (10 ** 10)", "(SystemLimitError)"],
  "endless spawning": [forever("spawn(Process, :sleep, [:infinity])"), "processes are alive"],
};

for (const [name, [source, error]] of Object.entries(ERRORS)) {
  test(`${name} ends in an error`, async ({ notebook }) => {
    await notebook.open(["kept = make_ref()", source]);
    await expect(notebook.cell(2).result).toContainText(error, PATIENCE);
    await expectWhole(notebook, source);
  });
}

const ENDLESS = {
  "a loop in a task": `Task.await(Task.async(fn -> IO.puts(:begun); ${forever("n")} end), :infinity)`,
  "a regex that backtracks": 'IO.puts(:begun); String.duplicate("a", 60) <> "!" =~ ~r/^(a+)+\\1$/',
  "a loop in a macro": `defmodule Spin do\n  defmacro spin, do: (IO.puts(:begun); ${forever("n")})\nend\ndefmodule User do\n  require Spin\n  Spin.spin()\nend`,
  "printing to both streams in colours": forever(
    'IO.write(:stderr, "."); IO.write("\\e[3#{rem(n, 8)}mbegun")',
  ),
  "a flood of crash reports": forever('spawn(fn -> raise "begun #{n}" end); Process.sleep(0)'),
};

for (const [name, source] of Object.entries(ENDLESS)) {
  test(`${name} can be stopped`, async ({ notebook }) => {
    await notebook.open(["kept = make_ref()", source]);
    await expect(notebook.cell(2).result).toContainText("begun", PATIENCE);
    await notebook.press("Stop");
    await expect(notebook.cell(2).result).toContainText("Stopped");
    await expectWhole(notebook, source);
  });
}

test("a step that cannot pause is ended by replacing the engine", async ({ page, notebook }) => {
  const doubled = "Enum.reduce(1..60, [], fn _, half -> {half, half} end)";
  await notebook.open(["kept = 5", `IO.puts(:begun); Process.sleep(200); ${doubled} == ${doubled}`]);
  await expect(notebook.cell(2).result).toContainText("begun");
  await expect
    .poll(() =>
      Promise.race([page.workers()[0].evaluate("false"), page.waitForTimeout(1000).then(() => true)]),
    )
    .toBe(true);
  await notebook.press("Stop");
  await expect(page.getByText("bindings were lost")).toBeVisible();
  await notebook.enter("kept + 1");
  await expect(notebook.cell(3).value).toHaveText("6");
});

test("big honest programs run to their end", async ({ notebook }) => {
  await notebook.open([
    "1..5_000_000 |> Enum.to_list() |> Enum.map(&(&1 + 1)) |> length()",
    "down = fn _, 0 -> 0; down, n -> 1 + down.(down, n - 1) end; down.(down, 1_000_000)",
    "1..100_000 |> Enum.map(fn _ -> spawn(Process, :sleep, [:infinity]) end) |> Enum.count(&Process.alive?/1)",
  ]);
  for (const [index, value] of ["5000000", "1000000", "100000"].entries())
    await expect(notebook.cell(index + 1).value).toHaveText(value, PATIENCE);
});

test("the worker's own stack holds recursion through the library", async ({ notebook }) => {
  const steps = [
    "hd(Enum.map([n], next))",
    "Enum.reduce(%{n => n}, 0, fn {n, _}, _ -> next.(n) end)",
    "try do next.(n) after :ok end",
    "[n] |> Stream.map(next) |> Stream.flat_map(&[&1]) |> Enum.max_by(& &1)",
    "update_in(%{a: [b: n]}, [:a, :b], next).a[:b]",
  ];
  await notebook.open(
    steps.map(
      (step) =>
        `down = fn _, 0 -> 0; down, n -> next = &down.(down, &1 - 1); 1 + (${step}) end; down.(down, 5000)`,
    ),
  );
  for (const index of steps.keys()) await expect(notebook.cell(index + 1).value).toHaveText("5000", PATIENCE);
});

const EXPAND = { name: "expand", step: 3, display: "tree", showKernel: true, showDefinitions: true } as const;

/** A few cases to a notebook, so that its worker is still fresh: unoptimised code takes the most stack. */
function inBatches<Case>(cases: Record<string, Case>, size: number) {
  const entries = Object.entries(cases);
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, index) => {
    const batch = entries.slice(index * size, (index + 1) * size);
    return { names: batch.map(([name]) => name).join(", "), batch: batch.map(([, found]) => found) };
  });
}

for (const { names, batch } of inBatches(NESTED, 8)) {
  test(`nested up to the limit: ${names}`, async ({ page, notebook }) => {
    await notebook.open(batch.map(([source]) => ({ source, view: { tool: EXPAND } })));
    for (const [index, [, value]] of batch.entries()) {
      const cell = notebook.cell(index + 1);
      await cell.frame.scrollIntoViewIfNeeded();
      await expect(cell.value).toHaveText(value, PATIENCE);
      await expect(cell.ast.getByRole("treeitem").first()).toBeVisible();
      await expect(cell.region("Expand").locator(".tool-bar")).toBeVisible();
      await cell.ast.getByText("Term", { exact: true }).click();
      await expect(cell.ast.locator("div.code")).toContainText(/[7{]/);
      // By key, as cells that are still being drawn can move the button away between a click's down and up.
      await cell.button("Desugar").press("Enter");
      await expect(cell.region("Desugar")).toContainText("the quoted term");
      await expect(page.getByText(/could not be shown|gave no answer|leaves out the rungs/)).toHaveCount(0);
      await cell.button("Desugar").press("Enter");
    }
  });
}

test("a value nested up to the limit is printed whole", async ({ notebook }) => {
  await notebook.open([`IO.inspect(${nest("{", "7", "}")}, limit: :infinity)`]);
  await expect(notebook.cell(1).result).toContainText(nest("{", "7", "}"));
});

test("source nested past the limit is refused", async ({ notebook }) => {
  await notebook.open([nest("abs(", "7", ")", LIMIT), nest("abs(", "7", ")", LIMIT + 1)]);
  await expect(notebook.cell(1).value).toHaveText("7");
  await expect(notebook.cell(2).result).toContainText("nested more than 500 levels deep");
});

for (const { names, batch } of inBatches(CHAINS, 9)) {
  test(`chains of thousands: ${names}`, async ({ notebook }) => {
    await notebook.open(batch.map(([source]) => source));
    for (const [index, [, value]] of batch.entries()) {
      const cell = notebook.cell(index + 1);
      await cell.frame.scrollIntoViewIfNeeded();
      await expect(cell.value).toHaveText(value, PATIENCE);
      await expect(cell.ast.getByRole("treeitem").first()).toBeVisible();
    }
  });
}
