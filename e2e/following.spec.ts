import AxeBuilder from "@axe-core/playwright";
import { linkTo } from "./fixtures";
import { expect, test } from "./room-server";

const exercise = {
  source: "double = nil",
  exercise: { start: "double = nil", solution: "double = 42", value: "42" },
};
const LESSON = ["x = 21", exercise, ...Array.from({ length: 12 }, (_, index) => `x + ${index}`)];

const bar = ({ page }) => page.getByRole("region", { name: "Connection to the room" });
const button = (visitor, name) => bar(visitor).getByRole("button", { name, exact: true });

async function open(teacher, cells, title = "Lesson") {
  await expect(bar(teacher)).toContainText("Leading");
  await teacher.page.evaluate((fragment) => (location.hash = fragment), linkTo(cells, title));
  await expect(teacher.page.getByRole("textbox", { name: "Notebook title" })).toHaveValue(title);
}

async function write(visitor, number, text) {
  await visitor.cell(number).editor.focus();
  await visitor.page.keyboard.press("ControlOrMeta+a");
  await visitor.page.keyboard.insertText(text);
}

const run = ({ page }) => page.keyboard.press("ControlOrMeta+Enter");

/** The sources of each saved notebook. */
const library = ({ page }) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("blue-playground"));
    const records = await done(database.transaction("notebooks").objectStore("notebooks").getAll());
    database.close();
    return records.map((record) => record.notebook.cells.map((cell) => cell.source));
  });

const expectAccessible = async ({ page }) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("a learner sees the teacher's place, typing, runs, tool and slide, and saves none of it", async ({
  room,
}) => {
  const teacher = await room.teacher();
  await open(teacher, LESSON);
  await write(teacher, 13, "x * 2");
  await run(teacher);
  const ada = await room.learner("Ada");
  await expect(ada.cell(13).value).toHaveText("42");
  await expect(ada.cell(13).frame).toBeInViewport();
  const entries = await ada.page.evaluate(() => history.length);

  await write(teacher, 13, "if x, do: 5");
  await expect(ada.cell(13).editor).toHaveText("if x, do: 5");
  await teacher.cell(13).button("Desugar").click();
  await teacher.page.keyboard.press("ArrowRight");
  const step = ({ page }) => page.locator("[aria-current=step]");
  await expect(step(ada)).toHaveText(await step(teacher).textContent());
  await expect(ada.cell(13).value).toHaveText("42");
  await teacher.cell(13).editor.focus();
  await run(teacher);
  await expect(ada.cell(13).value).toHaveText("5");

  await ada.page.mouse.move(600, 400);
  await ada.page.mouse.wheel(0, -600);
  await expect(bar(ada)).toContainText("On your own");
  await write(teacher, 1, "x = 1");
  await teacher.press("Present");
  await expect(ada.cell(1).editor).toHaveText("x = 21");
  await button(ada, "Follow").click();
  await expect(ada.page.getByText("1 / 15")).toBeVisible();
  await expect(ada.cell(1).editor).toHaveText("x = 1");
  await teacher.page.keyboard.press("PageDown");
  await expect(ada.page.getByText("2 / 15")).toBeVisible();

  await teacher.page.reload();
  await expect(teacher.page.getByText("2 / 15")).toBeVisible();
  await teacher.page.getByRole("button", { name: "Leave the presentation" }).click();
  await open(teacher, [":next"], "Next");
  await expect(ada.cell(1).value).toHaveText(":next");
  expect(await library(ada)).toEqual([]);
  expect(await ada.page.evaluate(() => history.length)).toBe(entries);
});

test("a learner's work outlasts the teacher's typing, following, another notebook and a reload", async ({
  room,
}) => {
  const teacher = await room.teacher();
  await open(teacher, LESSON.slice(0, 3));
  const ada = await room.learner("Ada");
  await expect(ada.cell(3).value).toHaveText("21");
  await write(ada, 2, "double = x + 1");
  await expect(bar(ada)).toContainText("On your own");
  await ada.enter(":mine");
  await button(ada, "Follow").click();
  await expect(ada.cell(2).editor).toHaveText("double = x + 1");
  await expect(ada.page.getByText(":mine")).toHaveCount(0);

  await write(teacher, 2, "double = x * 2");
  await run(teacher);
  await teacher.enter(":theirs");
  await expect(ada.cell(2).value).toHaveText("42");
  await expect(ada.cell(4).value).toHaveText(":theirs");
  await button(ada, "Your work").click();
  await expect(ada.cell(2).editor).toHaveText("double = x + 1");
  await expect(ada.cell(2).frame).not.toContainText(/solved/i);
  const work = ["x = 21", "double = x + 1", "x + 0", ":mine", ":theirs"];
  await expect.poll(() => library(ada)).toEqual([work]);

  await button(ada, "Follow").click();
  await open(teacher, [":next"], "Next");
  await expect(ada.cell(1).value).toHaveText(":next");
  await ada.page.reload();
  await expect(ada.cell(1).value).toHaveText(":next");
  await teacher.page.goBack();
  await expect(teacher.cell(2).editor).toHaveText("double = x * 2");
  // An answer from before is not shown until the teacher edits it.
  await expect(ada.cell(2).editor).toHaveText("double = x + 1");
  await write(teacher, 2, "double = 42");
  await expect(ada.cell(2).editor).toHaveText("double = 42");
  await write(ada, 2, "double = 2 * x");
  await ada.page.reload();
  await expect(ada.cell(2).frame).toContainText("Solved");
  await expect.poll(() => library(ada)).toEqual([work.toSpliced(1, 0, "double = 2 * x")]);
});

test("a learner's undo holds their own edits, and none of the teacher's versions", async ({ room }) => {
  const teacher = await room.teacher();
  await open(teacher, LESSON.slice(0, 3));
  const ada = await room.learner("Ada");
  const press = (number, keys) => ada.cell(number).editor.press(`ControlOrMeta+${keys}`);
  await expect(ada.cell(3).value).toHaveText("21");
  await write(teacher, 1, "x = 2");
  await expect(ada.cell(1).editor).toHaveText("x = 2");
  await press(1, "z");
  await write(teacher, 3, "x + 3");
  await expect(ada.cell(3).editor).toHaveText("x + 3");
  await expect(ada.cell(1).editor).toHaveText("x = 2");

  await write(ada, 2, "double = :mine");
  await button(ada, "Follow").click();
  await write(teacher, 2, "double = x * 2");
  await expect(ada.cell(2).editor).toHaveText("double = x * 2");
  await button(ada, "Your work").click();
  await expect(ada.cell(2).editor).toHaveText("double = :mine");
  for (let times = 0; times < 2; times++) {
    await press(2, "z");
    await expect(ada.cell(2).editor).toHaveText("double = nil");
  }
  await press(2, "Shift+Z");
  await expect(ada.cell(2).editor).toHaveText("double = :mine");
});

test("a latecomer gets the results that are out of date for the teacher, and runs no mere typing", async ({
  room,
}) => {
  const teacher = await room.teacher();
  await open(teacher, ["x = 21", "x * 2", "if x == 0, do: Process.sleep(:infinity), else: :ended"]);
  await expect(teacher.cell(3).value).toHaveText(":ended");
  await write(teacher, 1, "x = 0");
  const ada = await room.learner("Ada");
  await expect(ada.cell(1).editor).toHaveText("x = 0");
  await expect(ada.page.locator(".value")).toHaveText(["21", "42", ":ended"]);

  await run(teacher);
  await expect(ada.cell(1).value).toHaveText("0");
  const bo = await room.learner("Bo");
  await expect(bo.cell(3).result).toContainText(/running|waiting/);
  await write(teacher, 1, "x = 1");
  await run(teacher);
  await expect(bo.cell(1).value).toHaveText("1");
});

test("a follower's reload does not show or run their latest notebook, and keeps the way back to it", async ({
  room,
}) => {
  const teacher = await room.teacher();
  await open(teacher, [":first"]);
  const ada = await room.learner("Ada");
  await expect(ada.cell(1).value).toHaveText(":first");
  await write(ada, 1, ":mine");
  await button(ada, "Follow").click();
  await open(teacher, [":next"], "Next");
  await expect(ada.cell(1).value).toHaveText(":next");
  await ada.page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.toWorkers = [];
    Worker.prototype.postMessage = function (...args) {
      window.toWorkers.push(JSON.stringify(args[0]));
      postMessage.apply(this, args);
    };
  });
  // As on a network that is slower than the browser's storage.
  await ada.page.route("**/room/pass?*", (route) => setTimeout(() => route.continue(), 300));
  await ada.page.reload();
  await expect(ada.cell(1).value).toHaveText(":next");
  const asked = await ada.page.evaluate(() => window.toWorkers.join());
  expect(asked).toContain(":next");
  expect(asked).not.toContain(":mine");
  await button(ada, "Your work").click();
  await expect(ada.cell(1).value).toHaveText(":mine");
});

test("where storage is blocked, a learner's work outlasts a reload and joining again", async ({ room }) => {
  const teacher = await room.teacher();
  await open(teacher, [":theirs"]);
  const ada = await room.visit("about:blank");
  await ada.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { get });
  });
  ada.page.on("dialog", (dialog) => dialog.accept());
  const join = async () => {
    await ada.page.getByRole("textbox", { name: "Your name" }).fill("Ada");
    await ada.page.keyboard.press("Enter");
    await expect(ada.cell(1).value).toHaveText(":theirs");
  };
  await ada.page.goto(room.learnersLink);
  await join();
  await write(ada, 1, ":mine");
  await button(ada, "Follow").click();
  await ada.page.reload();
  await join();
  await button(ada, "Your work").click();
  await expect(ada.cell(1).value).toHaveText(":mine");
});

test("a handout opens for a follower, and handing it out again keeps what they wrote in it", async ({
  room,
}) => {
  const teacher = await room.teacher();
  await open(teacher, [":one", ":two"], "Sheet");
  const ada = await room.learner("Ada");
  await expect(ada.cell(2).value).toHaveText(":two");
  await teacher.press("Room");
  const handOut = async () => {
    await teacher.page.getByRole("button", { name: "Hand out", exact: true }).click();
    await teacher.page.getByRole("dialog").getByRole("button", { name: "Sheet" }).click();
  };
  await handOut();
  await expect(bar(ada)).toContainText("On your own");
  await write(ada, 1, ":mine");
  await write(teacher, 1, ":changed");
  await write(teacher, 2, ":mended");
  await handOut();
  await open(teacher, [":next"], "Next");
  await button(ada, "Follow").click();
  await expect(ada.cell(1).value).toHaveText(":next");
  await button(ada, "Handout").click();
  await expect(ada.cell(2).value).toHaveText(":mended");
  await expect.poll(() => library(ada)).toEqual([[":mine", ":mended"]]);
});

test("only one of the teacher's tabs leads, and a stopped cell stops for learners too", async ({ room }) => {
  const teacher = await room.teacher();
  await open(teacher, ["1", "2"]);
  const [ada, second] = [await room.learner("Ada"), await room.teacher()];
  await expect(bar(second)).toContainText("Learners follow another tab");
  await write(teacher, 1, "Process.sleep(:infinity)");
  await run(teacher);
  await expect(ada.page.getByRole("banner").getByRole("button", { name: "Stop" })).toBeEnabled();
  await teacher.press("Stop");
  await write(teacher, 2, "3");
  await run(teacher);
  await expect(ada.cell(2).value).toHaveText("3");
  const late = await room.learner("Late");
  await expect(late.cell(2).value).toHaveText("3");

  await button(second, "Lead from here").click();
  await open(second, [":second"], "Second");
  await expect(bar(teacher)).toContainText("Learners follow another tab");
  await write(teacher, 2, ":private");
  await second.enter(":more");
  await expect(ada.cell(2).value).toHaveText(":more");
});

test("joining, waiting, calling for help and leaving are put in words", async ({ room }) => {
  const ada = await room.visit(room.learnersLink);
  await expect(ada.page.getByRole("dialog")).toContainText("and nothing else unless you send it");
  await ada.page.keyboard.press("Enter");
  await expect(ada.page.getByRole("alert")).toContainText("Type a name");
  await expectAccessible(ada);
  await ada.page.keyboard.type("Ada\n");
  await expect(bar(ada)).toContainText("You are in, Ada. Waiting for the teacher");
  await ada.cell(1).editor.focus();
  await button(ada, "Ask for help").click();
  await expect(ada.page.getByText("sent to the teacher, with cell 1")).toBeVisible();
  await expectAccessible(ada);
  await ada.page.reload();
  await button(ada, "Cancel help").click();
  await button(ada, "Leave the room").click();
  await expect(bar(ada)).toContainText("You are not in the room");

  const stranger = await room.visit(`${room.learnersLink}#key=wrong`);
  await expect(bar(stranger)).toContainText("This is not the room's key");
  await stranger.press("Room");
  await expect(stranger.page.getByRole("complementary", { name: "Room" })).toContainText("not up to date");
  await expect(stranger.page.getByText("Nobody has joined")).toHaveCount(0);
});

test("the static page loads none of the room's code", async ({ room }) => {
  const { page, prompt } = await room.visit(new URL(".", room.learnersLink).href, {
    serviceWorkers: "allow",
  });
  await expect(prompt).toBeVisible();
  // The service worker goes on to store all that the static page may ever need.
  await page.evaluate(() => navigator.serviceWorker.ready);
  const scripts = await page.evaluate(async () => {
    const stored = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    const fetched = performance.getEntriesByType("resource").map(({ name }) => name);
    const addresses = [...fetched, ...stored.flat().map(({ url }) => url)].filter((url) =>
      /\.(js|css)$/.test(url),
    );
    return Promise.all(addresses.map(async (url) => [url, await (await fetch(url)).text()]));
  });
  expect(scripts.length).toBeGreaterThan(50);
  expect(
    scripts.filter(([, text]) => /new WebSocket|room-bar|Ask for help/.test(text)).map(([url]) => url),
  ).toEqual([]);
});
