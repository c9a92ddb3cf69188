// A recorded run must be the plain run: the same value, output, warnings and stack trace.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Shell } from "../../src/engine/shell";
import { PRELUDE, expression, program } from "../compile/programs.js";

async function observe(cells, isRecorded) {
  const seen = [];
  const shell = new Shell({
    emit: (_cellId, event) => seen.push(event),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  for (const [index, source] of cells.entries()) {
    const request = { cellId: `${index}`, number: index + 1, source, above: [`${index - 1}`] };
    seen.push(await shell.run({ ...request, isRecorded: isRecorded && index === cells.length - 1 }));
  }
  const steps = (await shell.steps(`${cells.length - 1}`))?.steps;
  shell.close();
  return { seen, steps };
}

const PRINTING = PRELUDE.replace("def t(n, value) do", "$&\n    IO.write([inspect(n), ?\\s])");
const choices = fc.noBias(fc.infiniteStream(fc.noBias(fc.nat())));
const expressions = choices.map((stream) => expression((limit) => stream.next().value % limit, 3));

test("a recorded program gives the value and the output of a plain one", () =>
  fc.assert(
    fc.asyncProperty(expressions, async (code) => {
      const cells = [PRINTING, program(code)];
      const { seen, steps } = await observe(cells, true);
      expect(seen).toEqual((await observe(cells, false)).seen);
      expect(steps.at(-1)).toMatchObject({ kind: "value", value: seen.at(-1).text, depth: 0 });
    }),
    { seed: 13, numRuns: 25 },
  ));

test("so does a function of a cell above, with its errors and their stack traces, and each print has its step", () =>
  fc.assert(
    fc.asyncProperty(expressions, fc.nat(3), async (code, a) => {
      const above = `defmodule P do\n  def go(a, b), do: ${code}\nend\nProcess.put(:log, [])`;
      const cells = [PRINTING, above, `[P.go(${a}, 2)]`];
      const { seen, steps } = await observe(cells, true);
      expect(seen).toEqual((await observe(cells, false)).seen);
      expect(steps.at(-1).kind).toBe(seen.at(-1).status === "error" ? "raise" : "value");
      const printing = steps.filter(({ output }) => output.length > 0);
      expect(printing.filter(({ source }) => !source.startsWith("IO.write"))).toEqual([]);
      expect(printing.map(({ output }) => output[0].text)).toEqual(
        seen.filter(({ type }) => type === "output").map(({ text }) => text),
      );
    }),
    { seed: 14, numRuns: 40 },
  ));
