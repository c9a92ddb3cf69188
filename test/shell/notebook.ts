import { onTestFinished } from "vitest";
import { Shell } from "../../src/engine/shell";

/** A shell that has run these cells. `ids` has the last one first. */
export async function shellAfter(...sources) {
  const shell = new Shell({ emit() {}, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  const ids = [];
  let outcome;
  for (const [index, source] of sources.entries()) {
    outcome = await shell.run({ cellId: `cell ${index}`, number: index + 1, source, above: [...ids] });
    ids.unshift(`cell ${index}`);
  }
  return { shell, ids, outcome };
}
