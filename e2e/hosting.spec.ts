import { cpSync, appendFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { listen } from "../src/cli/serve";
import { expect, linkTo, test as base } from "./fixtures";
import { fence, field, prose } from "./helpers";

/** A bare static host, which sends no headers of ours, with a copy of the build under a sub-path. */
const test = base.extend<{ host: { url: string; directory: string; stop(): void } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use, testInfo) => {
    const directory = testInfo.outputPath("site/teach/elixir");
    cpSync("dist/app", directory, { recursive: true });
    const server = createServer(sirv(testInfo.outputPath("site"), { dev: true }));
    const port = await listen(server, "127.0.0.1", 0);
    const stop = () => server.close().closeAllConnections();
    await use({ url: `http://localhost:${port}/teach/elixir/`, directory, stop });
    stop();
  },
});

const untilStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

test("from a sub-path, everything works offline after one visit", async ({ page, notebook, host }) => {
  await page.goto(host.url);
  await expect(notebook.cell(3).value).toHaveText("42");
  await untilStored(page);
  host.stop();

  await notebook.press("Lessons");
  await page.getByRole("link", { name: /do is a keyword/ }).click();
  await expect(notebook.cell(1).value).toHaveText(":bigger");
  await page.reload();
  await expect(notebook.cell(1).frame).toContainText("same AST");
  await page.goto(`${host.url}?embed${linkTo(['OptionParser.split("a b")'])}`);
  await expect(notebook.cell(1).value).toHaveText('["a", "b"]');
});

test("diagrams work offline once one has been seen, and formulas in any case", async ({
  page,
  notebook,
  host,
}) => {
  const diagram = (label) => prose(fence("mermaid", `flowchart LR\n${label}`));
  await page.goto(host.url + linkTo(diagram("Online")));
  await expect(page.getByRole("img", { name: "Diagram: Online" })).toBeVisible();
  await untilStored(page);
  host.stop();

  await page.goto(`${host.url}?embed${linkTo([...diagram("Offline"), ...prose("<b>$x^2$</b>"), "1"])}`);
  await expect(notebook.cell(1).value).toHaveText("1");
  await expect(page.getByRole("img", { name: "Diagram: Offline" })).toBeVisible();
  await expect(page.locator("b .katex")).toBeVisible();
});

test("a new version does not reload the page", async ({ page, notebook, host }) => {
  await page.goto(host.url + linkTo(["a = 1"]));
  await untilStored(page);
  await page.evaluate(() => (window.sameDocument = true));
  appendFileSync(`${host.directory}/sw.js`, "\n// A later build");
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText("A new version is ready")).toBeVisible();
  await notebook.enter("a + 1");
  await expect(notebook.cell(2).value).toHaveText("2");
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
});

test("over plain HTTP, it runs, saves and copies links", async ({ page, context, notebook, baseURL }) => {
  // Any name but localhost is an insecure origin. The test's own server answers for this one.
  await context.route("http://room.test/**", async (route) => {
    const url = route.request().url().replace("http://room.test/", baseURL);
    await route.fulfill({ response: await route.fetch({ url }) });
  });
  await page.goto("http://room.test/");
  expect(await page.evaluate(() => [isSecureContext, "clipboard" in navigator])).toEqual([false, false]);
  await notebook.enter("1 + 1");
  await expect(notebook.cell(4).value).toHaveText("2");

  await notebook.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Copied");
  const link = await field(page, "Link").inputValue();
  await page.keyboard.press("Escape");
  await notebook.prompt.press("ControlOrMeta+V");
  await expect(notebook.prompt).toHaveText(link);

  await notebook.choose("File", "Saved notebooks…");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
});

test("a page whose code does not arrive says so, and keeps its address", async ({ page }) => {
  await page.route("**/assets/page-*.js", (route) => route.abort());
  const link = linkTo([":kept"]);
  await page.goto(`./${link}`);
  await expect(page.getByRole("status")).toContainText("could not be loaded");
  await page.unrouteAll();
  await page.reload();
  await expect(page.locator(".value")).toHaveText(":kept");
});
