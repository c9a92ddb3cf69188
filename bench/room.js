// A room on localhost: `serve --room` in a process of its own, and a teacher and a class in this one.
import { once, setMaxListeners } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runnerImport } from "vite";
import { spawnRoom } from "../test/support/room-process.js";
import { inUnits, median, percentile, repeat, table } from "./figures.js";

const load = async (path) => (await runnerImport(path, { logLevel: "silent" })).module;
const { RoomClient } = await load("./test/support/room-client.ts");

const [LEARNERS, TASKS, STEPS] = [300, 40, 20];
const STEP_PAUSE_MS = 100;
/** Each learner sends an answer this often, which is far busier than a real class, and a page's heartbeat. */
const REPORT_MS = 2000;
const ANSWER = JSON.stringify({ source: "quote do: if(unquote(test), do: nil, else: “block”)\n".repeat(8) });

/** All of the lessons as one, which is about the longest notebook that anyone teaches from. */
const NOTEBOOK = readdirSync("public/lessons")
  .filter((name) => name.endsWith(".livemd"))
  .map((name) => readFileSync(join("public/lessons", name), "utf8"))
  .join("\n");

const KINDS = {
  "A slide or a tool's step": () => ({}),
  "A keystroke": (step) => ({ notebook: NOTEBOOK.replace("\n\n", `\n${"x".repeat(step)}\n`) }),
  "Another notebook": (step) => ({ notebook: `${step}${NOTEBOOK}${step}` }),
};

/**
 * From here on the learner only notes when a change to the stage has come. In a room each reads it on a computer
 * of their own, and here they would wait for each other.
 */
function listenOnly(learner) {
  const stage = Buffer.from('{"type":"stage"');
  learner.socket.removeAllListeners("message").on("message", (data) => {
    if (stage.equals(data.subarray(0, stage.length))) learner.emit("stage", performance.now());
  });
}

/** The time from the teacher's sending until 95% of the learners have all of the message. */
async function timeStep(teacher, learners, parts) {
  const signal = AbortSignal.timeout(30_000);
  setMaxListeners(0, signal);
  const arrivals = Promise.all(learners.map((learner) => once(learner, "stage", { signal })));
  const start = performance.now();
  teacher.show({ ...parts, place: String(start) });
  const times = (await arrivals).map(([time]) => time - start);
  await sleep(STEP_PAUSE_MS);
  return percentile(times, 0.95);
}

async function keepWorking(learner, index, signal) {
  for (let task = 0; task < TASKS; task++) learner.report(`task ${task}`, ANSWER);
  await sleep((index / LEARNERS) * REPORT_MS);
  for (let round = 0; !signal.aborted; round++) {
    learner.report(`task ${round % TASKS}`, `${round}${ANSWER}`);
    learner.send({ type: "ping" });
    await sleep(REPORT_MS);
  }
}

async function teach({ learnersLink, key }) {
  const teacher = await RoomClient.lead(learnersLink, key);
  teacher.show({ notebook: NOTEBOOK });
  await teacher.verdict();
  const learners = await Promise.all(
    Array.from({ length: LEARNERS }, (_, index) => RoomClient.join(learnersLink, `Learner ${index}`)),
  );
  // One more learner, who never reads.
  (await RoomClient.join(learnersLink, "Asleep")).socket.pause();
  learners.forEach(listenOnly);
  const lesson = new AbortController();
  const working = learners.map((learner, index) => keepWorking(learner, index, lesson.signal));
  try {
    await teacher.until(() =>
      learners.every(({ self }) => teacher.learners.get(self.id)?.reports.size === TASKS),
    );
    const times = {};
    for (const [kind, partsAt] of Object.entries(KINDS))
      times[kind] = await repeat(STEPS, (step) => timeStep(teacher, learners, partsAt(step + 1)));
    return times;
  } finally {
    lesson.abort();
    await Promise.all(working);
  }
}

export async function measureRoom() {
  const folder = mkdtempSync(join(tmpdir(), "blue-bench-"));
  const server = await spawnRoom(
    [process.execPath, "--import", "./bench/peak-memory.js", "bin/blue-playground.js"],
    ["--port", "0", "--room-file", join(folder, "room.json")],
  );
  let times, printed;
  try {
    times = await teach(server);
  } finally {
    printed = await server.stop();
    rmSync(folder, { recursive: true });
  }
  const { peakKilobytes } = JSON.parse(printed.trim().split("\n").at(-1));
  const [step, key, notebook] = Object.values(times);
  return {
    details: table([
      [`To 95% of ${LEARNERS} learners`, "Median", "Slowest"],
      ...Object.entries(times).map(([kind, all]) => [
        kind,
        inUnits(median(all), "ms"),
        inUnits(Math.max(...all), "ms"),
      ]),
    ]),
    figures: [
      {
        name: `A step or a key reaches 95% of ${LEARNERS} learners: the slowest`,
        value: Math.max(...step, ...key),
        unit: "ms",
        target: 200,
      },
      { name: "The same for another notebook: median", value: median(notebook), unit: "ms" },
      {
        name: "The room's server: peak memory",
        value: (peakKilobytes * 1024) / 1e6,
        unit: "MB",
        target: 200,
      },
    ],
  };
}
