import AxeBuilder from "@axe-core/playwright";
import { type CellSpec, expect, test } from "./fixtures";

const expand = { name: "expand", step: 0, showKernel: true, showDefinitions: false } as const;

const everything: CellSpec[] = [
  { markdown: "## Heading\n\nSome `code` and a [link](https://example.com)." },
  { source: 'if true do\n  IO.puts("\\e[33mhi")\nend # note', view: { tool: { name: "desugar", step: 1 } } },
  { source: 'nil || {"a", 1.5, Enum}', view: { ast: "term", tool: { ...expand, display: "code" } } },
  { source: "nil && 1", view: { ast: "lisp", tool: { ...expand, display: "tree" } } },
  { source: "fn spare -> missing end", view: { tool: { name: "compare", step: 0, other: "fn a -> 2 end" } } },
  "[1, 2",
  "fn spare -> :last end",
];

async function violations(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page, notebook }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await notebook.open(everything);
    await expect(notebook.cell(6).value).toBeVisible();
    await expect(page.getByRole("tree", { name: "After" })).toBeVisible();
    await notebook.cell(6).editor.press("]");
    expect(await violations(page)).toEqual([]);

    await notebook.press("More");
    await expect(page.getByRole("menu")).toBeVisible();
    expect(await violations(page)).toEqual([]);

    await page.getByRole("menuitem", { name: "Keyboard shortcuts" }).click();
    await expect(page.getByRole("dialog")).toContainText("Run and move on");
    expect(await violations(page)).toEqual([]);

    await page.keyboard.press("Escape");
    await notebook.press("Present");
    await expect(page.getByRole("contentinfo")).toBeVisible();
    expect(await violations(page)).toEqual([]);
  });
}

test("Tab goes through every editor without being trapped", async ({ page, notebook }) => {
  await notebook.open([{ source: "1", view: { tool: { name: "compare", step: 0, other: "1" } } }]);
  await expect(page.getByRole("textbox", { name: "Another spelling" })).toBeVisible();
  const visited: (string | null | undefined)[] = [];
  while (visited.length < 60 && !visited.includes("Prompt")) {
    await page.keyboard.press("Tab");
    visited.push(await page.evaluate(() => document.activeElement?.getAttribute("aria-label")));
  }
  expect(visited).toEqual(
    expect.arrayContaining(["Code of cell 1", "Syntax tree", "Another spelling", "Prompt"]),
  );
});

test("cells are added, moved and deleted by keyboard alone", async ({ page, notebook }) => {
  await notebook.open(["1", "2"]);
  const sources = page.getByRole("textbox", { name: /^Code of cell/ });
  await notebook.cell(1).editor.press("Escape");
  for (const key of ["b", "3"]) await page.keyboard.press(key);
  // Straight after a keystroke, Escape only calls off the suggestions.
  await expect(async () => {
    await page.keyboard.press("Escape");
    await expect(notebook.cell(2).frame).toBeFocused({ timeout: 1000 });
  }).toPass();
  await page.keyboard.press("Alt+ArrowDown");
  await expect(sources).toHaveText(["1", "2", "3"]);
  for (const key of ["ArrowUp", "Delete"]) await page.keyboard.press(key);
  await expect(sources).toHaveText(["1", "3"]);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(notebook.cell(2).frame).toBeFocused();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the panes are stacked, and nothing is wider than the screen", async ({ page, notebook }) => {
    await notebook.open(everything);
    await expect(page.getByRole("tree", { name: "After" })).toBeVisible();
    const source = (await notebook.cell(1).region("Source").boundingBox())!;
    const ast = (await notebook.cell(1).ast.boundingBox())!;
    expect(ast.y).toBeGreaterThanOrEqual(source.y + source.height);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await notebook.prompt.fill("2 + 2");
    await notebook.cell(7).button("Run cell").tap();
    await expect(notebook.cell(7).value).toHaveText("4");
  });
});
