import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";
import { field, savedEndings, sourcesInAddress } from "./helpers";

async function pick(notebook, name: string, buffer: Buffer) {
  const chooser = notebook.page.waitForEvent("filechooser");
  await notebook.choose("File", "Open a file…");
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
}

for (const [item, name] of [
  ["Export for Livebook", "test.livemd"],
  ["Export as a script", "test.exs"],
]) {
  test(`${name} is exported and opened again`, async ({ page, notebook }) => {
    await notebook.open([{ markdown: "## Café" }, { source: "a = 6", view: { ast: "term" } }, "a * 7"]);
    const link = page.url();
    const downloading = page.waitForEvent("download");
    await notebook.choose("File", item);
    const download = await downloading;
    expect(download.suggestedFilename()).toBe(name);
    await notebook.choose("File", "New notebook");
    await expect(page).not.toHaveURL(link);
    await pick(notebook, name, readFileSync(await download.path()));
    await expect(notebook.cell(2).value).toHaveText("42");
    await expect(page).toHaveURL(link);
  });
}

test("a dropped UTF-16 file opens, and is saved", async ({ page, notebook }) => {
  await notebook.open([":before"]);
  const bytes = [...Buffer.from('\uFEFF# Süß\r\n\r\n```elixir\r\n"é"\r\n```\r\n', "utf16le")];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "NOTES.LIVEMD"));
    return transfer;
  }, bytes);
  await notebook.cell(1).editor.dispatchEvent("drop", { dataTransfer });
  await expect(notebook.cell(1).value).toHaveText('"é"');
  await expect(field(page, "Notebook title")).toHaveValue("Süß");
  await expect.poll(() => savedEndings(page)).toEqual(['"é"']);
});

test("a file that cannot be read says why, and the notebook stays", async ({ page, notebook }) => {
  await notebook.open([":before"]);
  await pick(notebook, "huge.exs", Buffer.alloc(5 * 2 ** 20 + 1, "1"));
  await expect(page.getByRole("alert")).toHaveText(/huge\.exs could not be opened.*5 MB/);
  await expect(notebook.cell(1).value).toHaveText(":before");
});

test("a transcript is pasted as cells, and copied back with its results", async ({
  page,
  context,
  notebook,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const transcript = 'iex(1)> a = [1,\n...(1)>   2]\n[1, 2]\niex(2)> IO.puts("hi")\nhi\n:ok\n';
  await notebook.open([]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), transcript);
  await notebook.prompt.press("ControlOrMeta+V");
  await expect.poll(() => sourcesInAddress(page)).toEqual(["a = [1,\n  2]", 'IO.puts("hi")']);
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.getByRole("button", { name: "Run them" }).click();
  await expect(notebook.cell(2).value).toHaveText(":ok");
  await notebook.choose("File", "Copy as iex transcript");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(transcript);
});

test("an example pasted into a doc string stays text", async ({ page, context, notebook }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await notebook.open([]);
  await page.evaluate(() => navigator.clipboard.writeText("iex> 1 + 1\n2"));
  await notebook.enter('@doc """');
  await page.keyboard.press("ControlOrMeta+V");
  await expect(notebook.prompt).toContainText("iex> 1 + 1");
});

test("Markdown is edited in place", async ({ page, notebook }) => {
  await notebook.open([{ markdown: "Old words" }]);
  await page.getByText("Old words").first().dblclick();
  await field(page, "Markdown").fill("## New words");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("heading", { name: "New words" })).toBeVisible();
  await expect.poll(() => sourcesInAddress(page)).toEqual(["## New words"]);
});
