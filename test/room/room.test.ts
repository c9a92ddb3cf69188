import { once } from "node:events";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { LIMITS } from "../../src/room/protocol";
import { applyChange, changeBetween } from "../../src/room/stage";
import { RoomClient } from "../support/room-client";
import { emptyRoom, KEY, startServer } from "./server";

const token = (name) => `the token of ${name}`;

describe("the stage", () => {
  it("arrives whole through any changes, also those that split a character", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "b", "😀", "😁", "\ud83d") });
    const stage = fc.record({ notebook: text, place: text }, { requiredKeys: [] });
    const overTheWire = (change) => JSON.parse(Buffer.from(JSON.stringify(change)).toString());
    fc.assert(
      fc.property(stage, stage, (before, after) => {
        expect(applyChange(before, overTheWire(changeBetween(before, after)))).toEqual(after);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("reaches a latecomer whole, and a keystroke as a few bytes", async () => {
    const { lead, join } = await startServer();
    const teacher = await lead();
    const half = "x".repeat(50_000);
    teacher.show({ notebook: half + half, place: "3" });
    await teacher.verdict();
    const ada = await join("Ada");
    expect(ada.stage).toEqual({ notebook: half + half, place: "3" });
    teacher.show({ notebook: `${half}!${half}`, place: undefined });
    await ada.until(() => ada.stage.place === undefined);
    expect(ada.stage).toEqual({ notebook: `${half}!${half}` });
    expect(ada.heard.at(-1).length).toBeLessThan(100);
  });

  it("is not garbled by two tabs of the teacher", async () => {
    const { lead, room } = await startServer();
    const [first, second] = [await lead(), await lead()];
    for (const [tab, notebook] of [
      [first, "one two"],
      [second, "three"],
      [first, "one and two"],
    ]) {
      tab.show({ notebook });
      await tab.verdict();
      expect(room.stage.notebook).toBe(notebook);
    }
    expect(first.teachers).toBe(2);
    second.socket.close();
    await first.until(() => first.teachers === 1);
  });

  it("goes on while one learner reads nothing, who then gets the latest and no backlog", async () => {
    const { lead, join, sockets } = await startServer();
    const [teacher, slow, quick] = [await lead(), await join("Slow"), await join("Quick")];
    slow.socket.pause();
    const steps = 60;
    for (let step = 0; step < steps; step++) {
      teacher.show({ notebook: String(step % 10).repeat(500_000), place: String(step) });
      await quick.until(() => quick.stage.place === String(step));
    }
    expect(Math.max(...[...sockets].map((socket) => socket.writableLength))).toBeLessThan(600_000);
    slow.socket.resume();
    await slow.until(() => slow.stage.place === String(steps - 1));
    expect(slow.stage).toEqual(quick.stage);
    expect(slow.heard.length).toBeLessThan(steps / 2);
  });
});

describe("who may do what", () => {
  it.each(["", KEY.slice(0, -1), `${KEY}0`, KEY.toUpperCase()])(
    "tells nothing to the key %j",
    async (key) => {
      const { lead, join } = await startServer();
      await join("Ada");
      expect((await lead(key)).heard).toEqual(['{"type":"refused","cause":"key"}']);
    },
  );

  it("lets neither a learner nor a stranger do what the teacher does", async () => {
    const { link, join, room } = await startServer();
    const ada = await join("Ada");
    ada.send({ type: "help", help: { askedAt: 1, source: "1" } });
    await ada.verdict();
    for (const message of [
      { type: "stage", change: { notebook: [0, "mine", 0] } },
      { type: "remove", learner: ada.self.id },
      { type: "helped", learner: ada.self.id, askedAt: 1 },
    ])
      for (const client of [await join("Eve"), await RoomClient.connect(link)]) {
        client.send(message);
        expect(await client.verdict()).toBe("malformed");
      }
    expect(room.stage).toEqual({});
    expect(room.learners.get(ada.self.id)).toMatchObject({ online: true, help: { askedAt: 1 } });
  });

  it("shows a learner's work to the teacher, and to no other learner", async () => {
    const { lead, join } = await startServer();
    const [teacher, ada, eve] = [await lead(), await join("Ada"), await join("Eve")];
    ada.report("__proto__", "secret answer");
    ada.send({ type: "help", help: { askedAt: 1, source: "secret cell" } });
    await teacher.until(() => teacher.learners.get(ada.self.id)?.help);
    expect([...teacher.learners.get(ada.self.id).reports]).toEqual([["__proto__", "secret answer"]]);
    teacher.show({ projected: "secret answer", place: "1" });
    await eve.until(() => eve.stage.place);
    for (const { heard } of [eve, await join("Late")]) {
      expect(heard.join()).not.toMatch(/secret|Ada/);
      expect(heard.join()).not.toContain(KEY);
    }
    expect(teacher.heard.join()).not.toContain(token("Ada"));
  });

  it("takes nobody for another by their id or their name", async () => {
    const { join, room } = await startServer();
    const ada = await join("Ada");
    const eve = await join("Ada", ada.self.id);
    eve.send({ type: "report", task: "t", report: "wrong", learner: ada.self.id, id: ada.self.id });
    await eve.verdict();
    expect(room.learners.get(ada.self.id).reports.size).toBe(0);
    expect(eve.self.name).toBe("Ada (2)");
    expect((await join(" a\u200bDA\u202e\n")).self.name).toBe("a\u200bDA (3)");
    room.remove(ada.self.id);
    expect((await join("Ada", ada.self.id)).self.name).toBe("Ada (2)");
  });

  it.each(["=1+1", "<b>Zoë</b>", "李", "👩‍🔬"])("keeps the name %s as it is", async (name) => {
    expect((await (await startServer()).join(name)).self.name).toBe(name);
  });

  it("removes a learner from every tab, for good", async () => {
    const { lead, join } = await startServer();
    const tabs = [await join("Eve"), await join("Eve")];
    const teacher = await lead();
    teacher.send({ type: "remove", learner: tabs[0].self.id });
    await teacher.until(() => teacher.learners.size === 0);
    for (const tab of tabs) expect(await tab.verdict()).toBe("removed");
    expect((await join("Not Eve", token("Eve"))).refusal).toBe("removed");
  });

  it("ends a call for help once, whichever side repeats itself", () => {
    const room = emptyRoom();
    const id = room.join(token("Ada"), "Ada");
    room.askForHelp(id, { askedAt: 1, source: "" });
    room.markHelped(id, 1);
    room.askForHelp(id, { askedAt: 1, source: "" });
    expect(room.learners.get(id).help).toBeUndefined();
    room.askForHelp(id, { askedAt: 2, source: "" });
    room.markHelped(id, 1);
    expect(room.learners.get(id).help.askedAt).toBe(2);
  });

  it("opens its socket to its own origin, and to the one that a pass names", async () => {
    const { link, port } = await startServer();
    const answer = await fetch(`${link}/pass?origin=https://school.test`);
    expect(answer.headers.has("access-control-allow-origin")).toBe(false);
    const withPass = `${link}?pass=${(await answer.json()).pass}`;
    await RoomClient.connect(link, { origin: `http://127.0.0.1:${port}` });
    await RoomClient.connect(withPass, { origin: "https://school.test" });
    for (const origin of [
      "https://other.test",
      "null",
      "http://127.0.0.1",
      `http://127.0.0.1:${port}.other.test`,
    ])
      for (const address of [link, withPass])
        await expect(RoomClient.connect(address, { origin })).rejects.toThrow("403");
  });

  it("leads a mistyped link to the room, and has none without --room", async () => {
    const { link } = await startServer();
    for (const typed of [link, `${link}/`, `${link}.`, link.replace("room", "Room")]) {
      const response = await fetch(typed);
      expect([response.url, await response.text()]).toEqual([link, "the page"]);
    }
    expect((await fetch((await startServer(null)).link)).status).toBe(404);
  });
});

describe("limits", () => {
  afterEach(() => vi.useRealTimers());

  const long = (length) => "x".repeat(length);

  it.each([
    ["text that is no JSON", "malformed", (eve) => eve.socket.send("{")],
    ["a binary message", "malformed", (eve) => eve.socket.send(Buffer.from('{"type":"ping"}'))],
    ["too long a report", "malformed", (eve) => eve.report("t", long(LIMITS.report + 1))],
    ["too large a message", "size", (eve) => eve.report("t", long(LIMITS.learnerMessageBytes))],
    ["a message that never ends", "size", (eve) => eve.socket.send(long(1_000_000), { fin: false })],
    ["a flood", "rate", (eve) => Array.from({ length: 2000 }, () => eve.report("t", "again"))],
    ["a flood of control frames", "rate", (eve) => Array.from({ length: 2000 }, () => eve.socket.pong())],
    ["too many tasks", "storage", (eve) => Array.from({ length: 301 }, (_, n) => eve.report(`${n}`, ""))],
    [
      "too much work",
      "storage",
      (eve) => Array.from({ length: 20 }, (_, n) => eve.report(`${n}`, long(30_000))),
    ],
  ])("refuses only the learner who sends %s", async (_, cause, misbehave) => {
    const { lead, join } = await startServer();
    const [teacher, ada, eve] = [await lead(), await join("Ada"), await join("Eve")];
    misbehave(eve);
    await eve.until(() => eve.refusal);
    expect(eve.refusal).toBe(cause);
    teacher.show({ place: "next" });
    await ada.until(() => ada.stage.place === "next");
    await teacher.until(() => teacher.learners.get(eve.self.id)?.online === false);
  });

  it("takes the longest report in any characters", async () => {
    const ada = await (await startServer()).join("Ada");
    for (const task of ["a", "b", "c"]) ada.report(task, "\0".repeat(LIMITS.report));
    expect(await ada.verdict()).toBeUndefined();
  });

  it("refuses a long greeting, a blank name, a guessable token and another version", async () => {
    const { link, join } = await startServer();
    expect((await join(long(5000))).refusal).toBe("size");
    expect((await join(" \u200b")).refusal).toBe("malformed");
    expect((await join("Ada", "1")).refusal).toBe("malformed");
    expect((await RoomClient.greet(link, { type: "lead", key: KEY, version: 2 })).refusal).toBe("version");
  });

  it("lets its own people into a full room, and gives away only an unused seat", async () => {
    const { lead, join, room } = await startServer();
    const ids = Array.from({ length: LIMITS.learners }, (_, n) => room.join(token(n), `${n}`));
    room.report(ids[0], "t", "work");
    room.leave(ids[0]);
    expect((await join("Late")).refusal).toBe("full");
    expect((await join("7")).isWelcomed).toBe(true);
    expect((await lead()).learners.size).toBe(LIMITS.learners);
    room.leave(ids[1]);
    expect((await join("Late")).isWelcomed).toBe(true);
    expect(ids.filter((id) => !room.learners.has(id))).toEqual([ids[1]]);
  });

  it("keeps a share for each learner when others have filled the room, and gives the teacher all of it", async () => {
    const { lead, room } = await startServer();
    const fill = () => {
      for (let n = 0; n < LIMITS.learners; n++)
        for (let task = 0; task < 10; task++)
          room.report(room.join(token(n), `${n}`), `${task}`, long(30_000));
    };
    expect(fill).toThrow("storage");
    const ada = room.join(token("Ada"), "Ada");
    room.report(ada, "t", long(LIMITS.assuredReports - 1));
    const teacher = await lead();
    expect(teacher.learners.size).toBe(room.learners.size);
    expect(teacher.learners.get(ada).reports.size).toBe(1);
    expect(Math.max(...teacher.heard.map((message) => message.length))).toBeLessThan(1_000_000);
  });

  it("makes way for a new tab, and for a learner behind idle connections", async () => {
    const { link, join } = await startServer();
    const idle = [];
    for (let n = 0; n < LIMITS.strangers; n++) idle.push(await RoomClient.connect(link));
    const tabs = [];
    for (let n = 0; n <= LIMITS.tabs; n++) tabs.push(await join("Ada"));
    expect(await idle[0].verdict()).toBe("busy");
    expect(await tabs[0].verdict()).toBe("tabs");
    expect(await tabs[1].verdict()).toBeUndefined();
  });

  it("lets go of a connection that never greets, and of one that has gone silent", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    const { link, join, room } = await startServer();
    const [stranger, awake, asleep] = [await RoomClient.connect(link), await join("A"), await join("B")];
    asleep.socket.pause();
    for (let beat = 0; beat < 3; beat++) {
      vi.advanceTimersByTime(10_000);
      await once(awake.socket, "ping");
      await awake.verdict();
    }
    expect(await stranger.verdict()).toBe("busy");
    expect([...room.learners.values()].map(({ online }) => online)).toEqual([true, false]);
  });
});
