import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { linkTo } from "./fixtures";
import { expect, test } from "./room-server";

const bar = ({ page }) => page.getByRole("region", { name: "Connection to the room" });
const panel = ({ page }) => page.getByRole("complementary", { name: "Room" });
const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
const row = (teacher, name) => panel(teacher).getByRole("row").filter({ hasText: name });
const standing = (teacher, name, exercise) =>
  row(teacher, name)
    .getByRole("cell")
    .nth(exercise - 1);
const bars = (scope) => scope.getByRole("list", { name: "The room's guesses" }).getByRole("listitem");

const expectAccessible = async ({ page }) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

async function lead(room, fragment) {
  const teacher = await room.teacher();
  await expect(bar(teacher)).toContainText("Leading");
  await teacher.page.evaluate((hash) => (location.hash = hash), fragment);
  await teacher.press("Room");
  return teacher;
}

/** Cells are drawn as they come into view. */
async function scrollTo(visitor, number) {
  await visitor.cell(number).frame.scrollIntoViewIfNeeded();
  await expect(visitor.cell(number).editor).toBeVisible();
}

async function write(visitor, number, text) {
  await scrollTo(visitor, number);
  await visitor.cell(number).editor.focus();
  await visitor.page.keyboard.press("ControlOrMeta+a");
  await visitor.page.keyboard.insertText(text);
}

async function check(visitor, number, text, verdict) {
  await write(visitor, number, text);
  await visitor.cell(number).button("Check").click();
  await expect(visitor.cell(number).frame).toContainText(verdict);
}

async function guess(visitor, number, choice) {
  await visitor.cell(number).frame.getByRole("radio", { name: choice }).check();
  await visitor.cell(number).button("Send guess").click();
}

async function exported(teacher) {
  const download = teacher.page.waitForEvent("download");
  await press(panel(teacher), "Export CSV");
  return readFileSync(await (await download).path(), "utf8");
}

test("a teacher takes three learners through a lesson", async ({ room }) => {
  test.slow();
  const teacher = await lead(room, "#lesson=do-is-a-keyword");
  const [ada, bo] = [await room.learner("Ada"), await room.learner("Bo")];

  await test.step("following, and joining late", async () => {
    await write(teacher, 2, "if(1 > 2, [{:do, :never}])");
    await expect(ada.cell(2).editor).toHaveText("if(1 > 2, [{:do, :never}])");
    await scrollTo(teacher, 5);
    await teacher.cell(5).editor.click();
    await teacher.page.keyboard.press("ControlOrMeta+Enter");
    await expect(bo.cell(5).frame).toBeInViewport();
  });
  const cy = await room.learner("Cy");
  await expect(cy.cell(5).frame).toBeInViewport();
  await expect(panel(teacher)).toContainText("3 here");

  await test.step("a prediction", async () => {
    await press(panel(teacher), "Guesses");
    await guess(ada, 5, "SyntaxError");
    await guess(bo, 5, "SyntaxError");
    await expect(bars(panel(teacher))).toHaveText(["25 0", "SyntaxError 2", "CompileError 0"]);
    await guess(ada, 5, "25");
    await guess(cy, 5, "25");
    await expect(bars(panel(teacher))).toHaveText(["25 2", "SyntaxError 1", "CompileError 0"]);
    await expect(bo.cell(5).result).toContainText("Guess first");
    await press(panel(teacher), "Reveal to all");
    for (const visitor of [teacher, ada, bo, cy]) {
      await expect(visitor.cell(5).value).toHaveText("25");
      await expect(bars(visitor.page.getByRole("main"))).toHaveText([
        "25 2",
        "SyntaxError 1",
        "CompileError 0",
      ]);
    }
    await expect(bo.page.getByRole("img", { name: "is wrong" })).toBeVisible();
    await expectAccessible(teacher);
  });

  await test.step("a wrong and a right answer", async () => {
    await press(panel(teacher), "Progress");
    await expect(standing(teacher, "Ada", 1)).toHaveText("not started");
    await write(ada, 6, "if 10 > 5");
    await expect(standing(teacher, "Ada", 1)).toHaveText("trying");
    await check(ada, 6, 'if 10 > 5, do: "ten wins"', "Solved");
    await expect(standing(teacher, "Ada", 1)).toHaveText("solved");
    await check(bo, 6, "if 10 > 5, 1", "Not yet");
    await check(bo, 6, "if 10 > 5, 2", "Not yet");
    await expect(standing(teacher, "Bo", 1)).toHaveText("trying");
    await check(bo, 6, 'if 10 > 5, "ten wins"', "needs its key");
    await expect(standing(teacher, "Bo", 1)).toHaveText("stuck");
  });

  await test.step("help", async () => {
    await press(bar(bo), "Ask for help");
    await expect(standing(teacher, "Bo", 1)).toHaveText("asking for help");
    await expect(panel(teacher).getByRole("region", { name: "Asking for help" })).toContainText(
      'if 10 > 5, "ten wins"',
    );
    await expectAccessible(teacher);
    await press(panel(teacher), "Done with Bo");
    await expect(bar(bo)).toContainText("Ask for help");
    await expect(standing(teacher, "Bo", 1)).toHaveText("stuck");
  });

  await test.step("a dropped connection", async () => {
    cy.network.drop();
    await expect(row(teacher, "Cy")).toContainText("away");
    await expect(bar(cy)).toContainText(/disconnected/i);
    await check(cy, 6, 'if(10 > 5,  "ten wins")', "Not yet");
    cy.network.restore();
    await expect(standing(teacher, "Cy", 1)).toHaveText("trying");
    await press(panel(teacher), "Answers");
    const groups = panel(teacher).getByRole("list", { name: "Answers" }).getByRole("heading");
    await expect(groups).toHaveText([/^2 wrong:The trees differ/, "1 right:Solved"]);
    await expect(panel(teacher)).toContainText("so the string needs its key");
    await press(panel(teacher), "By tree");
    await expect(groups).toHaveCount(2);
    await expectAccessible(teacher);
  });

  await test.step("a restart of the server", async () => {
    await press(panel(teacher), "Progress");
    await room.stop();
    await expect(panel(teacher)).toContainText("not up to date");
    await check(bo, 6, 'if(10 > 5, do: "ten wins")', "Solved");
    await room.start();
    await expect(panel(teacher)).toContainText("3 here");
    await expect(standing(teacher, "Bo", 1)).toHaveText("solved");
    await teacher.page.reload();
    await teacher.press("Room");
    await expect(row(teacher, "Cy")).toBeVisible();
    expect((await exported(teacher)).split("\r\n").slice(1)).toEqual([
      '"Ada","1","25","solved","not started","not started"',
      '"Bo","1","SyntaxError","solved","not started","not started"',
      '"Cy","0","25","trying","not started","not started"',
      "",
    ]);
  });
});

const exercise = (start) => ({
  source: start,
  exercise: { start, solution: "x * 2", tests: [{ name: "It doubles", code: "assert cell_value() == 42" }] },
});

test("an answer runs apart and only when asked, and the projector shows no name and no key", async ({
  room,
}) => {
  test.slow();
  const teacher = await lead(room, linkTo(["x = 21", exercise(":todo")]));
  const name = "=1+1 <b>Zoë</b>";
  const zoe = await room.learner(name);
  await expect(zoe.cell(2).editor).toHaveText(":todo");
  await check(zoe, 2, "defmodule Theirs, do: def(f, do: 1)\nIO.puts(x)\nx = 0", "Not yet");
  await standing(teacher, name, 1).getByRole("button").click();
  const answer = teacher.page.getByRole("dialog");
  await expect(answer).toContainText("Fails: It doubles");
  await expect(answer.getByRole("tree")).toContainText("defmodule");
  await expect(answer).toContainText("Not run yet");
  await press(answer, "Run");
  await expect(answer.getByRole("region", { name: "Result" })).toHaveText("21\n0");
  await expectAccessible(teacher);
  await press(answer, "Show on the projector");
  await expect(answer.getByRole("heading")).toHaveText("An answer to exercise 1");
  expect(await teacher.page.content()).not.toContain("Zoë");
  await press(answer, "Close");
  await teacher.enter("{x, Code.ensure_loaded?(Theirs)}");
  await expect(teacher.cell(3).value).toHaveText("{21, false}");

  await write(zoe, 1, 'Stream.cycle(["again"]) |> Enum.each(&IO.puts/1)');
  await press(bar(zoe), "Ask for help");
  await press(panel(teacher), `Open the cell of ${name}`);
  await press(answer, "Run");
  await expect(answer.getByRole("region", { name: "Result" })).toContainText("again");
  await press(answer, "Stop");
  await expect(answer).toContainText("Stopped.");
  await press(answer, "Close");

  await press(bar(zoe), "Cancel help");
  await write(zoe, 1, "Stream.iterate(1, &(&1 + 1)) |> Enum.map(&List.duplicate(&1, 500))");
  await press(bar(zoe), "Ask for help");
  await expect(panel(teacher)).toContainText("Stream.iterate");
  await press(panel(teacher), `Open the cell of ${name}`);
  await press(answer, "Run");
  await expect(answer.getByRole("region", { name: "Result" })).toHaveText(/LimitError\).* of memory$/, {
    timeout: 90_000,
  });
  await press(answer, "Close");

  const key = new URL(room.teacherLink).hash.replace("#key=", "");
  const csv = await exported(teacher);
  expect(csv).toContain(`"'${name}"`);
  await press(panel(teacher), "Show the link");
  await expect(answer.locator(".room-link")).toHaveText(/^http:\/\/[^#?]+\/room$/);
  await expect(answer.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  const shown = await teacher.page.content();
  await press(answer, "Close");
  await teacher.press("Share");
  const link = await answer.getByRole("textbox").first().inputValue();
  for (const text of [csv, shown, link, teacher.page.url()]) expect(text).not.toContain(key);
});

test("only the room's exercises are reported, a handed-out lesson's among them", async ({ room }) => {
  const teacher = await lead(room, linkTo([":start"]));
  const ada = await room.visit(room.learnersLink);
  const sent = [];
  ada.page.on("websocket", (socket) => socket.on("framesent", ({ payload }) => sent.push(payload)));
  await ada.page.getByRole("textbox", { name: "Your name" }).fill("Ada");
  await press(ada.page, "Join");
  await expect(ada.cell(1).editor).toHaveText(":start");
  await ada.page.evaluate((hash) => (location.hash = hash), linkTo(["x = 21", exercise(":own")]));
  await expect(ada.cell(2).editor).toHaveText(":own");
  await check(ada, 2, ":private", "Not yet");

  await press(panel(teacher), "Hand out");
  await press(teacher.page.getByRole("dialog"), "do is a keyword");
  await press(bar(ada), "Handout");
  await check(ada, 6, 'if 10 > 5, do: "ten wins"', "Solved");
  await expect(standing(teacher, "Ada", 1)).toHaveText("solved");
  expect(sent.join()).toContain("ten wins");
  expect(sent.join()).not.toContain("private");

  await press(panel(teacher), "Remove Ada");
  await press(teacher.page.getByRole("dialog"), "Remove");
  await expect(panel(teacher)).toContainText("Nobody has joined yet");
  await expect(bar(ada)).toContainText("removed you");
});
