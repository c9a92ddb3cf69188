import AxeBuilder from "@axe-core/playwright";
import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures";

const attrs = Buffer.from('{"source":"secret = 6","title":"Warm-up"}').toString("base64").replaceAll("=", "");
const LESSON = [
  ...["# Tea", "## Pot"],
  `<!-- livebook:{"attrs":"${attrs}","chunks":null,"kind":"Elixir.HiddenCell","livebook_object":"smart_cell"} -->`,
  ...[
    "```elixir\nsecret = 6\n```",
    "In Erlang:",
    "```erlang\nlists:sum([1]).\n```",
    "```elixir\nsecret * 7\n```",
  ],
].join("\n\n");

async function openFile(notebook, buffer: Buffer) {
  await notebook.open([]);
  const chooser = notebook.page.waitForEvent("filechooser");
  await notebook.choose("File", "Open a file…");
  await (await chooser).setFiles({ name: "tea.livemd", mimeType: "text/plain", buffer });
}

test("a smart cell shows its title and result, and its code on request", async ({ page, notebook }) => {
  await openFile(notebook, Buffer.from(LESSON));
  const smart = notebook.cell(1);
  await expect(smart.value).toHaveText("6");
  await expect(smart.frame).toContainText("Warm-up");
  await expect(smart.frame).not.toContainText("secret");
  await expect(page.getByRole("group", { name: "erlang cell" })).toContainText("does not run here");
  await expect(notebook.cell(2).value).toHaveText("42");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await smart.frame.getByText("Warm-up").dblclick();
  await smart.editor.fill("secret = 1");
  await smart.button("Hide code").click();
  await smart.button("Run cell").click();
  await expect(smart.value).toHaveText("1");
  await smart.frame.press("Enter");
  await expect(smart.editor).toBeFocused();

  const download = page.waitForEvent("download");
  await notebook.choose("File", "Export for Livebook");
  const text = await readFile(await (await download).path(), "utf8");
  expect(atob(/"attrs":"(.*?)"/.exec(text)![1])).toBe('{"source":"secret = 1","title":"Warm-up"}');
  expect(text).toContain("In Erlang:\n\n```erlang\nlists:sum([1]).\n```");
});

test("a stray byte is named, and the rest of the file stays UTF-8", async ({ page, notebook }) => {
  await openFile(notebook, Buffer.concat([Buffer.from('```elixir\n"café"\n```\nit'), Buffer.of(0x92)]));
  await expect(notebook.cell(1).value).toHaveText('"café"');
  await expect(page.getByRole("alert")).toContainText("Line 4, column 3: The byte 0x92 is not UTF-8");
});
