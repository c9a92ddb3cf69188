import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";
import { field } from "./helpers";

const exerciseIn = (cell) => cell.frame.getByRole("group", { name: "Exercise" });

async function answer(cell, source: string) {
  await cell.frame.scrollIntoViewIfNeeded();
  await cell.editor.first().fill(source);
  await cell.button("Check").click();
}

test("a lesson from start to finish", async ({ page, notebook }) => {
  await page.goto("./");
  await notebook.press("Lessons");
  await page
    .getByRole("dialog")
    .getByRole("link", { name: /Code is data/ })
    .click();
  await expect(page).toHaveURL(/#lesson=code-is-data$/);
  await expect(notebook.cell(1).value).toHaveText("7");

  const [byTree, byValue] = [notebook.cell(7), notebook.cell(8)];
  await answer(byTree, "div(8 + 4, 2)");
  await expect(exerciseIn(byTree)).toContainText(/Not yet.*The trees differ/);
  await byTree.button("Hint").click();
  await expect(exerciseIn(byTree)).toContainText("The outer tuple is a call");
  await answer(byTree, "div 8 + 4, 3");
  await expect(exerciseIn(byTree)).toContainText("Solved");

  await byValue.button("Check").click();
  await expect(exerciseIn(byValue).getByRole("definition")).toHaveText(['"(1 + 2) * 3"', '"1 + 2"']);
  await byValue.button("Solution").click();
  await byValue.button("Use this solution").click();
  await expect(exerciseIn(byValue)).toContainText("Solved");

  await page.getByRole("link", { name: "Keyword lists" }).click();
  await expect(field(page, "Notebook title")).toHaveValue("Keyword lists");
  await page.reload();
  await notebook.press("Lessons");
  await expect(page.getByRole("dialog").getByRole("link", { name: /Code is data/ })).toContainText(
    "2 of 2 solved",
  );
});

test("editing a lesson edits a copy, with a way back and forth", async ({ page, notebook }) => {
  await page.goto("./#lesson=code-is-data");
  await notebook.cell(1).editor.fill("10 * 10");
  await page.getByRole("link", { name: "Back to the original" }).click();
  await expect(notebook.cell(1).value).toHaveText("7");
  await page.getByRole("button", { name: "Continue your copy" }).click();
  await expect(notebook.cell(1).value).toHaveText("100");
});

test("a lesson that does not exist says so", async ({ page }) => {
  await page.goto("./#lesson=nothing");
  await expect(page.getByRole("alert")).toContainText("no file lessons/nothing.livemd");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in a lesson and the dialogs, ${colorScheme}`, async ({ page, notebook }) => {
    test.slow();
    const expectClean = async () => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto("./#lesson=keyword-lists");
    await answer(notebook.cell(6), "Keyword.get([size: 3], :size)");
    await notebook.cell(6).button("Hint").click();
    await answer(notebook.cell(7), "inspect 1");
    await notebook.cell(7).button("Solution").click();
    await expect(exerciseIn(notebook.cell(7))).toContainText("Not yet");
    await expectClean();
    for (const [open, text] of [
      [() => notebook.press("Lessons"), "1 of 2 solved"],
      [() => notebook.press("Share"), "Embed"],
      [() => notebook.choose("File", "Saved notebooks…"), "copy of a lesson"],
    ]) {
      await open();
      await expect(page.getByRole("dialog")).toContainText(text);
      await expectClean();
      await page.keyboard.press("Escape");
    }
  });
}
