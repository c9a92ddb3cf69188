import { expect, test } from "./fixtures";

const cardOn = (page) => page.getByRole("status", { name: /^Signatures/ });

test("the card follows the argument, through pipes, inner calls and keywords", async ({ page, notebook }) => {
  await notebook.open(["max = 1"]);
  await expect(notebook.cell(1).value).toHaveText("1");
  await notebook.prompt.focus();
  for (const [typed, call, current] of [
    ['"a,b" |> String.split(', "String.split(string, ", "pattern"],
    ['",", parts: ', "String.split(string, ", "options \\\\ []"],
    ["max(", "max(", "first"],
    ["1, ", "max(", "second"],
    ["2), trim: true", "String.split(string, ", "options \\\\ []"],
  ]) {
    await page.keyboard.type(typed);
    await expect(cardOn(page)).toContainText(call);
    await expect(cardOn(page).locator(".current-parameter")).toHaveText(current);
  }
  await page.keyboard.type(")");
  await expect(cardOn(page)).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(notebook.cell(2).value).toHaveText('["a", "b"]');
});

test("the notebook's own functions have signatures, run or not", async ({ page, notebook }) => {
  await notebook.open(["defmodule Tea do\n  def pour(cups, strength), do: {cups, strength}\nend"]);
  await expect(notebook.cell(1).value).toContainText("Tea");
  await notebook.prompt.pressSequentially("defmodule Pot do\ndefp fill(litres), do: Tea.pour(1,");
  await expect(cardOn(page)).toHaveText("Tea.pour(cups, strength)");
  await page.keyboard.type(" litres)\ndef full, do: fill(");
  await expect(cardOn(page)).toHaveText("fill(litres)");
});

test("Esc closes the card first, a comma brings it back, and it does not stay behind", async ({
  page,
  notebook,
}) => {
  await notebook.open([":ok"]);
  const { editor, frame } = notebook.cell(1);
  await editor.pressSequentially("div(1");
  await expect(cardOn(page)).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(cardOn(page)).toHaveCount(0);
  await expect(editor).toBeFocused();
  await page.keyboard.type(",");
  await expect(cardOn(page)).toBeVisible();
  await notebook.prompt.focus();
  await expect(cardOn(page)).toHaveCount(0);
  await editor.press("Escape");
  await expect(frame).toBeFocused();
});

for (const [where, width, height, cellsAbove] of [
  ["on a laptop", 1440, 900, 0],
  ["on a phone", 390, 844, 0],
  ["at the foot of the window", 1440, 400, 4],
]) {
  test(`the card covers neither the call nor the suggestions ${where}`, async ({ page, notebook }) => {
    await page.setViewportSize({ width, height });
    await notebook.open(Array(cellsAbove).fill(":ok"));
    await notebook.prompt.pressSequentially("Enum.reduce([100000, 200000, 300000, 400000],\nEnum.");
    await expect(cardOn(page)).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("listbox")).toBeInViewport();
    const card = await cardOn(page).boundingBox();
    for (const other of [notebook.prompt, page.getByRole("listbox")]) {
      const { y, height } = await other.boundingBox();
      expect(card.y + card.height <= y || card.y >= y + height).toBe(true);
    }
  });
}
