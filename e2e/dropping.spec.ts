import { readFileSync } from "node:fs";
import { expect, linkTo, test } from "./fixtures";
import { fence, field, prose } from "./helpers";

test.use({ serviceWorkers: "block" });

const trying = (page) => page.getByText("could not be downloaded. Trying again").first();

/** Returns a function that brings the network back. */
async function drop(context, files = "**/*") {
  await context.route(files, (route) => route.abort());
  return () => context.unrouteAll();
}

async function exported(page, start) {
  const download = page.waitForEvent("download");
  await start();
  return readFileSync(await (await download).path(), "utf8");
}

test("tools, dialogs, Markdown and the engine's modules arrive once the network is back", async ({
  page,
  context,
  notebook,
}) => {
  await notebook.open([...prose("Prose"), "x = if true, do: 1"]);
  await expect(notebook.cell(1).value).toHaveText("1");
  await expect(page.locator(".markdown p")).toHaveText("Prose");
  const restore = await drop(context);
  // Firefox would never ask again for a module that `import()` has failed to get.
  const failedImports = [];
  context.on("requestfailed", (request) => {
    if (request.resourceType() === "script" && !/worker/.test(request.url()))
      failedImports.push(request.url());
  });

  await page.getByRole("button", { name: "Edit text" }).click();
  await field(page, "Markdown").fill(`<b>$x^2$</b>\n\n${fence("mermaid", "flowchart LR\nBack")}`);
  await page.keyboard.press("Escape");
  await expect(page.getByText("This text is not formatted")).toBeVisible();
  await notebook.cell(1).frame.press("e");
  await notebook.enter('{x, OptionParser.split("a b")}');
  await expect(notebook.cell(2).result).toContainText("could not be downloaded");
  await notebook.press("Lessons");
  await expect(trying(page)).toBeVisible();

  await restore();
  await expect(page.getByRole("link", { name: /do is a keyword/ })).toBeVisible();
  await expect(page.locator(".lessons")).toHaveCSS("list-style-type", "none");
  await page.keyboard.press("Escape");
  await expect(page.locator("b .katex")).toBeVisible();
  await expect(page.getByRole("img", { name: "Diagram: Back" })).toBeVisible();
  await expect(page.getByRole("region", { name: /Expand/ })).toContainText("Kernel.if/2");
  await notebook.cell(2).editor.press("ControlOrMeta+Enter");
  await expect(notebook.cell(2).value).toHaveText('{1, ["a", "b"]}');
  await expect(trying(page)).toHaveCount(0);
  expect(failedImports).toEqual([]);
});

for (const [name, files] of [
  ["worker", "**/engine-worker-*"],
  ["engine", "**/engine-host-*"],
])
  test(`cells wait for the ${name} to arrive`, async ({ page, context, notebook }) => {
    const restore = await drop(context, files);
    await notebook.open(["a = 1", "a + 1"]);
    await expect(trying(page)).toBeVisible();
    await restore();
    await expect(notebook.cell(2).value).toHaveText("2");
  });

test("the common modules work though the network is gone before their first use", async ({
  context,
  notebook,
}) => {
  const arrivals = ["String", "Keyword"].map((name) =>
    context.waitForEvent("requestfinished", (request) => request.url().includes(`/engine-${name}.lazy-`)),
  );
  await notebook.open(["1"]);
  await Promise.all(arrivals);
  await notebook.page.waitForLoadState("networkidle");
  await drop(context);
  await notebook.enter('String.upcase(Keyword.fetch!([a: "b"], :a))');
  await expect(notebook.cell(2).value).toHaveText('"B"');
});

test("a formula gets its fonts once the network is back", async ({ page, context, notebook }) => {
  const restore = await drop(context, "**/KaTeX_*");
  await notebook.open(prose("$x$"));
  await expect(trying(page)).toBeVisible();
  await restore();
  const loaded = () =>
    [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family);
  await expect.poll(() => page.evaluate(loaded)).toContain("KaTeX_Math");
});

test("a lesson opens once the network is back", async ({ page, context, notebook }) => {
  const restore = await drop(context, "**/lessons/*");
  await page.goto("./#lesson=do-is-a-keyword");
  await expect(page.getByRole("alert")).toContainText("The network is not reachable");
  await restore();
  await expect(notebook.cell(1).value).toHaveText(":bigger");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a notebook is exported though the network is gone before any menu was opened", async ({
  page,
  context,
  notebook,
}) => {
  await page.goto(`./${linkTo([":start"])}`, { waitUntil: "networkidle" });
  await expect
    .poll(() =>
      page.evaluate(() => performance.getEntries().filter(({ name }) => /exporting-/.test(name)).length),
    )
    .toBeGreaterThan(1);
  await drop(context);
  await notebook.enter(":mine");
  const text = await exported(page, () => notebook.choose("File", "Export for Livebook"));
  expect(text).toMatch(/^<!-- blue:.*```elixir\n:mine\n```/s);
});

test("a notebook is exported though no menu ever arrives, and the menu opens if it does", async ({
  page,
  context,
  notebook,
}) => {
  const restore = await drop(context, "**/{MenuPopup,exporting}-*");
  await notebook.open([...prose("Prose"), ":start"]);
  await notebook.press("File");
  const text = await exported(page, () => page.getByRole("button", { name: "Export notebook" }).click());
  expect(text).toContain(
    "# Test\n\nProse\n\n```elixir\n:start\n```\n\n[This notebook with its settings](http",
  );
  await restore();
  await notebook.press("File");
  await expect(page.getByRole("menu")).toBeVisible();
});
