import type { Browser, Page } from "@playwright/test";
import { decodeLink } from "../src/state/formats/link";
import { expect, NotebookPage } from "./fixtures";

export const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });

export async function inNewProfile(browser: Browser, visit: (notebook: NotebookPage) => Promise<void>) {
  const context = await browser.newContext();
  await visit(new NotebookPage(await context.newPage()));
  await context.close();
}

/** The sources of the notebook in the address bar. */
export function sourcesInAddress(page: Page) {
  const { hash } = new URL(page.url());
  return hash.startsWith("#v") ? decodeLink(hash).cells.map((cell) => cell.source) : [];
}

/** The last cell of each saved notebook, sorted. */
export const savedEndings = (page: Page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("blue-playground"));
    const records = await done(database.transaction("notebooks").objectStore("notebooks").getAll());
    database.close();
    return records.map((record) => record.notebook.cells.at(-1)?.source).sort();
  });

/** Enters a cell, and waits until it is saved. */
export async function enterAndSave(notebook: NotebookPage, source: string) {
  await notebook.enter(source);
  await expect.poll(() => sourcesInAddress(notebook.page)).toContain(source);
  await expect.poll(() => savedEndings(notebook.page).catch(() => [])).toContain(source);
}

/** Text cells. */
export const prose = (...texts: string[]) => texts.map((markdown) => ({ markdown }));

export const fence = (language: string, text: string) => `~~~${language}\n${text}\n~~~`;
