import { expect, linkTo, NotebookPage, test } from "./fixtures";
import { enterAndSave, field, savedEndings, sourcesInAddress } from "./helpers";

test("work comes back after a reload, and on the next visit", async ({ page, context, notebook }) => {
  await notebook.open(["a = 1"]);
  await enterAndSave(notebook, "a + 1");
  await page.reload();
  await expect(notebook.cell(2).value).toHaveText("2");
  await enterAndSave(notebook, "a + 2");
  expect(await savedEndings(page)).toEqual(["a + 2"]);

  const later = new NotebookPage(await context.newPage());
  await later.page.goto("./");
  await expect(later.cell(3).value).toHaveText("3");
});

test("a link opened over saved work shows the link, and keeps the work", async ({ page, notebook }) => {
  await notebook.open([":start"]);
  // The link opens at the very moment of the last keystroke.
  await page.evaluate(
    (link) => addEventListener("keyup", ({ key }) => key === "e" && (location.hash = link)),
    linkTo([":theirs"]),
  );
  await notebook.prompt.pressSequentially(":mine");
  await expect(notebook.cell(1).value).toHaveText(":theirs");
  await enterAndSave(notebook, ":again");
  expect(await savedEndings(page)).toEqual([":again", ":mine"]);
  await page.goBack();
  await expect(notebook.cell(2).value).toHaveText(":mine");
});

test("an old link to one's own notebook shows what it held", async ({ page, notebook }) => {
  await notebook.open([":start"]);
  await enterAndSave(notebook, ":first");
  const link = page.url();
  await enterAndSave(notebook, ":second");
  await page.goto(link);
  await expect(page.getByRole("main")).not.toContainText(":second");
  await enterAndSave(notebook, ":other");
  expect(await savedEndings(page)).toEqual([":other", ":second"]);
});

test("two tabs keep both versions of a notebook", async ({ page, context, notebook }) => {
  await notebook.open([":start"]);
  await enterAndSave(notebook, ":shared");
  const second = new NotebookPage(await context.newPage());
  await second.page.goto("./");
  await expect(second.cell(2).value).toHaveText(":shared");
  await enterAndSave(second, ":second_tab");
  await enterAndSave(notebook, ":first_tab");
  await expect(page.getByText("saved as a separate copy")).toBeVisible();
  expect(await savedEndings(page)).toEqual([":first_tab", ":second_tab"]);
  await page.reload();
  await expect(notebook.cell(3).value).toHaveText(":first_tab");
});

test("saved notebooks are opened, renamed and deleted, with undo", async ({ page, notebook }) => {
  await notebook.open([":start"]);
  await enterAndSave(notebook, ":one");
  await notebook.choose("File", "New notebook");
  await enterAndSave(notebook, ":two");
  await notebook.choose("File", "Saved notebooks…");
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Rename Test" }).click();
  await page.keyboard.type("Kept\n");

  for (const title of ["Kept", "Untitled notebook"]) {
    await dialog.getByRole("button", { name: `Delete ${title}` }).click();
    await expect(dialog.getByRole("listitem")).toHaveCount(1);
    await dialog.getByRole("button", { name: "Undo" }).click();
    await expect(dialog.getByRole("listitem")).toHaveCount(2);
  }
  await dialog.getByRole("button", { name: /^Kept/ }).click();
  await expect(notebook.cell(2).value).toHaveText(":one");
  await expect(field(page, "Notebook title")).toHaveValue("Kept");
  await expect(page).toHaveTitle("Kept · Blue Playground");
});

test("full storage gives a warning, and the address keeps the work", async ({ page, notebook }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await notebook.open([":start"]);
  await notebook.enter("1 + 1");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect.poll(() => sourcesInAddress(page)).toContain("1 + 1");
  await page.reload();
  await expect(notebook.cell(2).value).toHaveText("2");
});

test("blocked storage gives a warning, and the page still works", async ({ page, notebook }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.goto("./");
  await notebook.enter("1 + 1");
  await expect(notebook.cell(4).value).toHaveText("2");
  await expect(page.getByRole("alert")).toContainText("blocks storage");
});

test("a notebook whose run took the tab down opens without running", async ({ context, page }) => {
  const link = `./${linkTo([":first", "Process.sleep(:infinity)"])}`;
  const open = async (tab) => {
    await tab.goto(link);
    return new NotebookPage(tab);
  };
  await expect((await open(page)).cell(1).value).toHaveText(":first");
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;

  const after = await open(await context.newPage());
  await expect(after.page.getByRole("alert")).toContainText("opened without running");
  await expect(after.cell(1).value).toHaveCount(0);
  await after.page.getByRole("button", { name: "Run anyway" }).click();
  await expect(after.cell(1).value).toHaveText(":first");
  await expect(after.page.getByRole("alert")).toHaveCount(0);

  // A tab that is still at it has not crashed.
  await expect((await open(await context.newPage())).cell(1).value).toHaveText(":first");
});
