// A link comes from a stranger, and runs on opening.
import { encodeLink } from "../src/state/formats/link";
import { expect, test as base } from "./fixtures";
import { fence, field, prose } from "./helpers";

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
    await expect(page.locator(".markdown")).toContainText("<img id=planted");
    for (const button of ["Check", "Solution", "Hint"]) await notebook.cell(1).button(button).click();
    await expect(notebook.cell(1).frame.getByRole("definition").first()).toContainText(HTML);
    await notebook.press("Share");
    expect(await field(page, "Embed").inputValue()).toMatch(/^<iframe [^<>]*><\/iframe>$/);
    await expectNothingPlanted(page, foreign);
  });

  test("HTML and TeX in prose run nothing and load nothing", async ({ page, notebook, foreign }) => {
    const url = `${ELSEWHERE}/x`;
    const styles = [
      `background: url(${url})`,
      `background: u\\72l(${url})`,
      `background-image: image-set('${url}' 1x)`,
      `--a: url(${url}); background: var(--a)`,
      `border-image: url(${url}) 1; border: solid; cursor: url(${url}), auto`,
      `display: list-item; list-style: url(${url}); content: url(${url}); mask: url(${url})`,
    ];
    await notebook.open(
      prose(
        styles.map((style) => `<p style="${style}">styled</p>`).join(""),
        `<div><style>@import "${url}";</style><link rel="stylesheet" href="${url}"><base href="${url}">
        <meta http-equiv="refresh" content="0;url=${url}"><script>planted = 1</script><script src="${url}"></script>
        <img name="write" src="data:," srcset="${url}" onerror="planted = 1"><img src="${url}">
        <picture><source srcset="${url}"><img src="data:,"></picture><input type="image" src="${url}">
        <video poster="${url}" src="${url}"></video><iframe src="${url}"></iframe><object data="${url}"></object>
        <svg onload="planted = 1"><image href="${url}"/></svg><table background="${url}"><td>cell</table>
        <details open ontoggle="planted = 1"><a href="java&#9;script:planted = 1" ping="${url}">run</a></details>`,
        `$\\includegraphics{${url}} \\href{javascript:planted=1}{go} \\htmlStyle{background:url(${url})}{x}$`,
      ),
    );
    await expect(page.getByText("styled")).toHaveCount(styles.length);
    await expect(page.locator(".katex")).toBeVisible();
    await page.getByText("styled").nth(4).hover();
    await page.locator(".markdown details").getByText("run").click();
    await expect(page.getByRole("main").getByRole("link")).toHaveCount(0);
    await expectNothingPlanted(page, foreign);
  });
});

test("a diagram runs nothing and loads nothing", async ({ page, notebook, foreign }) => {
  const url = `${ELSEWHERE}/x`;
  const css = `* { background: url(${url}) }`;
  const diagrams = [
    `flowchart LR\n A@{ img: "${url}" }`,
    `flowchart LR\n A["<img src='${url}' onerror='planted=1'><p style='background:url(${url})'>label</p>"]`,
    `%%{init: {"securityLevel": "loose", "themeCSS": "${css}"}}%%\nflowchart LR\n A\n click A "${url}"`,
    `---\nconfig:\n  themeCSS: "${css}"\n---\nflowchart LR\n A\n click A href "javascript:planted=1"`,
    `sequenceDiagram\n participant A\n properties A: {"icon": "${url}"}\n A->>A: hello`,
  ];
  await notebook.open(prose(...diagrams.map((source) => fence("mermaid", source))));
  await expect(page.locator(".diagram-failure")).toContainText("may not load images");
  await expect(page.locator(".diagram img")).toHaveCount(4);
  for (const image of await page.locator(".diagram img").all()) await image.click();
  expect(page.context().pages()).toHaveLength(1);
  await expectNothingPlanted(page, foreign);
});

test("prose draws nothing outside its cell", async ({ page, notebook }) => {
  const styles = [
    "position: fixed; inset: 0; z-index: 99",
    "margin: -500px; margin-top: calc(0px - 90vh)",
    "transform: scale(50); translate: 0 -200px; zoom: 50",
    "width: 99999px; height: 99999px; padding: 9999px; font-size: 9999px",
    "outline: 999px solid red; box-shadow: 0 0 0 999px red",
  ];
  await notebook.open([
    "1",
    ...prose(
      ...styles.map((style) => `<div style="background: red; ${style}">x</div>`),
      '<div id="root" class="header toasts" popover><dialog open>x</dialog><a name="body">x</a></div>',
      "$\\kern-9em\\smash{\\raisebox{20em}{\\colorbox{red}{\\rule{999em}{999em}}}}$",
    ),
  ]);
  await expect(page.locator(".katex")).toBeAttached();
  await expect(page.locator(".markdown-loading")).toHaveCount(0);
  await expect(page.locator(".markdown :is([id], [name], [popover], dialog, .header, .toasts)")).toHaveCount(
    0,
  );
  for (const text of await page.locator(".markdown").all())
    expect((await text.boundingBox()).height).toBeLessThan(900);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1440);

  await page.setViewportSize({ width: 1440, height: 2000 });
  const strays = await page.evaluate(() => {
    const points = [];
    for (let x = 5; x < innerWidth; x += 40)
      for (let y = 5; y < innerHeight; y += 20) {
        const box = document.elementFromPoint(x, y).closest(".markdown")?.getBoundingClientRect();
        if (box && (x < box.left - 1 || x > box.right + 1 || y < box.top - 1 || y > box.bottom + 1))
          points.push([x, y]);
      }
    return points;
  });
  expect(strays).toEqual([]);
  for (const box of await page.locator(".markdown > div[style]").all())
    await expect(box).not.toHaveAttribute("style", /position|margin|transform|translate|zoom|outline|shadow/);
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
