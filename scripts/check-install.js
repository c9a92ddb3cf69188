// `npm run test:install`: installs the package outside the checkout, from a tarball and from a git URL
// (so, from the last commit), and tries `serve`, a room and `run` in each.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { spawnRoom } from "../test/support/room-process.js";
import { ensurePackages, root, run } from "./setup.js";

const binOf = (project) => join(project, "node_modules", ".bin", "blue-playground");

async function addressOf(server) {
  for await (const line of createInterface({ input: server.stdout })) {
    const address = /http:\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error("`serve` ended without printing an address.");
}

async function checkServe(project) {
  const server = spawn(binOf(project), ["--port", "0"], {
    cwd: project,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const address = await addressOf(server);
    const get = async (path) => {
      const response = await fetch(new URL(path, address));
      assert.equal(response.status, 200, path);
      return response.text();
    };
    assert.match(await get(""), /<title>Blue Playground/);
    // The service worker lists every file that the app needs.
    const files = [...(await get("sw.js")).matchAll(/url"?:\s*"([^"]+)"/g)].map(([, path]) => path);
    assert.ok(
      files.some((path) => path.includes("worker")) && files.some((path) => path.endsWith(".livemd")),
    );
    for (const path of files) await get(path);
  } finally {
    server.kill();
  }
}

async function checkRoom(project) {
  const { runnerImport } = await import("vite");
  const { RoomClient } = (await runnerImport(join(root, "test/support/room-client.ts"))).module;
  const flags = ["--port", "0", "--room-file", join(project, "room.json")];
  const { learnersLink, key, stop } = await spawnRoom([binOf(project)], flags);
  try {
    assert.match(await (await fetch(learnersLink)).text(), /<title>Blue Playground/);
    const teacher = await RoomClient.lead(learnersLink, key);
    teacher.show({ place: "here" });
    await teacher.verdict();
    assert.equal((await RoomClient.join(learnersLink, "Ada")).stage.place, "here");
  } finally {
    await stop();
  }
}

function checkRun(project) {
  writeFileSync(join(project, "sum.exs"), "IO.puts(blue (Enum.sum; [20, 22]))\n");
  const args = ["--no", "blue-playground", "run", "sum.exs"];
  assert.match(execFileSync("npx", args, { cwd: project, encoding: "utf8" }), /^42$/m);
}

ensurePackages();
const scratch = mkdtempSync(join(tmpdir(), "blue-playground-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
run("npm", ["pack", "--loglevel=warn", "--pack-destination", scratch]);
const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(root)}` };

for (const [name, source] of Object.entries(sources)) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{"private": true}\n');
  run("npm", ["install", "--no-audit", "--no-fund", source], { cwd: project });
  await checkServe(project);
  await checkRoom(project);
  checkRun(project);
  console.log(`Installed from ${name}: serve, a room and run work.`);
}
