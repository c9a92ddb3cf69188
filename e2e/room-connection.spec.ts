import { readdirSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import config from "../playwright.config";
import { listen } from "../src/cli/serve";
import { RoomClient } from "../test/support/room-client";
import { linkTo } from "./fixtures";
import { expect, test as base } from "./room-server";

const { launchOptions } = config.use;
const PREFIX = "/teach/elixir";

/** A reverse proxy that takes a prefix off, and adds no header. Outside the prefix it is a site of its own. */
function proxyTo(port: number, rewritesHost: boolean) {
  const pathOf = ({ url }) => url.slice(PREFIX.length);
  const headersOf = ({ headers }) => ({
    ...headers,
    host: rewritesHost ? `127.0.0.1:${port}` : headers.host,
  });
  const proxy = createServer((request, response) => {
    if (!request.url.startsWith(`${PREFIX}/`)) return void response.end("Another site");
    const options = { host: "127.0.0.1", port, path: pathOf(request), headers: headersOf(request) };
    forward(options, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)))
      .on("error", () => response.destroy())
      .end();
  });
  return proxy.on("upgrade", (request, near) => {
    const far = connect(port, "127.0.0.1");
    const headers = Object.entries(headersOf(request)).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${pathOf(request)} HTTP/1.1\r\n${headers.join("")}\r\n`);
    near.on("error", () => far.destroy()).pipe(far);
    far.on("error", () => near.destroy()).pipe(near);
  });
}

// Any name but localhost is an insecure origin, as a laptop's address is.
const test = base.extend({
  launchOptions: [
    { ...launchOptions, args: [...launchOptions.args, "--host-resolver-rules=MAP *.test 127.0.0.1"] },
    { scope: "worker" },
  ],
});

const bar = ({ page }) => page.getByRole("region", { name: "Connection to the room" });
const keyOf = ({ teacherLink }) => teacherLink.split("#key=")[1];
const lead = (room) => RoomClient.lead(room.learnersLink, keyOf(room));

for (const rewritesHost of [false, true])
  test(`over plain HTTP, behind a proxy that ${rewritesHost ? "rewrites" : "keeps"} the host`, async ({
    room,
  }) => {
    const proxy = proxyTo(room.port, rewritesHost);
    const port = await listen(proxy, "127.0.0.1", 0);
    const link = `http://school.test:${port}${PREFIX}/room`;
    await room.stop();
    await room.start("--public-url", `http://school.test:${port}${PREFIX}`);
    expect(room.learnersLink).toBe(link);

    const teacher = await room.teacher();
    await expect(bar(teacher)).toContainText("Leading");
    expect(teacher.page.url()).not.toContain(keyOf(room));
    expect(await teacher.page.evaluate(() => isSecureContext)).toBe(false);
    const ada = await room.learner("Ada");
    await teacher.enter(":through_the_proxy");
    await expect(ada.cell(4).editor).toHaveText(":through_the_proxy");

    const stranger = await room.visit(`http://other.test:${port}/`);
    const attempts = await stranger.page.evaluate(async (link) => {
      const socket = new WebSocket(link.replace("http", "ws"));
      const opened = new Promise((resolve) => (socket.onopen = socket.onerror = ({ type }) => resolve(type)));
      return [await opened, await fetch(`${link}/pass?origin=${origin}`).then(String, ({ name }) => name)];
    }, link);
    expect(attempts).toEqual(["error", "TypeError"]);
    proxy.close().closeAllConnections();
  });

test("a page notices a silent network, works on, and sends what it owes on its return", async ({ room }) => {
  const teacher = await lead(room);
  const ada = await room.learner("Ada");
  await expect(bar(ada)).toContainText("You are in");
  await ada.enter("1 + 1");
  await expect(ada.cell(4).value).toHaveText("2");

  ada.network.silence();
  await ada.prompt.fill("stuck(here)");
  await bar(ada).getByRole("button", { name: "Ask for help" }).click();
  await expect(bar(ada)).toContainText("Disconnected");
  await ada.prompt.fill("");
  await ada.enter("2 + 2");
  await expect(ada.cell(5).value).toHaveText("4");

  ada.network.restore();
  await expect
    .poll(() => [...teacher.learners.values()])
    .toMatchObject([{ name: "Ada", online: true, help: { source: "stuck(here)" } }]);
});

test("without a service worker, what a learner has yet to use works while the network is gone", async ({
  room,
}) => {
  const parts = readdirSync("dist/app/assets").filter((name) =>
    /^(?!mermaid|math\.w).*\.(js|css)$/.test(name),
  );
  const missing = new Set(parts);
  const link = room.learnersLink.replace("localhost", "laptop.test");
  const ada = await room.visit("about:blank");
  ada.page.on("requestfinished", (request) => missing.delete(request.url().split("/").at(-1)));
  await ada.page.goto(link.replace(`:${room.port}`, `:${ada.network.port}`));
  await ada.page.getByRole("textbox", { name: "Your name" }).fill("Ada");
  await ada.page.keyboard.press("Enter");
  await expect.poll(() => [...missing]).toEqual([]);

  ada.network.drop();
  await expect(bar(ada)).toContainText("Disconnected");
  const exercise = {
    start: "1",
    solution: "2",
    tests: [{ name: "It is two", code: "assert cell_value() == 2" }],
  };
  const cells = [
    { markdown: "Some **prose**" },
    "unless false, do: Date.add(~D[2024-02-28], 2)",
    { source: "2", exercise },
    "1 =/= 2",
  ];
  await ada.page.evaluate((fragment) => (location.hash = fragment), linkTo(cells));
  await expect(ada.page.locator("strong", { hasText: "prose" })).toBeVisible();
  await expect(ada.cell(1).value).toHaveText("~D[2024-03-01]");
  await ada.cell(2).button("Check").click();
  await expect(ada.cell(2).frame).toContainText("Solved");
  await expect(ada.cell(3).frame).toContainText("Not equal is");
  await ada.cell(1).button("Desugar").click();
  await expect(ada.page.locator("[aria-current=step]")).toBeVisible();
  await ada.cell(1).button("Expand").click();
  await expect(ada.cell(1).frame).toContainText("Kernel.unless");
});

test("a new room at the same address asks learners to join, and the teacher for its key", async ({
  room,
}) => {
  const [teacher, ada] = [await room.teacher(), await room.learner("Ada")];
  await expect(bar(ada)).toContainText("Following");
  await room.stop();
  await room.start("--new-room");
  await expect(ada.page.getByRole("textbox", { name: "Your name" })).toHaveValue("Ada");
  expect((await lead(room)).learners.size).toBe(0);

  await expect(bar(teacher)).toContainText("not the room's key");
  await teacher.page.evaluate((key) => (location.hash = `key=${key}`), keyOf(room));
  await expect(bar(teacher)).toContainText(/Leading|another tab/);
  expect(teacher.page.url()).not.toContain(keyOf(room));
});

test("a server that is killed while it saves comes back with its links, progress and removals", async ({
  room,
}) => {
  const { teacherLink, learnersLink } = room;
  const [ada, eve] = [await RoomClient.join(learnersLink, "Ada"), await RoomClient.join(learnersLink, "Eve")];
  const first = await lead(room);
  ada.report("sum", "1 + 2");
  first.send({ type: "remove", learner: eve.self.id });
  await Promise.all([ada.verdict(), first.verdict()]);
  await room.restart();

  // A save starts half a second after a change, and a long notebook makes it last.
  for (const delay of [505, 520, 550]) {
    const teacher = await lead(room);
    teacher.show({ notebook: `${delay}é`.repeat(400_000) });
    await teacher.verdict();
    await sleep(delay);
    await room.restart("SIGKILL");
    expect(room.teacherLink).toBe(teacherLink);
  }
  expect([...(await RoomClient.join(learnersLink, "Ada")).self.reports]).toEqual([["sum", "1 + 2"]]);
  expect((await RoomClient.join(learnersLink, "Eve")).refusal).toBe("removed");
});
