import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { spawnRoom } from "../test/support/room-process.js";
import { expect, NotebookPage, test as base } from "./fixtures";

export { expect };

/** One person's way to the server, which a test can cut. */
class Network {
  private readonly sockets = new Set<Socket>();
  private state: "up" | "cut" | "silent" = "up";
  private readonly relay = createServer((near) => {
    if (this.state === "cut") return void near.destroy();
    const far = connect(this.serverPort, "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.sockets.add(from);
      from.on("data", (data) => this.state === "up" && to.write(data));
      from.on("error", () => {});
      from.on("close", () => this.state !== "silent" && to.end());
    }
  });

  constructor(private readonly serverPort: number) {}

  async open() {
    await once(this.relay.listen(0, "127.0.0.1"), "listening");
  }

  /** The one that leads through it. */
  get port() {
    return this.relay.address().port;
  }

  /** Both ends see their connections close, and no new one gets through. */
  drop() {
    this.state = "cut";
    for (const socket of this.sockets) socket.destroy();
    this.sockets.clear();
  }

  /** As when Wi-Fi fades or a lid closes: nothing gets through, and neither end is told. */
  silence() {
    this.state = "silent";
  }

  restore() {
    this.drop();
    this.state = "up";
  }

  close() {
    this.drop();
    this.relay.close();
  }
}

/** Someone with a browser profile and a network of their own. */
export class Visitor extends NotebookPage {
  constructor(
    page,
    readonly network: Network,
  ) {
    super(page);
  }
}

/** `serve --room`, on a free port, with its file in a temporary folder. */
export class RoomServer {
  teacherLink = "";
  learnersLink = "";
  port = 0;
  readonly errors: Error[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), "blue-room-"));
  private readonly visitors: Visitor[] = [];
  private server?: Awaited<ReturnType<typeof spawnRoom>>;

  constructor(private readonly browser: Browser) {}

  async start(...flags: string[]) {
    this.server = await spawnRoom(
      [process.execPath, "bin/blue-playground.js"],
      ["--port", `${this.port}`, "--room-file", join(this.folder, "room.json"), ...flags],
    );
    ({ teacherLink: this.teacherLink, learnersLink: this.learnersLink } = this.server);
    this.port ||= Number(new URL(this.learnersLink).port);
  }

  /** By default as Ctrl+C does. `"SIGKILL"` is a crash. */
  async stop(signal?: NodeJS.Signals) {
    await this.server?.stop(signal);
  }

  async restart(signal?: NodeJS.Signals) {
    await this.stop(signal);
    await this.start();
  }

  /** Opens one of the room's links, without a service worker, as over plain HTTP. An uncaught error in the page fails the test. */
  async visit(link: string, options = {}) {
    const network = new Network(this.port);
    const url = new URL(link);
    await network.open();
    if (url.port === `${this.port}`) url.port = `${network.port}`;
    const page = await (await this.browser.newContext({ serviceWorkers: "block", ...options })).newPage();
    page.on("pageerror", (error) => this.errors.push(error));
    const visitor = new Visitor(page, network);
    this.visitors.push(visitor);
    await page.goto(url.href);
    return visitor;
  }

  teacher(options = {}) {
    return this.visit(this.teacherLink, options);
  }

  /** Fills in the name and joins. */
  async learner(name: string, options = {}) {
    const visitor = await this.visit(this.learnersLink, options);
    await visitor.page.getByRole("textbox", { name: "Your name" }).fill(name);
    await visitor.page.getByRole("button", { name: "Join", exact: true }).click();
    return visitor;
  }

  async close() {
    for (const { page, network } of this.visitors) {
      await page.context().close();
      network.close();
    }
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }
}

export const test = base.extend<{ room: RoomServer }>({
  room: async ({ browser }, use) => {
    const room = new RoomServer(browser);
    await room.start();
    await use(room);
    await room.close();
    expect(room.errors).toEqual([]);
  },
});
