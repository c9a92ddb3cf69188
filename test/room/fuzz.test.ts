// An error that would end `serve` is uncaught here too, and fails the run.
import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { runs, timeout } from "../formats/notebooks";
import { RoomClient } from "../support/room-client";
import { KEY, startServer } from "./server";

vi.setConfig({ testTimeout: timeout });

afterEach(() => vi.restoreAllMocks());

const bytes = fc.uint8Array({ maxLength: 40 }).map((array) => Buffer.from(array).toString("latin1"));
const madeOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: odd, weight: 1 });
const among = (...choices) => mostly(fc.constantFrom(...choices), bytes);

const offset = fc.constantFrom("", "0", "5", "10", "999", "1000", "-1", "1e3", "x", "9".repeat(20));
const path = fc.oneof(
  fc.constantFrom(
    "/",
    "/assets/page.js",
    "/room",
    "/room/pass?origin=%",
    "/room?pass=%00",
    "*",
    "//",
    "http://[",
  ),
  madeOf("/", "..", "%", "%00", "%2f", "%ff", "\\", "?", "#", "room", "assets", "é", "a".repeat(300)).map(
    (rest) => `/${rest}`,
  ),
);
const header = fc.oneof(
  { arbitrary: fc.tuple(offset, offset).map(([first, last]) => `Range: bytes=${first}-${last}`), weight: 4 },
  ...Object.entries({
    Range: ["bytes=0-1,3-4", "bytes", "-", "lines=1-2"],
    "Accept-Encoding": ["br", "gzip", ""],
    "If-None-Match": ["*"],
    Origin: ["null", "http://[", ""],
    Host: ["", "[", "a b"],
    Expect: ["100-continue", "more"],
    "Content-Length": ["5", "-1", "9".repeat(20)],
    "Transfer-Encoding": ["chunked"],
    "Sec-WebSocket-Protocol": ["a, a", ","],
    "Sec-WebSocket-Extensions": ["permessage-deflate; =", ";"],
    "Sec-WebSocket-Version": ["8", "0"],
  }).map(([name, values]) => among(...values).map((value) => `${name}: ${value}`)),
);
const UPGRADE = [
  "Connection: Upgrade",
  "Upgrade: websocket",
  "Sec-WebSocket-Version: 13",
  `Sec-WebSocket-Key: ${Buffer.alloc(16).toString("base64")}`,
];
const upgrade = fc.oneof(fc.constant([]), fc.constant(UPGRADE), fc.subarray(UPGRADE));
const method = mostly(fc.constant("GET"), among("HEAD", "POST", "CONNECT", "OPTIONS"));
const request = fc
  .tuple(
    method,
    mostly(path, bytes),
    upgrade,
    fc.array(header, { maxLength: 3 }),
    mostly(fc.constant(""), bytes),
  )
  .map(([verb, target, upgrading, headers, rest]) =>
    [`${verb} ${target} HTTP/1.1`, "Host: here", ...upgrading, ...headers, "", rest].join("\r\n"),
  );

/** Sends `text`, and ends the connection politely, at once, or at the first byte of an answer. */
async function sendRaw(port, text, ending) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "connect");
  await new Promise((resolve) => socket.write(text, "latin1", resolve));
  if (ending === "reset") socket.resetAndDestroy();
  else socket.end().on("data", () => ending === "abort" && socket.destroy());
  await closed;
}

const ending = fc.constantFrom("end", "reset", "abort");

it.each([
  ["with", undefined],
  ["without", null],
])("answers after any requests, %s a room", async (_, room) => {
  const { port } = await startServer(room);
  await fc.assert(
    fc.asyncProperty(fc.array(request, { minLength: 1, maxLength: 3 }), ending, (requests, how) =>
      sendRaw(port, requests.join(""), how),
    ),
    runs,
  );
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toBe("the page");
});

it("goes on after any bytes in place of frames", async () => {
  const { port, join } = await startServer();
  const ada = await join("Ada");
  const opening = ["GET /room HTTP/1.1", "Host: here", ...UPGRADE, "", ""].join("\r\n");
  // With a mask of zeros, a payload stands for itself.
  const frame = fc
    .tuple(among("\x81", "\x82", "\x01", "\x80", "\x88", "\x89", "\x8a"), bytes)
    .map(([start, payload]) => `${start}${String.fromCharCode(0x80 + payload.length)}\0\0\0\0${payload}`);
  await fc.assert(
    fc.asyncProperty(fc.array(mostly(frame, bytes), { maxLength: 4 }), ending, (frames, how) =>
      sendRaw(port, opening + frames.join(""), how),
    ),
    runs,
  );
  expect(await ada.verdict()).toBeUndefined();
});

it("lets no messages of one client change another's work, nor a learner's the stage", async () => {
  const faults = vi.spyOn(console, "error");
  const { link, lead, join, room } = await startServer();
  const ada = await join("Ada");
  ada.report("t", "Ada's own");
  await ada.verdict();
  const before = room.learners.get(ada.self.id);

  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(undefined, -1, 2 ** 53, "__proto__"));
  const shaped = (model) =>
    fc.record(Object.fromEntries(Object.entries(model).map(([name, usual]) => [name, mostly(usual, odd)])));
  const [text, number, is] = [fc.string({ unit: "binary" }), mostly(fc.constant(0), fc.nat(3)), fc.constant];
  const splice = fc.tuple(mostly(number, odd), mostly(text, odd), mostly(number, odd));
  const messageAbout = (learner) =>
    fc.oneof(
      shaped({ type: is("lead"), version: is(1), key: text }),
      shaped({ type: is("join"), version: is(1), token: fc.oneof(text, learner), name: text }),
      shaped({ type: is("stage"), change: shaped({ notebook: splice, place: splice }) }),
      shaped({ type: is("helped"), learner, askedAt: number }),
      shaped({ type: is("remove"), learner }),
      shaped({ type: is("report"), task: text, report: text, learner }),
      shaped({ type: is("help"), help: shaped({ askedAt: number, source: text, cell: number, task: text }) }),
    );
  const linesAbout = (learner) =>
    fc.array(
      mostly(
        mostly(messageAbout(learner), odd).map((message) => JSON.stringify(message) ?? ""),
        fc.oneof(bytes, is("[".repeat(3000))),
      ),
      { minLength: 1, maxLength: 3 },
    );
  const enter = {
    stranger: () => RoomClient.connect(link),
    learner: () => join("Eve"),
    teacher: () => lead(KEY),
  };
  const visit = fc.oneof(
    fc.tuple(fc.constantFrom("stranger", "learner"), linesAbout(is(ada.self.id))),
    fc.tuple(is("teacher"), linesAbout(text)),
  );
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(visit, async ([role, lines]) => {
      const { stage } = room;
      const client = await enter[role]();
      for (const line of lines) client.socket.send(line);
      verdicts.add(await client.verdict());
      client.socket.terminate();
      if (role === "teacher") return;
      expect(room.stage).toBe(stage);
      expect(client.heard.join()).not.toContain("Ada's own");
    }),
    runs,
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([undefined, "malformed", "key"]));
  expect(room.learners.get(ada.self.id)).toBe(before);
  expect(faults).not.toHaveBeenCalled();
  await ada.until(() => ada.stage.notebook === room.stage.notebook && ada.stage.place === room.stage.place);
});
