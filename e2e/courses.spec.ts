import AxeBuilder from "@axe-core/playwright";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "./fixtures";
import { enterAndSave, field } from "./helpers";

const fenced = (code: string) => `\`\`\`elixir\n${code}\n\`\`\`\n`;
const COURSE = {
  "start.livemd": `# Welcome\n\n## Plan\n\n[To maps](reading/my%20maps.livemd#the-end), [nowhere](gone.livemd)\n\n${fenced(":start")}`,
  "reading/my maps.livemd": [
    "# All about maps\n\n## Data\n\n![A dot](../images/dot.svg) [Home](../start.livemd)\n",
    fenced('{File.read!("data.csv"), File.read!(__DIR__ <> "/../progress.json")}'),
    "Filler.\n\n".repeat(60),
    "## The end\n",
  ].join("\n"),
  "reading/data.csv": "a,b",
  "progress.json": "{}",
  "images/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  "deps/other/guide.livemd": "# Not ours",
};
const READ = '{"a,b", "{}"}';

const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
  );

async function pick(notebook, name: string, buffer: Buffer) {
  const chooser = notebook.page.waitForEvent("filechooser");
  await notebook.choose("File", "Open a file…");
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
}

function writeCourse(folder: string) {
  for (const [path, text] of Object.entries(COURSE)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** A script cannot make the entries that a dropped folder has, so the browser itself drops it. */
async function drop(page, path: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
}

const savedFiles = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if (!(await indexedDB.databases()).some(({ name }) => name === "blue-playground-files")) return 0;
    const database = await done(indexedDB.open("blue-playground-files"));
    return done(database.transaction("files").objectStore("files").count());
  });

const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("a dropped course has links, images and data, and survives a reload", async ({
  page,
  notebook,
}, testInfo) => {
  await notebook.open([":before"]);
  await drop(page, writeCourse(testInfo.outputPath("Elixir 101")));
  await expect(notebook.cell(1).value).toHaveText(":start");
  await page.getByRole("link", { name: "nowhere" }).click();
  await expect(page.getByText("This course has no file gone.livemd.")).toBeVisible();
  await enterAndSave(notebook, ":mine");

  await page.getByRole("link", { name: "To maps" }).click();
  await expect(page.getByRole("heading", { name: "The end" })).toBeInViewport();
  await expect(notebook.cell(1).value).toHaveText(READ);
  await page.reload();
  await expect(notebook.cell(1).value).toHaveText(READ);
  await expect(page.getByRole("img", { name: "A dot" })).toHaveJSProperty("naturalWidth", 9);
  await notebook.press("Restart");
  await notebook.enter("File.ls!()");
  await expect(notebook.cell(2).value).toHaveText('["data.csv", "my maps.livemd"]');

  await page.goBack();
  await expect(notebook.cell(2).value).toHaveText(":mine");
  await page.goForward();
  await expect(notebook.cell(2).value).toContainText("data.csv");
  await page.getByRole("button", { name: "Contents" }).click();
  const links = page.getByRole("dialog").getByRole("link");
  await expect(links).toHaveText([/^Welcome/, /^All about maps/]);
  await expectAccessible(page);
  await links.first().click();
  await expect(notebook.cell(2).value).toHaveText(":mine");
});

test("a zip opens, is exported with its edits, and is deleted with its files", async ({ page, notebook }) => {
  await notebook.open([":before"]);
  await pick(notebook, "evil.zip", zipOf({ "../start.livemd": "# Out" }));
  await expect(page.getByRole("alert")).toHaveText(/evil\.zip could not be opened.*leads out of its folder/);
  await pick(notebook, "intro.zip", zipOf(COURSE));
  await expect(notebook.cell(1).value).toHaveText(":start");
  await enterAndSave(notebook, ":mine");
  await page.getByRole("link", { name: "Next notebook" }).click();
  await expect(notebook.cell(1).value).toHaveText(READ);

  const downloading = page.waitForEvent("download");
  await notebook.choose("File", "Export with all files");
  const exported = unzipSync(readFileSync(await (await downloading).path()));
  expect(Object.keys(exported)).toHaveLength(5);
  expect(strFromU8(exported["intro/start.livemd"])).toContain(fenced(":mine"));
  expect(strFromU8(exported["intro/reading/my maps.livemd"])).toBe(COURSE["reading/my maps.livemd"]);

  await notebook.choose("File", "Saved notebooks…");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
  await page.getByRole("button", { name: "Delete intro" }).click();
  await expect.poll(() => savedFiles(page)).toBe(0);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect.poll(() => savedFiles(page)).toBe(5);
});

test("a data file is added, saved, left out of links and removed", async ({ page, notebook }) => {
  await notebook.open(['File.read(Kino.FS.file_path("dot.svg"))', { markdown: "![A dot](files/dot.svg)" }]);
  await expect(notebook.cell(1).result).toContainText("no file named");
  await pick(notebook, "dot.svg", Buffer.from(COURSE["images/dot.svg"]));
  await expect(page.getByRole("img", { name: "A dot" })).toHaveJSProperty("naturalWidth", 9);
  await enterAndSave(notebook, "File.ls!()");
  await expect(notebook.cell(2).value).toHaveText('["dot.svg"]');
  await expect.poll(() => savedFiles(page)).toBe(1);
  await page.reload();
  await expect(notebook.cell(1).value).toContainText("<svg");

  await notebook.press("Share");
  await expect(page.getByRole("dialog")).toContainText("leaves out the notebook's 1 data file");
  await page.keyboard.press("Escape");
  await notebook.choose("File", "Data files…");
  await expect(page.getByRole("dialog")).toContainText('File.read!("dot.svg")');
  await expectAccessible(page);
  await page.getByRole("button", { name: "Remove dot.svg" }).click();
  await page.keyboard.press("Escape");
  await notebook.enter("File.ls!()");
  await expect(notebook.cell(3).value).toHaveText("[]");
  await expect.poll(() => savedFiles(page)).toBe(0);
});

test("an SVG file whose copies multiply is not drawn", async ({ page, notebook }) => {
  const groups = Array.from(
    { length: 9 },
    (_, n) => `<g id="g${n + 1}">${`<use href="#g${n}"/>`.repeat(10)}</g>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><circle id="g0" r="1"/>${groups.join("")}</svg>`;
  await notebook.open([{ markdown: "![Copies](copies.svg)" }]);
  await pick(notebook, "copies.svg", Buffer.from(svg));
  await expect(page.getByText("at most 100,000 shapes")).toBeVisible();
});

test("with full storage, a picked folder works and keeps its edits while the tab is open", async ({
  page,
  notebook,
}, testInfo) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await notebook.open([":before"]);
  const chooser = page.waitForEvent("filechooser");
  await notebook.choose("File", "Open a folder…");
  await (await chooser).setFiles(writeCourse(testInfo.outputPath("course")));
  await expect(field(page, "Notebook title")).toHaveValue("Welcome");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await notebook.enter(":mine");
  await page.getByRole("link", { name: "To maps" }).click();
  await expect(notebook.cell(1).value).toHaveText(READ);
  await page.getByRole("link", { name: "Home" }).click();
  await expect(notebook.cell(2).value).toHaveText(":mine");
  await page.reload();
  await expect(notebook.cell(2).value).toHaveText(":mine");
  await expect(page.getByText("are not in this browser")).toBeVisible();
});
