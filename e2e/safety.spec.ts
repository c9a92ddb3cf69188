// A link comes from a stranger, and runs on opening.
import { encodeLink } from "../src/state/formats/link";
import { expect, test as base } from "./fixtures";
import { field } from "./helpers";

const ELSEWHERE = "https://elsewhere.test";
const HTML = `<img id=planted src=${ELSEWHERE}/a onerror=window.planted=1><script>window.planted=1</script>`;
const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

/** Requests for other origins, which a mock answers. */
const test = base.extend<{ foreign: string[] }>({
  foreign: async ({ context, baseURL }, use) => {
    const urls: string[] = [];
    await context.route(
      (url) => !url.href.startsWith(baseURL),
      (route) => {
        urls.push(route.request().url());
        return route.fulfill({ contentType: "image/svg+xml", body: PIXEL });
      },
    );
    await use(urls);
  },
});

async function expectNothingPlanted(page, foreign: string[]) {
  await expect(page.locator("#planted")).toHaveCount(0);
  for (const scope of [page, ...page.workers()]) {
    expect(await scope.evaluate(() => globalThis.planted)).toBeUndefined();
  }
  expect(foreign).toEqual([]);
}

test.describe("even without the content security policy", () => {
  test.use({ bypassCSP: true });

  test("code, names, output and errors stay text", async ({ page, notebook, foreign }) => {
    const script = "\"'`); globalThis.planted = 1; ${globalThis.planted = 1}";
    const name = JSON.stringify(script);
    await notebook.open([
      `IO.puts("${HTML}"); :"${HTML}"`,
      `raise "${HTML}"`,
      `defmodule :${name} do\n def unquote(:${name})(), do: byte_size(${name})\nend\napply(:${name}, :${name}, [])`,
      "constructor = 1; __proto__ = 2; %{__proto__: constructor, toString: __proto__}.toString",
    ]);
    await expect(notebook.cell(1).value).toHaveText(`:"${HTML}"`);
    await expect(notebook.cell(2).result).toContainText(HTML);
    await expect(notebook.cell(3).value).toHaveText(String(script.length));
    await expect(notebook.cell(4).value).toHaveText("2");
    await expectNothingPlanted(page, foreign);
  });

  test("titles, Markdown and exercises stay text", async ({ page, notebook, foreign }) => {
    const markdown = [
      HTML,
      "[one](javascript:window.planted=1)",
      "[two](data:text/html,x)",
      `[three](${ELSEWHERE})`,
    ];
    const exercise = { start: "1", solution: HTML, hint: `\`${HTML}\` ${HTML}`, value: `"${HTML}"` };
    const cells = [
      { id: "a", kind: "markdown", source: markdown.join("\n\n") },
      { id: "b", kind: "code", source: "1", exercise },
    ];
    await page.goto(`./${encodeLink({ title: `">${HTML}`, cells })}`);
    await expect(page.getByRole("main").getByRole("link", { name: /one|two|three/ })).toHaveText(["three"]);
    await expect(page.locator(".markdown")).toContainText(HTML);
    for (const button of ["Check", "Solution", "Hint"]) await notebook.cell(1).button(button).click();
    await expect(notebook.cell(1).frame.getByRole("definition").first()).toContainText(HTML);
    await notebook.press("Share");
    expect(await field(page, "Embed").inputValue()).toMatch(/^<iframe [^<>]*><\/iframe>$/);
    await expectNothingPlanted(page, foreign);
  });
});

test("a remote image loads on a click, and not before", async ({ page, notebook, foreign }) => {
  await notebook.open([{ markdown: `![a](${ELSEWHERE}/a.svg) ![b](//elsewhere.test/b.svg)` }, "1"]);
  const load = page.getByRole("button", { name: "Load image from elsewhere.test" }).first();
  await expect(load).toBeVisible();
  await expect(notebook.cell(1).value).toHaveText("1");
  expect(foreign).toEqual([]);
  await load.click();
  await expect(page.getByRole("img", { name: "a", exact: true })).toHaveJSProperty("naturalWidth", 9);
  expect(foreign).toEqual([`${ELSEWHERE}/a.svg`]);
});

test("the page's policy refuses inline script, eval and scripts of other origins", async ({
  page,
  notebook,
  foreign,
}) => {
  await page.addInitScript(() => {
    window.refused = [];
    addEventListener("securitypolicyviolation", (event) => window.refused.push(event.blockedURI));
  });
  await page.goto("./#lesson=do-is-a-keyword");
  await expect(notebook.cell(1).value).toHaveText(":bigger");
  expect(await page.evaluate(() => window.refused)).toEqual([]);

  await page.evaluate((url) => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.planted = 1" }));
    setTimeout("window.planted = 1");
    document.head.append(Object.assign(document.createElement("script"), { src: url }));
  }, `${ELSEWHERE}/`);
  await expect
    .poll(() => page.evaluate(() => window.refused.sort()))
    .toEqual(["eval", `${ELSEWHERE}/`, "inline"]);
  await expectNothingPlanted(page, foreign);
});
