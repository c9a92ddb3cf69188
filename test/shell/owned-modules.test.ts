import { expect, onTestFinished, test } from "vitest";
import { Shell } from "../../src/engine/shell";

/** Cells are numbered from 1, and `run` gives the value or the error's kind, after any warning's first words. */
function notebook() {
  let warnings = [];
  const emit = (_, { type, message }) => type === "warning" && warnings.push(message.split(" (")[0]);
  const shell = new Shell({ emit, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  async function run(number, source) {
    warnings = [];
    const above = Array.from({ length: number - 1 }, (_, index) => `${number - 1 - index}`);
    const { text, failure } = await shell.run({ cellId: `${number}`, number, source, above });
    return [...warnings, text ?? failure.kind].join(": ");
  }
  return { shell, run };
}

const version = (value) => `defmodule A do def f, do: ${value} end; A.f()`;

test("a cell that runs again starts without its modules", async () => {
  const { run } = notebook();
  await run(1, `defmodule B do defmodule Inner do end end; ${version(1)}`);
  expect(await run(1, version(2))).toBe("2");
  expect(await run(2, "Enum.map([A, B, B.Inner], &Code.ensure_loaded?/1)")).toBe("[true, false, false]");
  await run(1, "defmodule A do oops");
  expect(await run(2, "A.f()")).toBe("UndefinedFunctionError");
});

test("a deleted cell takes its implementations of protocols along", async () => {
  const { shell, run } = notebook();
  await run(1, "defprotocol P do def f(x) end");
  await run(2, "defimpl P, for: Atom do def f(_), do: 1 end");
  expect(await run(3, "P.f(:a)")).toBe("1");
  shell.forget("2");
  expect(await run(3, "P.f(:a)")).toBe("Protocol.UndefinedError");
});

test("redefining another cell's module warns each time, and only there", async () => {
  const { shell, run } = notebook();
  for (let round = 0; round < 2; round++) {
    expect(await run(1, version(1))).toBe("1");
    expect(await run(2, version(2))).toBe("redefining module A: 2");
    expect(await run(2, version(3))).toBe("redefining module A: 3");
  }
  shell.forget("2");
  expect(await run(3, "A.f()")).toBe("1");
});
