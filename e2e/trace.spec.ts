import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "./fixtures";

for (const signal of ["SIGINT", "SIGTERM"] as const)
  test(`trace prints the steps so far on ${signal}`, async () => {
    const child = spawn(process.execPath, ["bin/blue-playground.js", "trace", "--json", "-"]);
    const [printed, ended] = [text(child.stdout), once(child, "exit")];
    child.stdin.end("IO.puts(5 * 6)\nProcess.sleep(20_000)");
    await once(child.stderr, "data");
    child.kill(signal);
    expect(JSON.parse(await printed)[0]).toMatchObject({ source: "5 * 6", value: "30" });
    expect(await ended).toEqual([null, signal]);
  });
