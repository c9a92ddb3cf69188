import { encodeLink } from "../src/state/formats/link";
import { expect, linkTo, test } from "./fixtures";
import { field, inNewProfile } from "./helpers";

test("Share copies a link that shows the same in a clean profile", async ({
  page,
  context,
  browser,
  notebook,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await notebook.open([{ markdown: "Some *prose*" }, { source: "x = 6", view: { ast: "term" } }]);
  await notebook.enter("x * 7");
  await notebook.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Copied");
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());

  await inNewProfile(browser, async (friend) => {
    await friend.page.goto(link);
    await expect(friend.cell(2).value).toHaveText("42");
    await expect(friend.cell(1).button("Term")).toHaveAttribute("aria-pressed", "true");
    await expect(friend.page.getByRole("emphasis")).toHaveText("prose");
  });
});

test("one cell is shared with the cells that it needs", async ({ page, notebook }) => {
  await notebook.open(["a = 20", "unrelated = 1", "a + 22", ":below"]);
  await notebook.cell(3).editor.click();
  await notebook.press("Share");
  await page.getByRole("dialog").getByRole("button", { name: "Cell 3" }).click();
  await page.goto(await field(page, "Link").inputValue());
  await expect(notebook.cell(2).value).toHaveText("42");
  await expect(page.getByRole("main")).not.toContainText(/unrelated|below/);
});

test("the embed snippet works in another page, and saves nothing", async ({ page, notebook }) => {
  await notebook.open(["6 * 7"]);
  await notebook.press("Share");
  const snippet = await field(page, "Embed").inputValue();
  await page.route("**/blog.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto("./blog.html");
  const embed = page.frameLocator("iframe");
  await expect(embed.locator(".value")).toHaveText("42");
  await embed.getByRole("textbox", { name: "Prompt" }).pressSequentially("1 + 1\n");
  await expect(embed.locator(".value").last()).toHaveText("2");
  await expect.poll(() => page.frames()[1].url()).not.toContain(linkTo(["6 * 7"]));
  await page.goto("./");
  await expect(field(page, "Notebook title")).toHaveValue("Welcome");
});

test("a long link comes with a warning, and without a QR code", async ({ page, notebook }) => {
  const noise = Array.from({ length: 900 }, (_, index) => Math.imul(index, 2654435761).toString(36));
  await notebook.open([`# ${noise.join(" ")}`]);
  await notebook.press("Share");
  await expect(page.getByRole("dialog")).toContainText("chat tools may cut it");
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
});

test("a cut-off link says so, and the page still works", async ({ page, notebook }) => {
  await page.goto(`./${linkTo(["1 + 1"]).slice(0, -12)}`);
  await expect(page.getByRole("alert")).toContainText("cut off: 12 characters are missing");
  await notebook.enter("2 + 3");
  await expect(notebook.cell(1).value).toHaveText("5");
});

test("a damaged link leaves the open notebook alone", async ({ page, notebook }) => {
  await notebook.open([":mine"]);
  await page.goto(`./${encodeLink({ title: "Other", cells: [] }).replace(/.$/, "x")}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(notebook.cell(1).value).toHaveText(":mine");
  expect(new URL(page.url()).hash).toBe(linkTo([":mine"]));
});
