import { expect, test } from "./fixtures";
import { enterAndSave, field } from "./helpers";

const [ALT, CTRL, SHIFT] = [1, 2, 8];

/** A key as the system reports it, which Playwright's own keyboard can do only for the US layout. */
async function press(page, key, code, { modifiers = 0, keyCode = 0 } = {}) {
  const session = await page.context().newCDPSession(page);
  const event = { key, code, modifiers, windowsVirtualKeyCode: keyCode };
  await session.send("Input.dispatchKeyEvent", { ...event, type: "rawKeyDown" });
  await session.send("Input.dispatchKeyEvent", { ...event, type: "keyUp" });
}

/** Ends a composition with each key: before `compositionend` as most browsers do, and after it as Safari does. */
async function composeAndPress(page) {
  const session = await page.context().newCDPSession(page);
  const compose = () =>
    session.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
  const confirm = () => session.send("Input.insertText", { text: "日" });
  for (const [key, keyCode] of [
    ["Escape", 27],
    ["Enter", 13],
  ]) {
    await compose();
    await press(page, key, key, { keyCode });
    await confirm();
    await compose();
    await confirm();
    await press(page, key, key, { keyCode: 229 });
  }
}

test("Esc and Enter that end a composition do nothing else", async ({ page, notebook }) => {
  await notebook.open([{ markdown: "" }, ":start"]);
  await enterAndSave(notebook, ":saved");
  await page.getByRole("button", { name: "Edit text" }).click();
  await composeAndPress(page);
  await page.keyboard.press("Backspace");
  await expect(field(page, "Markdown")).toHaveValue("日日日");

  await notebook.prompt.focus();
  await composeAndPress(page);
  await expect(notebook.prompt).toBeFocused();
  await expect(notebook.prompt).toHaveText("日日日日");

  await notebook.choose("File", "Saved notebooks…");
  await page.getByRole("button", { name: "Rename Test" }).click();
  await composeAndPress(page);
  await expect(field(page, "Title")).toHaveValue("日日日日");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Rename 日日日日" })).toBeFocused();
});

test("shortcuts work on a Cyrillic layout", async ({ page, notebook }) => {
  await notebook.open(["f 1", ":second"]);
  await notebook.cell(2).frame.focus();
  await page.keyboard.press("Delete");
  await expect(page.getByRole("main")).not.toContainText(":second");
  await press(page, "я", "KeyZ", { modifiers: CTRL });
  await expect(notebook.cell(2).editor).toHaveText(":second");

  await notebook.cell(1).frame.focus();
  await press(page, "в", "KeyD");
  await expect(page.getByRole("region", { name: /Desugar/ })).toBeVisible();

  await notebook.prompt.fill("[1,2]");
  await press(page, "А", "KeyF", { modifiers: ALT | SHIFT });
  await expect(notebook.prompt).toHaveText("[1, 2]");
  await press(page, "я", "KeyZ", { modifiers: CTRL });
  await expect(notebook.prompt).not.toHaveText("[1, 2]");
});

test("what AltGr types is no shortcut, and lines indent without brackets", async ({ page, notebook }) => {
  await notebook.open(["a\nb"]);
  await notebook.prompt.fill("  x");
  // Only on Windows does the browser go on to type these, so the test asks whether it would be allowed to.
  const swallowed = await notebook.prompt.evaluate((editor) =>
    Object.entries({ "\\": 219, "|": 220, "[": 56, "@": 81 }).filter(([key, keyCode]) => {
      const held = { ctrlKey: true, altKey: true, bubbles: true, cancelable: true };
      return !editor.dispatchEvent(new KeyboardEvent("keydown", { key, keyCode, ...held }));
    }),
  );
  expect(swallowed).toEqual([]);

  await notebook.cell(1).editor.press("ControlOrMeta+a");
  await page.keyboard.press("Tab");
  expect(await notebook.cell(1).source()).toBe("  a\n  b");
  await page.keyboard.press("Shift+Tab");
  expect(await notebook.cell(1).source()).toBe("a\nb");
});
