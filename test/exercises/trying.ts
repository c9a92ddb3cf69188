import { onTestFinished } from "vitest";
import { Shell } from "../../src/engine/shell";

/** Tries answers below these cells. */
export function tryOutBelow(...sources) {
  const shell = new Shell({ emit() {}, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  return (answer, checks) => {
    const cells = [...sources, answer].map((source, index) => ({
      cellId: `${index}`,
      number: index + 1,
      source,
    }));
    return shell.trial({ owner: "test", cells, ...checks });
  };
}
