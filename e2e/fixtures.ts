import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { encodeLink } from "../src/state/formats/link";
import type { CodeCell } from "../src/state/notebook";

export { expect };

/** Code, code with settings, or Markdown. A branch names its parent by position. */
export type CellSpec = string | Omit<CodeCell, "id" | "kind"> | { markdown: string; branchesFrom?: string };

export function linkTo(specs: CellSpec[], title = "Test"): string {
  const cells = specs.map((spec, index) => {
    const id = String(index);
    if (typeof spec === "string") return { id, kind: "code" as const, source: spec };
    if ("markdown" in spec)
      return { id, kind: "markdown" as const, source: spec.markdown, branchesFrom: spec.branchesFrom };
    return { id, kind: "code" as const, ...spec };
  });
  return encodeLink({ title, cells });
}

class CellOnPage {
  constructor(readonly frame: Locator) {}

  region(name: string) {
    return this.frame.getByRole("region", { name: new RegExp(`^${name}, cell \\d+$`) });
  }

  button(name: string) {
    return this.frame.getByRole("button", { name, exact: true });
  }

  get editor() {
    return this.region("Source").getByRole("textbox");
  }

  get ast() {
    return this.region("Quoted AST");
  }

  get result() {
    return this.region("Result");
  }

  get value() {
    return this.result.locator(".value");
  }

  async source() {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }
}

export class NotebookPage {
  constructor(readonly page: Page) {}

  /** Opens a link to these cells, which runs them. */
  async open(cells: CellSpec[], query = "") {
    await this.page.goto(`./${query}${linkTo(cells)}`);
    await expect(this.prompt).toBeVisible();
  }

  /** The code cell `iex(number)>`. */
  cell(number: number) {
    return new CellOnPage(this.page.getByRole("group", { name: `Cell ${number}`, exact: true }));
  }

  get prompt() {
    return this.page.getByRole("textbox", { name: "Prompt" });
  }

  /** Types at the prompt key by key, with Enter at the end of each line. */
  async enter(text: string) {
    await this.prompt.focus();
    await this.page.keyboard.type(`${text}\n`);
    // Any key brings on the next prompt at once, so that what follows finds the cell in its final place.
    await this.page.keyboard.press("Shift");
  }

  async press(name: string) {
    await this.page.getByRole("banner").getByRole("button", { name, exact: true }).click();
  }

  async choose(menu: string, item: string) {
    await this.press(menu);
    await this.page.getByRole("menu").getByText(item, { exact: true }).click();
  }
}

/** Every test that takes `notebook` also fails on an uncaught error in the page. */
export const test = base.extend<{ notebook: NotebookPage }>({
  notebook: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await use(new NotebookPage(page));
    expect(errors).toEqual([]);
  },
});
