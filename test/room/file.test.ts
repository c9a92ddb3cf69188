import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { defaultRoomFile, RoomFile } from "../../src/cli/room/file";
import { scratchFolder } from "./server";

const FIXTURE = "test/fixtures/room-v1/room.json";
const HERE = "127.0.0.1:4300";
const frozen = readFileSync(FIXTURE, "utf8");

afterEach(() => vi.restoreAllMocks());

it("opens a room of version 1, in which tokens find their learners", async () => {
  const path = join(scratchFolder(), "room.json");
  copyFileSync(FIXTURE, path);
  const file = await RoomFile.open(path, HERE, false);
  const { room } = file;
  expect(room.key).toBe("0123456789abcdef0123456789abcdef");
  expect(room.stage).toEqual({ notebook: '{"title":"Sums"}', place: '{"cell":2}' });
  expect([...room.learners.values()]).toMatchObject([
    { name: "Zoë", online: false, help: { askedAt: 5, source: "1 +", cell: 2, task: "sum" } },
    { name: "=1+1", online: false, helped: 7 },
  ]);
  const { reports } = room.learners.get(room.join("the token of Zoë", "Zoë"));
  expect([...reports]).toEqual([["sum", '{"source":"1 + 2"}']]);
  expect(() => room.join("the token of Eve", "Eve")).toThrow("removed");
  await file.close();
});

it("keeps all of a room, for its owner's eyes only", async () => {
  const path = join(scratchFolder(), "new/room.json");
  const first = await RoomFile.open(path, HERE, false);
  const [ada, eve] = ["Ada", "Eve"].map((name) => first.room.join(`the token of ${name}`, name));
  first.room.report(ada, "t", 'half a character: \ud83d, "quoted"\n');
  first.room.leave(ada);
  first.room.remove(eve);
  first.room.show({ notebook: "1 + 1" });
  await first.close();
  const second = await RoomFile.open(path, HERE, false);
  expect(second.room.state).toEqual(first.room.state);
  expect(statSync(path).mode & 0o077).toBe(0);
  expect(readFileSync(path, "utf8")).not.toContain("the token of");
  await second.close();
  expect(readdirSync(join(path, ".."))).toEqual(["room.json"]);
});

it.each([
  ["empty", "", "The JSON is not valid"],
  ["cut short", frozen.slice(0, -20), "The JSON is not valid"],
  ["something else", '{"name": "my-project"}', '"format" must be'],
  ["newer", frozen.replace('"version":1', '"version":2'), "a newer Blue Playground"],
  ["without its key", frozen.replace(/"key":"\w+"/, '"key":""'), '"key" must be'],
  ["in another encoding", Buffer.from(frozen, "latin1"), "utf-8"],
])("leaves a file that is %s as it is, and sets it aside for a new room", async (_, content, cause) => {
  const folder = scratchFolder();
  const path = join(folder, "room.json");
  writeFileSync(path, content);
  await expect(RoomFile.open(path, HERE, false)).rejects.toThrow(cause);
  expect(readFileSync(path)).toEqual(Buffer.from(content));
  await (await RoomFile.open(path, HERE, true)).close();
  const aside = readdirSync(folder).find((name) => name !== "room.json");
  expect(readFileSync(join(folder, aside))).toEqual(Buffer.from(content));
});

it("says when it cannot write, keeps the last good file, and catches up", async () => {
  const said = vi.spyOn(console, "error").mockImplementation(() => {});
  const path = join(scratchFolder(), "room.json");
  const file = await RoomFile.open(path, HERE, false);
  const good = readFileSync(path, "utf8");
  // Unlike a permission, this stops root too.
  mkdirSync(`${path}.tmp`);
  await expect(RoomFile.open(path, HERE, false)).rejects.toThrow(`cannot be saved in ${path}`);
  file.room.show({ place: "later" });
  await vi.waitFor(() => expect(file.isSaving).toBe(false), 60_000);
  expect(said.mock.calls[0][0]).toContain(`cannot be saved in ${path}`);
  expect(readFileSync(path, "utf8")).toBe(good);
  rmdirSync(`${path}.tmp`);
  await vi.waitFor(() => expect(file.isSaving).toBe(true), 60_000);
  expect(readFileSync(path, "utf8")).toContain("later");
  await file.close();
});

it("does not let two servers share a file", async () => {
  expect(defaultRoomFile(4300)).not.toBe(defaultRoomFile(4301));
  const path = join(scratchFolder(), "room.json");
  const first = await RoomFile.open(path, HERE, false);
  await expect(RoomFile.open(path, "127.0.0.1:4301", true)).rejects.toThrow("Another server");
  await first.close();
  const moved = await RoomFile.open(path, "127.0.0.1:4301", false);
  expect(moved.room.key).toBe(first.room.key);
  await moved.close();
});
