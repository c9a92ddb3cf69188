import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";
import { fence, field, prose } from "./helpers";

const SOLUTION = `<details style="background-color: lightgreen; padding: 1rem; margin: 1rem 0;">
<summary>Solution</summary>

Use **addition**.

${fence("elixir", "sum = 1 + :two")}

</details>`;

const NAVIGATION = `<div style="display: flex; justify-content: space-between; color: #61758a; height: 4rem">
<div style="display: flex;"><i class="ri-home-fill"></i><a href="https://elsewhere.test/">Home</a></div>
<div><span style="color: navy">Lesson</span> <span style="color: yellow">one</span></div>
</div>`;

const FLOWCHART = fence(
  "mermaid",
  "flowchart LR\n  A[First<br>step] --> B[Second]\n  style A fill:lightgreen",
);

const diagram = (page) => page.getByRole("img", { name: /^Diagram/ });

/** The colours of a diagram's labels, as its image has them. */
const labelColours = (image) =>
  image.evaluate(({ src }) => {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.innerHTML = decodeURIComponent(src.slice(src.indexOf(",") + 1));
    const colours = [...holder.querySelectorAll(".node p")].map((label) => getComputedStyle(label).color);
    holder.remove();
    return colours.map((colour) => (Number(/\d+/.exec(colour)[0]) < 128 ? "dark" : "light"));
  });

test("a solution is folded, unfolds without the editor, and is read in both themes", async ({
  page,
  notebook,
}) => {
  await notebook.open(prose(`${NAVIGATION}\n\n${SOLUTION}\n\n| a | b |\n| - | -: |\n| $x^2$ | 2 |`));
  const summary = page.getByText("Solution", { exact: true });
  await expect(page.getByRole("link", { name: "Home" })).toBeVisible();
  await expect(page.getByText("addition")).toBeHidden();
  await summary.dblclick();
  await summary.click();
  await expect(page.locator("details strong")).toBeVisible();
  await expect(page.locator("details .syntax-atom")).toHaveText(":two");
  await expect(page.locator("details")).toHaveCSS("background-color", "rgb(144, 238, 144)");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
  await page.getByText("addition").dblclick();
  await expect(field(page, "Markdown")).toBeFocused();
});

test("each library loads only for a text that needs it", async ({ page, notebook }) => {
  const loaded = new Set();
  page.on("request", (request) => {
    const library = /\/(sanitise|math\.worker|mermaid\.min)-/.exec(request.url());
    if (library) loaded.add(library[1]);
  });
  await notebook.open(prose("It is *only* $5 and $10. <!-- A comment -->"));
  await expect(page.locator(".markdown em")).toBeVisible();
  await expect(page.locator(".markdown")).toHaveText("It is only $5 and $10.");
  expect([...loaded]).toEqual([]);

  await notebook.open(prose("$\\frac{1}{2}$ and $\\nope$"));
  await expect(page.locator("math mfrac")).toHaveText("12");
  await expect(page.locator(".markdown")).toContainText("Undefined control sequence: \\nope");
  expect([...loaded]).toEqual(["math.worker"]);

  await notebook.open(prose(`<details><summary>More</summary>\n\n${FLOWCHART}\n\n</details>`));
  await expect(page.locator(".diagram")).toBeAttached();
  expect([...loaded]).toEqual(["math.worker", "sanitise"]);
  await page.getByText("More", { exact: true }).click();
  await expect(diagram(page)).toBeVisible();
  expect([...loaded]).toEqual(["math.worker", "sanitise", "mermaid.min"]);
});

test("a diagram has a text, follows the theme, and fits a phone and a slide", async ({ page, notebook }) => {
  const chain = (direction) => `flowchart ${direction}\n${[..."abcdefghij"].join(" --> ")}`;
  await notebook.open([
    ...prose(FLOWCHART, fence("mermaid", "flowchart LR\n  A --> [")),
    "1",
    ...prose(`## Chains\n\n<div class="mermaid">${chain("LR")}</div>\n\n${fence("mermaid", chain("TD"))}`),
  ]);
  await expect(diagram(page).first()).toHaveAccessibleName("Diagram: First step, Second");
  await expect(page.locator(".diagram-failure")).toContainText(/Parse error on line 2.*A --> \[$/s);
  expect(await labelColours(diagram(page).first())).toEqual(["dark", "dark"]);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => labelColours(diagram(page).first())).toEqual(["dark", "light"]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.getByRole("heading", { name: "Chains" }).click();
  await notebook.press("Present");
  await expect(diagram(page)).toHaveCount(2);
  await expect
    .poll(() => page.getByRole("main").evaluate((main) => main.scrollHeight - main.clientHeight))
    .toBe(0);
  await page.keyboard.press("Escape");

  await page.setViewportSize({ width: 390, height: 844 });
  const wide = diagram(page).nth(1);
  await expect.poll(async () => (await wide.boundingBox()).width).toBeLessThan(390);
  await page.getByRole("button", { name: "Enlarge" }).click();
  expect((await wide.boundingBox()).width).toBeGreaterThan(700);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a diagram that changes faster than it is drawn still shows", async ({ page, notebook }) => {
  const chain = Array.from({ length: 40 }, (_, index) => `n${index}`).join(" --> ");
  await notebook.open([`Kino.animate(10, &Kino.Mermaid.new("flowchart LR; step#{&1} --> ${chain}"))`]);
  await expect(diagram(page)).toHaveAccessibleName(/^Diagram: step\d+, n0, n1/);
});

test("a link to a heading scrolls there, drawn or not, and leaves the address", async ({
  page,
  notebook,
}) => {
  const filler = Array.from({ length: 50 }, (_, index) => `Text ${index}`);
  const last = `${"Words.\n\n".repeat(40)}### The \`end\`, at last\n\n[Back](#start) [Lost](#nowhere)`;
  await notebook.open(prose("## Start\n\n[Go](#the-end-at-last)", ...filler, last, ...filler));
  const address = page.url();
  await page.getByRole("link", { name: "Go", exact: true }).click();
  await expect(page.getByRole("heading", { name: "The end, at last" })).toBeInViewport();
  await page.getByRole("link", { name: "Lost" }).click();
  await expect(page.getByText('This notebook has no heading "nowhere".').first()).toBeVisible();
  await page.getByRole("link", { name: "Back" }).click();
  await expect(page.getByRole("heading", { name: "Start" })).toBeInViewport();
  expect(page.url()).toBe(address);
});

test("what would take minutes is given up, and the rest is drawn", async ({ page, notebook }) => {
  await page.setViewportSize({ width: 1440, height: 9000 });
  const unclosed = Array.from({ length: 50 }, (_, index) => `<b x=${index}>`).join("");
  const copies = Array.from(
    { length: 7 },
    (_, id) => `<g id="${id + 1}">${`<use href="#${id}"/>`.repeat(10)}</g>`,
  );
  await notebook.open([
    ...prose(
      "**a _".repeat(19_000),
      `<p>${unclosed}${"<p>x".repeat(15_000)}`,
      "<div>".repeat(15_000),
      "$\\def\\a{\\a\\a}\\a$",
      fence("mermaid", "block-beta\nspace:999999999\na"),
      `![copies](data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg">${copies}</svg>`)})`,
      FLOWCHART,
    ),
    "1 + 1",
  ]);
  await expect(notebook.cell(1).value).toHaveText("2");
  await expect(page.getByRole("group", { name: "Text cell" })).toContainText([
    "not formatted: it takes more than 2 seconds",
    "not formatted: it has too many parts",
    "not formatted: it is nested too deeply",
    "not typeset: Too many expansions",
    "not drawn: it takes",
    "Show image",
  ]);
  await expect(diagram(page)).toBeVisible();
});
