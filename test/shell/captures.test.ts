import { expect, it, onTestFinished } from "vitest";
import { Shell } from "../../src/engine/shell";

it("a capture that Stop cuts short gives the output back", async () => {
  let printed = "";
  const emit = (_cellId, event) => {
    if (event.type === "output") printed += event.text;
    else if (event.waiting) setImmediate(() => shell.stop());
  };
  const shell = new Shell({ emit, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  const run = (source) => shell.run({ cellId: "cell", number: 1, source, above: [] });

  const stopped = await run(`
    import ExUnit.{CaptureIO, CaptureLog}
    capture_log(fn -> capture_io(:stderr, fn -> capture_io(fn -> receive do: (:never -> :ok) end) end) end)`);
  expect(stopped).toEqual({ status: "stopped" });
  await run(`require Logger; IO.puts("out"); IO.puts(:stderr, "err"); Logger.info("log")`);
  expect(printed).toMatch(/^out\nerr\n.*\[info\] log\n$/);
});
