import { withLargerHeap } from "./heap";

const USAGE = `Usage: blue-playground [COMMAND]

  serve [--port N] [--host [ADDRESS]]   serve the playground (the default)
      [--room]                          with a live room for a teacher and learners
      [--new-room] [--room-file FILE]   start the room afresh; keep it in this file
      [--public-url URL]                print the room's links for a reverse proxy at this address
  run [--results] FILE                  run an .exs script or a .livemd notebook
      [--branch-seconds N]              stop a branching section that is still running after this long
  trace [--json] FILE                   run it, and print each expression with its value
  desugar [--json] FILE                 print the ladder from sugar to quoted term
  check FILE...                         verify the exercises of lessons
  batch                                 answer notebooks as JSON lines, on standard input and output

FILE may be - for standard input.
run and check take --files PATH, once for each file or folder that the code may read.`;

/** A process that had to wait for a common module would be overtaken by others. */
const withEngine: typeof withLargerHeap = (command) =>
  withLargerHeap(async () => {
    await (await import("../engine/stdlib")).fetchCommonModules();
    return command();
  });

/** Each command loads only what it needs. One that gives no exit code keeps running. */
const COMMANDS = new Map<string, (args: string[]) => Promise<number | void>>([
  ["serve", async (args) => (await import("./serve")).serve(args)],
  ["run", (args) => withEngine(async () => (await import("./run")).run(args))],
  ["trace", (args) => withEngine(async () => (await import("./trace")).trace(args))],
  ["desugar", async (args) => (await import("./desugar")).desugar(args)],
  ["check", (args) => withEngine(async () => (await import("./check")).check(args))],
  ["batch", () => withEngine(async () => (await import("./batch")).batch())],
]);

const args = process.argv.slice(2);
const name = args.length === 0 || args[0].startsWith("-") ? "serve" : args.shift()!;
const command = COMMANDS.get(name);

// The reader of a pipe, such as `head`, may leave early.
process.stdout.on("error", () => process.exit(1));

try {
  if (name === "help" || args.includes("--help") || args.includes("-h")) console.log(USAGE);
  else if (!command) throw new Error(`There is no command "${name}".\n\n${USAGE}`);
  else process.exitCode = (await command(args)) ?? undefined;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
