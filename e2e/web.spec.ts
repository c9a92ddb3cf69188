import AxeBuilder from "@axe-core/playwright";
import { createServer, type IncomingMessage } from "node:http";
import { listen } from "../src/cli/serve";
import { test as base, expect } from "./fixtures";
import { enterAndSave, field } from "./helpers";

const FILES = {
  "/week/one.livemd": [
    '<!-- livebook:{"file_entries":[{"name":"a.csv","type":"attachment"}]} -->',
    "# One\n\n## Data\n\n![A dot](../dot.svg) [Next](two.livemd)",
    '```elixir\nFile.read!(Kino.FS.file_path("a.csv"))\n```\n',
  ].join("\n\n"),
  "/week/two.livemd": "# Two\n\n```elixir\n:two\n```\n",
  "/week/files/a.csv": "a,b",
  "/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  "/login.livemd": "<!DOCTYPE html><title>Log in</title>",
  "/data.json": "{}",
};

/** A teacher's site, on another origin than the page. */
const test = base.extend<{ site: { url: string; host: string; requests: IncomingMessage[] } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const requests: IncomingMessage[] = [];
    const server = createServer((request, response) => {
      const path = request.url!;
      requests.push(request);
      if (path !== "/closed.livemd") response.setHeader("Access-Control-Allow-Origin", "*");
      const flood = () => response.write("#".repeat(65536), (error) => error || flood());
      if (path === "/endless.livemd") flood();
      else if (path === "/silent.livemd") response.write("# ");
      else if (path === "/short") response.writeHead(302, { Location: "/week/two.livemd" }).end();
      else if (path === "/private.livemd") response.writeHead(403).end();
      else response.writeHead(path in FILES ? 200 : 404).end(FILES[path]);
    });
    const host = `localhost:${await listen(server, "127.0.0.1", 0)}`;
    await use({ url: `http://${host}`, host, requests });
    server.close().closeAllConnections();
  },
});

test("a notebook on another origin waits for a click, and keeps its short link", async ({
  page,
  context,
  notebook,
  site,
}) => {
  await context.addCookies([{ name: "session", value: "secret", url: site.url }]);
  const fragment = `#open=${site.url}/week/one.livemd`;
  await page.goto(`./${fragment}`);
  const open = page.getByRole("button", { name: `Open from ${site.host}` });
  await expect(open).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(site.requests).toEqual([]);
  await open.click();
  await expect(notebook.cell(1).value).toHaveText('"a,b"');
  await expect(page.getByRole("img", { name: "A dot" })).toHaveJSProperty("naturalWidth", 9);
  await notebook.press("Share");
  expect(new URL(await field(page, "Link").inputValue()).hash).toBe(fragment);
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await page.keyboard.press("Escape");

  await page.getByRole("link", { name: "Next" }).click();
  await expect(notebook.cell(1).value).toHaveText(":two");
  await page.goBack();
  await expect(notebook.cell(1).value).toHaveText('"a,b"');
  await enterAndSave(notebook, ":mine");
  await page.getByRole("link", { name: "Back to the original" }).click();
  await page.getByRole("button", { name: "Continue your copy" }).click();
  await expect(notebook.cell(2).value).toHaveText(":mine");
  await notebook.enter('Kino.Markdown.new("![By code](../dot.svg?secret)")');
  await expect(notebook.cell(3).button(`Load image from ${site.host}`)).toBeVisible();
  expect(site.requests.map(({ url }) => url).join()).not.toContain("secret");
  expect(site.requests.flatMap(({ headers }) => headers.cookie ?? headers.referer ?? [])).toEqual([]);
});

test("each failure says why, and the open notebook stays", async ({ page, notebook, site }) => {
  await notebook.open([":before"]);
  const link = page.url();
  for (const [path, message] of [
    ["closed.livemd", "refuses to let other sites read"],
    ["private.livemd", "refused (status 403)"],
    ["absent.livemd", "has no public file at /absent.livemd"],
    ["login.livemd", "a web page, not a notebook"],
    ["data.json", "is not a notebook"],
    ["endless.livemd", "larger than the limit of 5 MB"],
  ]) {
    await page.goto(`./#open=${site.url}/${path}`);
    await page.getByRole("button", { name: "Open from" }).click();
    await expect(page.getByRole("alert")).toContainText(message);
  }
  await page.clock.install();
  await page.goto(`./#open=${site.url}/silent.livemd`);
  await page.getByRole("button", { name: "Open from" }).click();
  await expect(page.getByText("Waiting for")).toBeVisible();
  await page.clock.fastForward(30_000);
  await expect(page.getByRole("alert")).toContainText("within 30 seconds");
  await expect(notebook.cell(1).value).toHaveText(":before");
  await expect(page).toHaveURL(link);
});

test("a redirect needs a second click, and Cancel asks for nothing", async ({ page, notebook, site }) => {
  await page.goto(`./#open=${site.url}/short`);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(notebook.cell(3).value).toHaveText("42");
  expect(site.requests).toEqual([]);

  await notebook.choose("File", "Link to a notebook on the web…");
  await field(page, "Address of the notebook").fill(`${site.url}/short`);
  await expect(field(page, "Link")).toHaveValue(/#open=http:.*\/short$/);
  await page.getByRole("button", { name: "Open it" }).click();
  await page.getByRole("button", { name: "Open from" }).click();
  const follow = page.getByRole("button", { name: "Follow the redirect" });
  await expect(follow).toBeVisible();
  expect(site.requests.map(({ url }) => url)).toEqual(["/short"]);
  await follow.click();
  await expect(notebook.cell(1).value).toHaveText(":two");
  await expect(page).toHaveURL(/#open=http:.*\/week\/two\.livemd$/);
});

test("a notebook of the same site opens without a click", async ({ page, notebook }) => {
  await page.goto("./#open=lessons/do-is-a-keyword.livemd");
  await expect(notebook.cell(1).value).toHaveText(":bigger");
});
