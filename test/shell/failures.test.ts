import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Shell, entriesOf, entryText, messageOf } from "../../src/engine/shell";
import { shellAfter } from "./notebook";

const failureOf = async (...sources) => (await shellAfter(...sources)).outcome.failure;
const traceOf = (failure) =>
  entriesOf(failure).map((entry) => entryText(entry, (at) => `cell ${at.cellNumber}`));

/** How one function calls the next, and the entries that it leaves, innermost first. */
const LINKS = {
  waiting: [(next) => `[${next}()]`, (self) => [self]],
  tail: [(next) => `${next}()`, () => []],
  remote: [(next) => `{Chain.${next}()}`, (self) => [self]],
  paused: [(next) => `(Process.sleep(0); [${next}()])`, (self) => [self]],
  callback: [
    (next) => `[Enum.map([1], fn _ -> [${next}()] end)]`,
    (self) => [`anonymous fn/1 in ${self}`, self],
  ],
  unhandled: [(next) => `(try do ${next}() catch :other -> 1 after :ok end)`, (self) => [self]],
};

test("a trace lists exactly the functions that wait, however they call and wherever they pause", async () => {
  const chains = fc.array(fc.constantFrom(...Object.keys(LINKS)), { maxLength: 12 });
  const property = fc.asyncProperty(chains, fc.boolean(), async (links, pausesLast) => {
    const lines = links.map((link, index) => `def f${index}, do: ${LINKS[link][0](`f${index + 1}`)}`);
    lines.push(`def f${links.length}, do: (${pausesLast ? "Process.sleep(0)" : "self()"}; raise "end")`);
    const labels = [...links.map((link) => LINKS[link][1]), (self) => [self]];
    const expected = labels
      .map((label, index) =>
        label(`Chain.f${index}/0`).map((text) => `cell 1, line ${index + 2}, in ${text}`),
      )
      .reverse()
      .flat();
    const failure = await failureOf(`defmodule Chain do\n${lines.join("\n")}\nend`, "Chain.f0()");
    expect(traceOf(failure)).toEqual([...expected, "cell 2, line 1"]);
  });
  await fc.assert(property, { seed: 120, numRuns: 30 });
});

test("a trace ends after 100 waiting calls", async () => {
  const source =
    "defmodule Deep do\ndef a(0), do: throw(1)\ndef a(n), do: [b(n)]\ndef b(n), do: [a(n - 1)]\nend";
  expect((await failureOf(source, "Deep.a(100_000)")).trace).toHaveLength(101);
});

test("a macro that raises is named, with its own line and that of its call", async () => {
  const macro = 'defmodule Strict do\ndefmacro only(x) do\nunless is_atom(x), do: raise "no"\nend\nend';
  expect(traceOf(await failureOf(macro, "require Strict\nStrict.only(1)"))).toEqual([
    "cell 1, line 3, expanding macro: Strict.only/1",
    "cell 2, line 2",
  ]);
});

test.each([
  ["def f({:a, _}, 1), do: 1", "M.f({:b, 0}, 1)", "def f(-{:a, _}-, 1)"],
  ["def f(x, x), do: 1", "M.f(1, 2)", "def f(x, -x-)"],
  ["def f([x]) when x > 0, do: 1", "M.f([])", "def f(-[x]-) when -x > 0-"],
  [
    "def f(x) when is_integer(x) and (x > 9 or x < 0), do: 1",
    "M.f(5)",
    "def f(x) when is_integer(x) and (-x > 9- or -x < 0-)",
  ],
  ["def f(x) when hd(x) == 1 when is_map(x), do: 1", "M.f(1)", "def f(x) when -hd(x) == 1- when -is_map(x)-"],
  ["def f(x), do: g(x)\ndefp g(:a), do: 1", "M.f(1)", "defp g(-:a-)"],
  ["defmacro f(1, y), do: y", "require M; M.f(2, 3)", "defmacro f(-1-, y)"],
  ["def f, do: fn 1, _ -> 1 end", "M.f().(2, 2)", "fn -1-, _"],
])("%s shows why %s does not match", async (definition, call, clause) => {
  const failure = await failureOf(`defmodule M do\n${definition}\nend`, call);
  expect(messageOf(failure).split("\n").slice(-3)).toEqual([
    "Attempted function clauses (showing 1 out of 1):",
    "",
    `    ${clause}`,
  ]);
});

test("a fn that compares with a variable from around it marks nothing, as that value is gone", async () => {
  const failure = await failureOf("x = 1; (fn ^x, 1 -> 1 end).(1, 2)");
  expect([failure.kind, failure.tried]).toEqual(["FunctionClauseError", undefined]);
});

async function eventsOf(source) {
  const events = [];
  const shell = new Shell({
    emit: (_, event) => events.push(event),
    readLine: async () => {},
    defer: setImmediate,
  });
  onTestFinished(() => shell.close());
  return { events, outcome: await shell.run({ cellId: "cell", number: 1, source, above: [] }) };
}

test("a compile error that is rescued goes to standard error, and one that ends the cell does not", async () => {
  const rescued = await eventsOf('try do Code.eval_string("x", [], file: "a.ex") rescue _ -> 1 end');
  expect(rescued.events).toEqual([
    { type: "output", stream: "stderr", text: 'error: undefined variable "x"\n└─ a.ex:1\n\n' },
  ]);
  const { events, outcome } = await eventsOf('Code.eval_string("x", [], file: "a.ex")');
  expect([events, traceOf(outcome.failure)]).toEqual([[], ["a.ex:1", "cell 1, line 1"]]);
});

test.each([
  ["rescue KeyError -> :old", ":old", 1],
  ["catch :error, {:badkey, :name, nil} -> :old", ":old", 1],
  ["rescue KeyError -> :old; BadMapError -> :new", ":new", 0],
])("nil.name, which raised a KeyError in 1.18, under %s", async (handlers, text, warnings) => {
  const { events, outcome } = await eventsOf(`for x <- [nil, nil], do: (try do x.name ${handlers} end)`);
  expect(outcome.text).toBe(`[${text}, ${text}]`);
  expect(events.filter(({ message }) => message.includes("it raises BadMapError"))).toHaveLength(warnings);
});
