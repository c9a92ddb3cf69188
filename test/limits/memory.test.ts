import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { Shell } from "../../src/engine/shell";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Counts as 50 MB but takes almost none, as JavaScript repeats a string without copying it. */
const BIG = 'String.duplicate("x", 50_000_000 + System.unique_integer([:positive]))';
const OUT_OF_MEMORY = "this needs more than 750 MB of memory";

/** The census hears only of collections, so this shell forces them. */
function openShell(host = {}) {
  const printed = [];
  const above = [];
  const notices = [];
  let turns = 0;
  const shell = new Shell({
    ...host,
    emit: (_cellId, event) =>
      event.type === "growing" ? notices.push(event.megabytes) : printed.push(event.text),
    readLine: async () => undefined,
    defer(callback) {
      if (++turns % 12 === 0) collectGarbage();
      setImmediate(callback);
    },
  });
  onTestFinished(() => shell.close());
  async function run(source) {
    const request = { cellId: `${above.length}`, number: above.length + 1, source, above: [...above] };
    above.unshift(request.cellId);
    const outcome = await shell.run(request);
    return outcome.text ?? outcome.failure.message;
  }
  return { run, printed, notices };
}

const forever = (step) => `Enum.each(Stream.iterate(0, &(&1 + 1)), fn n -> ${step}; n end)`;

const PILES = {
  "a list": `grow = fn grow, all -> grow.(grow, [${BIG} | all]) end; grow.(grow, [])`,
  "a list, at its end": `Enum.reduce(1..1_000_000, [], fn _, all -> all ++ [${BIG}] end)`,
  "a map's values": `Enum.reduce(1..1_000_000, %{}, &Map.put(&2, rem(&1 * 7919, 1_000_003), ${BIG}))`,
  "a map, of copies": `big = ${BIG}; Enum.reduce(1..1_000_000, %{}, &Map.put(&2, &1, big <> "#{&1}"))`,
  "a list that only the library holds": `Enum.map(1..1_000_000, fn _ -> ${BIG} end)`,
  "the shell's mailbox": forever(`send(self(), {:more, ${BIG}})`),
  "a table": `table = :ets.new(:pile, []); ${forever(`:ets.insert(table, {n, ${BIG}})`)}`,
  "an agent's state": `{:ok, pile} = Agent.start(fn -> [] end); ${forever(`Agent.update(pile, &[${BIG} | &1])`)}`,
  "a list, with pauses": `Enum.map(1..1_000_000, fn _ -> Process.sleep(1); ${BIG} end)`,
};

test.for(Object.entries(PILES))(
  "piling up in %s ends in an error, and frees the pile",
  async ([, source]) => {
    const { run } = openShell();
    await run("kept = 5");
    expect(await run(source)).toContain(OUT_OF_MEMORY);
    expect(await run(`kept + length(Enum.map(1..5, fn _ -> ${BIG} end))`)).toBe("10");
  },
);

test("a process that piles up after its cell has ended is reported there", async () => {
  const { run, printed } = openShell();
  expect(await run(`spawn(fn -> Process.sleep(20); ${PILES["a list"]} end); :started`)).toBe(":started");
  await expect.poll(() => printed.join(""), { timeout: 60_000 }).toContain(OUT_OF_MEMORY);
});

test("garbage and shared values raise no alarm", async () => {
  const { run } = openShell();
  const garbage = `Enum.count(1..30, fn _ -> Process.sleep(1); [${BIG}] end)`;
  expect(await run(garbage)).toBe("30");
  expect(await run(`shared = List.duplicate(${BIG}, 1000); ${garbage} + length(shared)`)).toBe("1030");
});

test("a map's value that is replaced no longer counts", async () => {
  const { run } = openShell();
  const replacing = `Enum.reduce(1..40, %{}, fn n, map -> Process.sleep(1); Map.put(map, rem(n, 2), ${BIG}) end)`;
  expect(await run(`map_size(${replacing})`)).toBe("2");
});

test("a cell is said to grow before it is ended", async () => {
  const { run, notices } = openShell({ showsGrowth: true });
  const piling = `Enum.map(1..1_000_000, fn _ -> Process.sleep(1); String.duplicate("x", 5_000_000) end)`;
  expect(await run(piling)).toContain("Look for a list, a map or a mailbox that grows without end.");
  expect(notices.at(-1)).toBeGreaterThan(200);
});
