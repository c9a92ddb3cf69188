import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";
import { field, inNewProfile } from "./helpers";

const panel = (cell, name) => cell.frame.getByRole("group", { name, exact: true });

async function answer(cell, source) {
  await cell.frame.scrollIntoViewIfNeeded();
  await cell.editor.fill(source);
  await cell.button("Check").click();
}

async function chooseFor(cell, item) {
  await cell.editor.click();
  await cell.button("More for this cell").click();
  await cell.frame.page().getByRole("menuitem", { name: item }).click();
}

async function sharedLink(notebook) {
  await notebook.press("Share");
  return notebook.page.getByRole("dialog").getByRole("textbox").first().inputValue();
}

const twice = (template) => `defmodule Twice do\n  defmacro run(code), do: quote(do: ${template})\nend`;

test("a teacher writes and shares an exercise, and a learner fails and then solves it", async ({
  page,
  notebook,
  browser,
}) => {
  await notebook.open([twice("(unquote(code); unquote(code))")]);
  await chooseFor(notebook.cell(1), "Make this an exercise");
  const verdict = page.getByRole("status", { name: "Live verdict" });
  await expect(verdict).toContainText("has no test or other check");

  await page.getByRole("button", { name: "Add a test" }).click();
  await page.keyboard.type("It runs the code twice");
  await field(page, "Code of test 1").fill(
    'require Twice\nassert capture_io(fn -> Twice.run(IO.write("a")) end) == "aa"',
  );
  await expect(verdict).toContainText("The start passes, but should fail");
  await field(page, "Start").fill(twice("unquote(code)"));
  await field(page, "Hint").fill("Paste it `twice`.");
  await page.getByRole("button", { name: "Add a wrong answer" }).click();
  await field(page, "Code of wrong answer 1").fill(twice("unquote(code) * 2"));
  await field(page, "Message of wrong answer 1").fill("That doubles the value.");
  await expect(verdict.locator("summary")).toHaveText([
    "The solution passes",
    "The start fails",
    "Wrong answer 1 fails",
  ]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.getByRole("button", { name: "View as the learner" }).click();
  await expect(notebook.cell(1).button("Check")).toBeVisible();
  await page.getByRole("button", { name: "Done" }).click();
  await page.reload();
  await expect(notebook.cell(1).button("Hint")).toBeVisible();
  const link = await sharedLink(notebook);

  await inNewProfile(browser, async (learner) => {
    await learner.page.goto(link);
    const cell = learner.cell(1);
    const exercise = panel(cell, "Exercise");
    await cell.button("Check").click();
    await expect(exercise).toContainText(/Not yet.*It runs the code twice/);
    await expect(exercise.getByRole("definition")).toHaveText([
      'capture_io(fn -> Twice.run(IO.write("a")) end)',
      '"aa"',
      '"a"',
    ]);
    await answer(cell, twice("unquote(code) * 2"));
    await expect(exercise).toContainText("That doubles the value.");
    await answer(cell, twice("for(_ <- 1..2, do: unquote(code))"));
    await expect(exercise).toContainText("Solved");
    await expect(exercise.getByRole("img", { name: "Passed" })).toHaveCount(1);
    await expect(cell.result).toHaveText(/^\{:module, Twice/);
  });
});

test("an endless test can be stopped, and the notebook goes on", async ({ page, notebook }) => {
  await page.goto("./#lesson=hygiene");
  const cell = notebook.cell(11);
  await answer(
    cell,
    "defmodule Squaring do defmacro square(_), do: quote(do: Stream.run(Stream.cycle([1]))) end",
  );
  await cell.button("Stop the tests").click();
  await expect(panel(cell, "Exercise")).toContainText(/Not yet.*It was stopped/);
  await notebook.enter("x");
  await expect(notebook.cell(12).value).toHaveText("1");
});

test("an exercise that reads input is judged on what was typed", async ({ page, notebook }) => {
  await notebook.open([
    { source: 'IO.gets("Name? ")', exercise: { start: "", solution: "1", value: '"Ada\\n"' } },
  ]);
  await notebook.cell(1).result.getByRole("textbox").fill("Ada");
  await page.keyboard.press("Enter");
  await expect(panel(notebook.cell(1), "Exercise")).toContainText("Solved");
});

test("Desugar keeps an answer to itself until it is found", async ({ page, notebook }) => {
  await page.goto("./#lesson=do-is-a-keyword");
  const cell = notebook.cell(6);
  // By key, as the lesson's results still move the button.
  await cell.button("Desugar").press("Enter");
  await expect(cell.region("Desugar")).toContainText("once you have found the answer");
  await answer(cell, 'if 10 > 5, do: "ten wins"');
  await expect(cell.region("Desugar")).toContainText("rung 1 of");
});

test("on a phone, Check stands right under the code", async ({ page, notebook }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./#lesson=code-is-data");
  const cell = notebook.cell(8);
  await answer(cell, "1");
  await expect(panel(cell, "Exercise")).toContainText("Not yet");
  const [code, check] = [await cell.editor.boundingBox(), await cell.button("Check").boundingBox()];
  expect(check.y - (code.y + code.height)).toBeLessThan(30);
});

test("a teacher covers a result, and a learner guesses before seeing it", async ({
  page,
  notebook,
  browser,
}) => {
  await notebook.open(["length(a: 1, b: 2) * 21"]);
  await chooseFor(notebook.cell(1), "Ask for a prediction");
  await field(page, "Question").fill("How long?");
  await page.getByRole("button", { name: "Done" }).click();
  const link = await sharedLink(notebook);

  await inNewProfile(browser, async (learner) => {
    await learner.page.goto(link);
    const cell = learner.cell(1);
    const prediction = panel(cell, "Prediction");
    await learner.enter(":ran");
    await expect(learner.cell(2).value).toHaveText(":ran");
    await expect(prediction).toContainText("How long?");
    await expect(cell.ast.getByRole("tree")).toBeVisible();
    await field(learner.page, "Your guess").press("Enter");
    await expect(learner.page.locator("body")).not.toContainText("42");
    await expect(cell.button("Expand")).toHaveCount(0);
    await field(learner.page, "Your guess").fill("84");
    await cell.button("Reveal").click();
    await expect(prediction).toContainText(/Your guess 84.*Answer 42/);
    await expect(cell.value).toHaveText("42");
  });
});

test("a chosen guess is marked, and a clicker reveals too", async ({ page, notebook }) => {
  await page.goto("./#lesson=code-is-data");
  const cell = notebook.cell(1);
  await cell.frame.getByRole("radio", { name: "*" }).check();
  await expect(cell.ast.getByRole("tree")).toHaveCount(0);
  await cell.button("Reveal").click();
  await expect(cell.frame.getByRole("img", { name: "is wrong" })).toBeVisible();
  await cell.button("Cover again").click();

  await notebook.press("Present");
  await expect(page.getByRole("contentinfo")).toContainText("1 /");
  await expect(cell.ast).toContainText("Guess first");
  await page.keyboard.press("PageDown");
  await expect(cell.ast.getByRole("tree")).toBeVisible();
  await expect(page.getByRole("contentinfo")).toContainText("1 /");
  await page.keyboard.press("PageUp");
  await expect(cell.ast).toContainText("Guess first");
});

test("a folded pane is kept in the link", async ({ page, notebook }) => {
  await notebook.open(["1 + 1"]);
  await notebook.cell(1).editor.click();
  await notebook.cell(1).ast.getByRole("button", { name: "Fold the pane" }).click();
  const link = await sharedLink(notebook);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(notebook.cell(1).value).toHaveText("2");
  await expect(notebook.cell(1).ast.getByRole("tree")).toHaveCount(0);
  await notebook.cell(1).button("Unfold the pane").click();
  await expect(notebook.cell(1).ast.getByRole("tree")).toBeVisible();
});

test("a file with a misspelt setting opens, and says so", async ({ page, notebook }) => {
  await notebook.open(["1"]);
  const text = '# Slip\n\n<!-- blue:{"veiw":{"ast":"term"}} -->\n\n```elixir\n:opened\n```\n';
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "slip.livemd", mimeType: "text/plain", buffer: Buffer.from(text) });
  await expect(notebook.cell(1).value).toHaveText(":opened");
  await expect(page.getByRole("alert")).toContainText(
    'Line 3: "veiw" is no setting here, and is ignored. Did you mean "view"?',
  );
});

test("a cell takes its modules with it when it runs again or is deleted", async ({ notebook }) => {
  await notebook.open(["defmodule Own do def f, do: 1 end", "Own.f()"]);
  await expect(notebook.cell(2).value).toHaveText("1");
  await notebook.cell(1).editor.fill("defmodule Own do def f, do: 2 end");
  await notebook.press("Run all");
  await expect(notebook.cell(2).value).toHaveText("2");
  await expect(notebook.cell(1).result).not.toContainText("redefining");
  await notebook.cell(1).editor.click();
  await notebook.cell(1).button("Delete cell").click();
  await notebook.press("Run all");
  await expect(notebook.cell(1).result).toContainText("module Own is not available");
});
