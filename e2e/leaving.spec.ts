import { randomBytes } from "node:crypto";
import { expect, linkTo, NotebookPage, test } from "./fixtures";
import { enterAndSave, field, savedEndings } from "./helpers";

/** From now on no timer fires and no write gets through in this document, as when it is left at once. */
const stopTime = (page) =>
  page.evaluate(() => {
    window.setTimeout = () => 0;
    IDBDatabase.prototype.transaction = () => {
      throw new DOMException("closing", "InvalidStateError");
    };
  });

const paste = (editor, text) =>
  editor.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

const leftOver = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => /unsaved/.test(key)));

test.beforeEach(async ({ notebook }) => {
  await notebook.open([{ markdown: "Prose" }, ":start"]);
  await enterAndSave(notebook, ":saved");
});

test("a paste outlasts an immediate reload, also one too large for the address", async ({
  page,
  notebook,
}) => {
  await paste(notebook.prompt, ":pasted");
  await page.reload();
  await expect(notebook.cell(3).value).toHaveText(":pasted");

  const line = () => `# ${randomBytes(72).toString("base64")}\n`;
  await paste(notebook.prompt, `${Array.from({ length: 10_000 }, line).join("")}:large`);
  await page.reload();
  await notebook.cell(4).result.scrollIntoViewIfNeeded();
  await expect(notebook.cell(4).value).toHaveText(":large");
  expect(await savedEndings(page)).toHaveLength(1);
  expect(await leftOver(page)).toEqual([]);
});

test("the title, Markdown and code outlast a link and Back, and a closed tab", async ({
  page,
  context,
  notebook,
}) => {
  await page.getByRole("button", { name: "Edit text" }).click();
  await stopTime(page);
  await field(page, "Markdown").fill("Being edited");
  await field(page, "Notebook title").fill("Retitled");
  await page.goto("./icon.svg");
  await page.goBack();
  await expect(page.getByText("Being edited")).toBeVisible();
  await expect(field(page, "Notebook title")).toHaveValue("Retitled");

  const later = new NotebookPage(await context.newPage());
  await stopTime(page);
  await paste(notebook.prompt, ":last");
  const closed = page.waitForEvent("close");
  await page.close({ runBeforeUnload: true });
  await closed;
  await later.page.goto("./");
  await expect(later.cell(3).value).toHaveText(":last");
  expect(await savedEndings(later.page)).toEqual([":last"]);
});

test("a tab that is frozen and then discarded loses nothing", async ({ page, context, notebook }) => {
  await stopTime(page);
  await paste(notebook.prompt, ":last");
  await page.evaluate(() => document.dispatchEvent(new Event("freeze")));
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;
  const later = new NotebookPage(await context.newPage());
  await later.page.goto("./");
  await expect(later.cell(3).editor).toHaveText(":last");
});

test("a last edit does not write over another tab's, and each tab keeps its own", async ({
  page,
  context,
  notebook,
}) => {
  const second = new NotebookPage(await context.newPage());
  await second.page.goto("./");
  await expect(second.cell(2).value).toHaveText(":saved");
  await enterAndSave(second, ":second_tab");
  await stopTime(page);
  await paste(notebook.prompt, ":first_tab");
  await page.reload();
  await expect(notebook.cell(3).value).toHaveText(":first_tab");
  expect(await savedEndings(page)).toEqual([":first_tab", ":second_tab"]);
  await second.page.reload();
  await expect(second.cell(3).value).toHaveText(":second_tab");
});

test("what full storage refuses waits, and is saved once there is room", async ({
  page,
  context,
  notebook,
}) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  for (const [index, source] of [":one", ":two"].entries()) {
    await page.reload();
    await paste(notebook.prompt, source);
    await page.reload();
    await expect(notebook.cell(3 + index).value).toHaveText(source);
    await expect(page.getByRole("alert")).toContainText("storage is full");
  }
  await page.goto("./icon.svg");
  const later = new NotebookPage(await context.newPage());
  await later.page.goto("./");
  await expect(later.cell(4).value).toHaveText(":two");
  expect(await savedEndings(later.page)).toEqual([":two"]);
  expect(await leftOver(later.page)).toEqual([]);
});

test("the browser asks before leaving only if nothing can keep the work", async ({ page, notebook }) => {
  const dialogs = [];
  page.on("dialog", (dialog) => void (dialogs.push(dialog.type()), dialog.accept()));
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  });
  await paste(notebook.prompt, ":kept");
  await page.reload();
  await expect(notebook.prompt).toBeVisible();
  expect(dialogs).toEqual([]);

  await notebook.prompt.click();
  await paste(notebook.prompt, ":in_the_address");
  await page.reload();
  await expect(page.locator(".value").last()).toHaveText(":in_the_address");
  expect(dialogs).toEqual(["beforeunload"]);
});

test("storage that does not answer gives a warning, until it does", async ({ page, notebook }) => {
  // A transaction that never ends holds up all others, as one in a frozen tab does.
  await page.evaluate(() => {
    indexedDB.open("blue-playground").onsuccess = ({ target }) => {
      const store = target.result.transaction("notebooks", "readwrite").objectStore("notebooks");
      const hold = () => window.isReleased || (store.get("none").onsuccess = hold);
      hold();
    };
  });
  await notebook.enter(":waiting");
  await expect(page.getByRole("alert")).toContainText("storage does not answer");
  await page.evaluate(() => (window.isReleased = true));
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect.poll(() => savedEndings(page)).toEqual([":waiting"]);
});

test("persistent storage is asked for with the first work, and in Firefox only on a click", async ({
  browser,
}) => {
  for (const userAgent of [undefined, "Mozilla/5.0 Gecko/20100101 Firefox/140.0"]) {
    const context = await browser.newContext({ userAgent });
    const notebook = new NotebookPage(await context.newPage());
    const { page } = notebook;
    await page.addInitScript(() => {
      window.requests = 0;
      navigator.storage.persist = async () => ++window.requests < 0;
      navigator.permissions.query = async () => ({ state: "prompt" });
    });
    const requests = () => page.evaluate(() => window.requests);
    await page.goto(`./${linkTo([":start"])}`);
    await expect(notebook.cell(1).value).toHaveText(":start");
    expect(await requests()).toBe(0);
    await enterAndSave(notebook, ":work");
    if (userAgent) {
      const offer = page.getByRole("button", { name: "Ask it to keep them" });
      await notebook.choose("File", "Saved notebooks…");
      await expect(offer).toHaveCount(1);
      expect(await requests()).toBe(0);

      await page.clock.setSystemTime(Date.now() + 24 * 60 * 60 * 1000);
      await page.reload();
      await notebook.enter(":next_day");
      await offer.click();
    }
    await expect.poll(requests).toBe(1);
    await context.close();
  }
});
