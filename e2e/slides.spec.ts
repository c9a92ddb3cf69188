import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";

const { lessons } = JSON.parse(readFileSync("public/lessons/index.json", "utf8"));

/** Runs in the page: what a person at the back of the room could not read. */
function flaws() {
  const slide = document.querySelector("main");
  const stage = slide.getBoundingClientRect();
  const found = [];
  if (slide.scrollHeight > slide.clientHeight || slide.scrollWidth > slide.clientWidth)
    found.push("it scrolls");
  if (slide.querySelector(".markdown-loading") || /Loading…|queued/.test(slide.innerText))
    found.push("it is loading");
  // An error's sentences may wrap.
  for (const code of slide.querySelectorAll(".cm-line, .tree-row, pre:not(.problem *)")) {
    if (!code.checkVisibility()) continue;
    const text = code.textContent;
    const { fontSize, lineHeight } = getComputedStyle(code);
    const range = document.createRange();
    range.selectNodeContents(code);
    const box = range.getBoundingClientRect();
    const frame = code.closest(".pane, .side, .rung, .cell").getBoundingClientRect();
    if (parseFloat(fontSize) < innerHeight / 40) found.push(`small: ${text}`);
    if (Math.round(code.clientHeight / parseFloat(lineHeight)) > text.split("\n").length)
      found.push(`wrapped: ${text}`);
    if (
      text &&
      (box.right > Math.min(frame.right, stage.right) + 1 ||
        box.bottom > Math.min(frame.bottom, stage.bottom) + 1)
    )
      found.push(`clipped: ${text}`);
  }
  if (
    slide.querySelector(".step-count") &&
    !slide.querySelector("[aria-current=step], .sides")?.checkVisibility()
  )
    found.push("its step is out of sight");
  return found;
}

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
])
  for (const { name } of lessons)
    test(`every slide of ${name} reads at ${viewport.width}x${viewport.height}`, async ({
      page,
      notebook,
    }) => {
      await page.setViewportSize(viewport);
      await page.goto(`./#lesson=${name}`);
      // It speaks once the last cell has run.
      await expect(page.getByRole("log")).toContainText("Cell");
      await notebook.press("Present");
      const position = page.locator(".presenter-position");
      const shown = () => page.evaluate(() => document.querySelector(".presenter").innerText);
      while (!/^(\d+) \/ \1$/.test(await position.innerText())) {
        await expect.poll(() => page.evaluate(flaws), { message: await position.innerText() }).toEqual([]);
        const before = await shown();
        await page.keyboard.press("PageDown");
        await expect.poll(shown).not.toBe(before);
      }
      await expect(page).toHaveURL(new RegExp(`#lesson=${name}$`));
    });
