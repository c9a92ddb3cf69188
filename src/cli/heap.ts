// Elixir code makes many short-lived terms. In Node's small young generation, the garbage collector copies
// a long list several times while it is being built. Only a flag on Node's command line can enlarge it.
import { fork } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

const FLAGS = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

/** Runs `command` in a Node with a larger young generation, unless its size has been chosen already. */
export async function withLargerHeap(command: () => Promise<number>): Promise<number> {
  if (/semi.space.size/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`)) {
    // However the parent is killed, this process ends with it.
    process.on("disconnect", () => process.exit(1));
    process.channel?.unref();
    return command();
  }
  const child = fork(process.argv[1], process.argv.slice(2), { execArgv: [...process.execArgv, ...FLAGS] });
  // The command may have something left to print when it is asked to end.
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (signal === "SIGINT" || signal === "SIGTERM") process.kill(process.pid, signal);
  return code ?? 128 + constants.signals[signal];
}
