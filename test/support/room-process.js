import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs `serve --room` by this command line, and resolves once it has printed its links. */
export async function spawnRoom([command, ...args], flags) {
  const child = spawn(command, [...args, "serve", "--room", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  let printed = "";
  const [, teacherLink, key, learnersLink] = await new Promise((resolve, reject) => {
    closed.then(() => reject(new Error("`serve --room` ended without printing its links.")), reject);
    child.stdout.setEncoding("utf8").on("data", (text) => {
      const links = /^Teacher: (\S+#key=(\S+))\nLearners: (\S+)\n/.exec((printed += text));
      if (links) resolve(links);
    });
  });
  /** By default as Ctrl+C does. Resolves to all that it printed. */
  async function stop(signal = "SIGINT") {
    child.kill(signal);
    await closed;
    return printed;
  }
  return { teacherLink, key, learnersLink, stop };
}
