import type { Locator } from "@playwright/test";
import { expect, test } from "./fixtures";

const words = Array.from({ length: 30 }, (_, index) => `:w${index}`).join(", ");

/** The column at which each row of text on the screen starts, and how many columns there is room for. */
const layoutOf = (code: Locator) =>
  code.evaluate((element) => {
    const boxes = [];
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    for (let node; (node = texts.nextNode());) {
      for (const { index } of node.data.matchAll(/\S/g)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        boxes.push(range.getBoundingClientRect());
      }
    }
    const [{ left, width }] = boxes;
    const firsts = boxes.filter((box, index) => index === 0 || box.top > boxes[index - 1].top + 5);
    return {
      starts: firsts.map((box) => Math.round((box.left - left) / width)),
      room: element.clientWidth / width,
    };
  });

const distinctStarts = async (code: Locator) =>
  (await layoutOf(code)).starts.filter((start, index, all) => start !== all[index - 1]);

test("wrapped lines hang under their indentation, in the editor, in prose and in results", async ({
  page,
  notebook,
}) => {
  const source = `[${words},\n    ${words},\n\t\t${words}\n]`;
  await notebook.open([{ markdown: `~~~elixir\n${source}\n~~~` }, source, `[[:a], "${words}"]`]);
  expect(await distinctStarts(notebook.cell(1).editor)).toEqual([0, 2, 4, 6, 8, 10, 0]);
  expect(await distinctStarts(page.locator(".markdown-code pre"))).toEqual([0, 2, 4, 6, 8, 10, 0]);
  await expect(notebook.cell(2).value).toContainText(":w29");
  expect(await distinctStarts(notebook.cell(2).value)).toEqual([0, 2, 4, 0]);
});

test("a deep indentation leaves its text half of a narrow pane", async ({ page, notebook }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const source = `[\n${" ".repeat(60)}${words}\n]`;
  await notebook.open([{ markdown: `~~~elixir\n${source}\n~~~` }, source]);
  for (const code of [notebook.cell(1).editor, page.locator(".markdown-code pre")]) {
    const { starts, room } = await layoutOf(code);
    expect(starts.at(-2)).toBeGreaterThan(10);
    expect(starts.at(-2)).toBeLessThanOrEqual(Math.ceil(room / 2));
  }
});

test("shown code is copied exactly, and blank lines keep their height", async ({ page, notebook }) => {
  const source = 'if a do\n  """\n  one\n\n  \n    two  \n  """\n\n\n  b\nend';
  await notebook.open([{ markdown: `~~~elixir\n${source}\n~~~` }]);
  const shown = await page.locator(".markdown-code pre").evaluate((element) => {
    getSelection().selectAllChildren(element);
    return {
      texts: [element.textContent, element.innerText, getSelection().toString()],
      rows: element.clientHeight / parseFloat(getComputedStyle(element).lineHeight),
    };
  });
  expect(shown.texts).toEqual([source, source, source]);
  expect(shown.rows).toBeCloseTo(11, 1);
});

test("lines after the first have their numbers, and the text stays where it was", async ({
  page,
  notebook,
}) => {
  await notebook.open([]);
  const left = async () => (await notebook.prompt.boundingBox()).x;
  const before = await left();
  await notebook.prompt.focus();
  await page.keyboard.type("[\n1,\n");
  await expect(page.locator(".cm-gutterElement:visible")).toHaveText(["iex(1)>", "2", "3"]);
  expect(await left()).toBe(before);
  await notebook.prompt.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "1,\n".repeat(1000));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.locator(".cm-gutterElement:visible").last()).toHaveText("1003");
  expect(await left()).toBe(before);
});
