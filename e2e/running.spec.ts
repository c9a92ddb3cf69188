import { expect, test } from "./fixtures";

const ENDLESS_LOOP = "spin = fn again -> again.(again) end; IO.puts(:spinning); spin.(spin)";

test("Stop ends an endless loop, and keeps the bindings", async ({ notebook }) => {
  await notebook.open(["kept = make_ref()", ENDLESS_LOOP]);
  await expect(notebook.cell(2).result).toContainText("spinning");
  const reference = await notebook.cell(1).value.innerText();
  await notebook.prompt.pressSequentially("kept");
  await expect(notebook.cell(3).ast).toContainText("kept variable");
  await notebook.press("Stop");
  await expect(notebook.cell(2).result).toContainText("Stopped");
  await notebook.prompt.press("Enter");
  await expect(notebook.cell(3).value).toHaveText(reference);
  await expect(notebook.page.getByText("bindings were lost")).toHaveCount(0);
});

test("a worker that cannot stop is replaced, and the page says so", async ({ page, notebook }) => {
  await notebook.open(["kept = 5"]);
  await expect(notebook.cell(1).value).toHaveText("5");
  const [worker] = page.workers();
  const stuck = worker.waitForEvent("console");
  await worker.evaluate("void setTimeout(() => { console.log('stuck'); for (;;); })");
  await stuck;
  await notebook.enter(":never");
  await notebook.press("Stop");
  await expect(page.getByText("bindings were lost")).toBeVisible();
  await expect(notebook.cell(1).result).toContainText("stale");
  await notebook.enter("kept + 1");
  await expect(notebook.cell(3).value).toHaveText("6");
});

test("Restart drops the processes, and Run all starts over", async ({ notebook }) => {
  await notebook.open(["Process.put(:runs, Process.get(:runs, 0) + 1)"]);
  await expect(notebook.cell(1).value).toHaveText("nil");
  await notebook.press("Run all");
  await expect(notebook.cell(1).value).toHaveText("1");
  await notebook.press("Restart");
  await expect(notebook.cell(1).result).toContainText("stale");
  await notebook.press("Run all");
  await expect(notebook.cell(1).value).toHaveText("nil");
});

test("endless printing leaves the page usable", async ({ notebook }) => {
  await notebook.open(["count = fn again, n -> IO.puts(n); again.(again, n + 1) end; count.(count, 1)"]);
  const { result } = notebook.cell(1);
  await expect(result).toContainText(/\d{6}/);
  await notebook.prompt.pressSequentially(":alive");
  await notebook.press("Stop");
  await expect(result).toContainText("Stopped");
  expect((await result.innerText()).length).toBeLessThan(5000);
  await notebook.cell(1).button("Show earlier output").click();
  expect((await result.innerText()).length).toBeGreaterThan(5000);
});

test("a failure shows its banner and place, and is underlined", async ({ notebook }) => {
  await notebook.open(["1\n2 + nowhere", ":goes_on"]);
  const cell = notebook.cell(1);
  await expect(cell.result).toContainText('** (CompileError) undefined variable "nowhere"');
  await expect(cell.editor.locator(".source-error")).toHaveText("nowhere");
  await expect(notebook.cell(2).value).toHaveText(":goes_on");
  await cell.button("cell 1, line 2, column 5").click();
  await expect(cell.editor).toBeFocused();
});

test("a warning is shown and underlined", async ({ notebook }) => {
  await notebook.open(["fn spare -> 1 end"]);
  await expect(notebook.cell(1).result).toContainText('warning: variable "spare" is unused');
  await expect(notebook.cell(1).editor.locator(".source-warning")).toHaveText("spare");
});

test("a cell says that it waits for a message", async ({ notebook }) => {
  await notebook.open(["receive do\n  :never -> 1\nend"]);
  await expect(notebook.cell(1).result).toContainText("waiting for a message");
  await notebook.page.keyboard.press("ControlOrMeta+.");
  await expect(notebook.cell(1).result).toHaveText("Stopped.");
});

test("IO.gets asks in the cell", async ({ notebook }) => {
  await notebook.open(['{IO.gets("Name? "), IO.gets("More? ")}']);
  const cell = notebook.cell(1);
  await cell.result.getByRole("textbox", { name: "Name?" }).pressSequentially("Ada\n");
  await expect(cell.result.getByRole("textbox", { name: "More?" })).toBeFocused();
  await cell.button("End input").click();
  await expect(cell.value).toHaveText('{"Ada\\n", :eof}');
});

test("a question from the prompt takes the keys, and hands them back", async ({ page, notebook }) => {
  await notebook.open([]);
  await notebook.prompt.focus();
  // A cold engine may ask after the next prompt is drawn, and a warm one before.
  for (const number of [1, 2]) {
    await page.keyboard.type('IO.gets("Name? ")\n');
    await expect(page.getByRole("textbox", { name: "Name?" })).toBeFocused();
    await page.keyboard.type("Ada\n");
    await expect(notebook.cell(number).value).toHaveText('"Ada\\n"');
    await expect(notebook.prompt).toBeFocused();
  }
});

test("output is drawn in its ANSI colours, also after the cell has finished", async ({ notebook }) => {
  await notebook.open(['spawn(fn -> Process.sleep(300); IO.puts("\\e[31m<b>late\\e[0m!") end); :done']);
  const cell = notebook.cell(1);
  await expect(cell.value).toHaveText(":done");
  await expect(cell.result.locator(".ansi-red")).toHaveText("<b>late");
});
