import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";

/** Keeps 2 MB at each step, slowly enough to be watched. */
const piling = (steps: number) =>
  `Enum.reduce(1..${steps}, %{}, fn n, map ->
  Process.sleep(40)
  Map.put(map, n, String.duplicate("x", 2_000_000))
end)
|> map_size()`;

const PATIENCE = { timeout: 90_000 };
test.describe.configure({ timeout: 120_000 });

test("a cell that keeps growing says so, and is ended", async ({ page, notebook }) => {
  await notebook.open(["kept = 5", piling(1_000_000)]);
  await expect(notebook.cell(2).result).toContainText(/Memory is growing: about \d+ MB/, PATIENCE);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await expect(notebook.cell(2).result).toContainText("this kept growing", PATIENCE);
  await expect(page.getByText("Memory is growing")).toBeHidden();
  await notebook.enter("kept");
  await expect(notebook.cell(3).value).toHaveText("5");
});

test("a cell that is let grow runs to its end", async ({ page, notebook }) => {
  await notebook.open([piling(240)]);
  await page.getByRole("button", { name: "Let it grow" }).click(PATIENCE);
  await expect(notebook.cell(1).value).toHaveText("240", PATIENCE);
});
