import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Door } from "../../src/cli/room/door";
import { Hub } from "../../src/cli/room/hub";
import { Room } from "../../src/cli/room/room";
import { createAppServer, listen } from "../../src/cli/serve";
import { RoomClient } from "../support/room-client";

export const KEY = "0123456789abcdef0123456789abcdef";

export const emptyRoom = () => new Room({ key: KEY, stage: {}, learners: [], removed: [] });

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "blue-room-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A server of a tiny app, for the length of one test. `room` is `null` for one without a room. */
export async function startServer(room = emptyRoom()) {
  const root = scratchFolder();
  mkdirSync(join(root, "assets"));
  writeFileSync(join(root, "index.html"), "the page");
  writeFileSync(join(root, "assets/page.js"), "0123456789".repeat(100));
  const door = room && new Door(KEY, new Hub(room, "http://printed.test/room", () => true));
  const server = createAppServer(root, room ? () => door : undefined);
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket));
  const port = await listen(server, "127.0.0.1", 0);
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const link = `http://127.0.0.1:${port}/room`;
  return {
    root,
    room,
    port,
    link,
    sockets,
    lead: (key = KEY) => RoomClient.lead(link, key),
    join: (name, token) => RoomClient.join(link, name, token),
  };
}
