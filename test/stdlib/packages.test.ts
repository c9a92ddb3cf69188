import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { Shell } from "../../src/engine/shell";

/** Runs cells by their ids, each under the one named `setup`. */
function notebook() {
  const events = [];
  const shell = new Shell({
    drawsOutputs: true,
    emit: (_cellId, event) => events.push(event.type === "drawn" ? event.output : event),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  onTestFinished(() => shell.close());
  const run = async (cellId, source) => {
    const outcome = await shell.run({
      cellId,
      number: 1,
      source,
      above: cellId === "setup" ? [] : ["setup"],
    });
    return outcome.status === "value" ? outcome.text : outcome.failure.kind;
  };
  return { shell, events, run };
}

test("one note tells built-in packages from missing ones, and leaves out those of the editor", async () => {
  const { events, run } = notebook();
  expect(await run("setup", `Mix.install([:jason, {:req, "~> 0.5"}, {:hidden_cell, github: "a/b"}])`)).toBe(
    ":ok",
  );
  expect(events).toEqual([
    {
      kind: "note",
      text: "Built in: jason. Not in the playground: req. Cells that do not use it run as usual.",
    },
  ]);
});

test("an edited setup cell replaces its installation, and a deleted one takes it away", async () => {
  const { shell, run } = notebook();
  await run("setup", "Mix.install([:req])");
  expect(await run("other", "Mix.install([:nx])")).toBe("Mix.Error");
  expect(await run("setup", "Mix.install([:nx])")).toBe(":ok");
  expect(await run("other", "Nx.iota({1})")).toBe("Playground.NotAvailableError");
  expect(await run("other", "Req.new()")).toBe("UndefinedFunctionError");
  shell.forget("setup");
  expect(await run("other", "Mix.installed?()")).toBe("false");
});

test("mentioning a missing package in a function, or naming a module like a built-in one, gives no warning", async () => {
  const { events, run } = notebook();
  await run("setup", "Mix.install([:req]); Jason.encode!(1)");
  await run(
    "client",
    "defmodule Client do def get(%Req.Request{url: url}), do: {Req.get!(url), &Req.new/0} end",
  );
  expect(await run("own", "defmodule Jason do def encode!(_), do: :mine end; Jason.encode!(1)")).toBe(
    ":mine",
  );
  expect(events.map(({ kind }) => kind)).toEqual(["note"]);
});

test("a video is a link, once its package is installed", async () => {
  const { events, run } = notebook();
  const video = `YouTube.new("https://example.com/watch?v=a> b")`;
  expect(await run("video", video)).toBe("UndefinedFunctionError");
  await run("setup", "Mix.install([:youtube])");
  await run("video", video);
  expect(events.at(-1)).toMatchObject({
    kind: "markdown",
    text: "[Watch the video on YouTube](<https://example.com/watch?v=a%3E%20b>)",
  });
});

test("an animation starts at its first step, and its buttons stay within the range", async () => {
  const { shell, events, run } = notebook();
  await run("setup", "Mix.install([:smart_animation])");
  await run("steps", "SmartAnimation.new(3..5//2, &IO.write(&1))");
  const [previous, next, restart] = events.findLast(({ kind }) => kind === "grid").outputs[0].outputs;
  for (const { id } of [previous, next, next, restart])
    await shell.interact({ type: "act", id, action: { type: "click" } });
  const steps = () => events.map((event) => (event.type === "output" ? event.text : "")).join("");
  await vi.waitFor(() => expect(steps()).toBe("33553"), { timeout: 20_000 });
});

test("the page gets a benchmark as a table, with a note on what was measured", async () => {
  const { events, run } = notebook();
  await run("setup", "Mix.install([:benchee])");
  await run("race", "Benchee.run([nap: fn -> Process.sleep(5) end], warmup: 0, time: 0.01, memory_time: 1)");
  expect(events.slice(-2)).toMatchObject([
    { kind: "table", name: "Run times" },
    { kind: "note", text: expect.stringMatching(/playground's times.*:memory_time is left out/) },
  ]);
});

test("an unknown module is Elixir's error, with a hint at the packages whose modules we do not know", async () => {
  const [, { error }] = await answerNotebook(["Mix.install([:req, :odd_name])", "Thing.new()"]);
  expect(error.kind).toBe("UndefinedFunctionError");
  expect(error.message).toContain("If it comes with :odd_name, that package is not available");
});

test("a missing secret is explained, and not asked for on behalf of a missing package", async () => {
  const secret = `System.fetch_env!("LB_SESSION")`;
  const [, plain, wasted] = await answerNotebook([
    "Mix.install([:kino_aoc])",
    secret,
    `{:ok, input} = KinoAOC.download_puzzle("2022", "1", ${secret})`,
  ]);
  expect(plain.error.message).toContain(`System.put_env("LB_SESSION", "...")`);
  expect(wasted.error.message).toContain("the package :kino_aoc is not available");
});

const SEEDED = { seed: 7, numRuns: 100 };
const literal = (text) => `Base.decode64!("${Buffer.from(text).toString("base64")}")`;

/** The value of an Elixir function for each of these binaries, or its error. */
async function answersOf(fun, texts) {
  const cells = texts.map((text) => `check.(${literal(text)})`);
  const [, ...results] = await answerNotebook([`check = ${fun}`, ...cells]);
  return results.map(({ output, value, error }) => error?.message ?? (output || value));
}

const documents = fc.sample(fc.json({ stringUnit: "binary", maxDepth: 3 }), SEEDED);

test("Jason reads and writes what JSON does, with any escapes and spacing", async () => {
  const agrees = `fn text ->
    term = JSON.decode!(text)
    escapes = for escape <- [:html_safe, :javascript_safe, :unicode_safe], do: [escape: escape]
    Jason.decode!(text) === term and Jason.encode!(term) == JSON.encode!(term) and
      Jason.Formatter.minimize(Jason.encode!(term, pretty: true)) == JSON.encode!(term) and
      Enum.all?(escapes, &(JSON.decode!(Jason.encode!(term, &1)) === term))
  end`;
  const texts = [...documents, '"\uFEFF"'];
  expect(await answersOf(agrees, texts)).toEqual(texts.map(() => "true"));
});

test("Jason accepts just the damaged texts that JSON does, and has a message for the others", async () => {
  const damage = fc.tuple(fc.constantFrom(...documents), fc.nat(), fc.constantFrom(...`",:[]{}\\-.e0 \xC3`));
  const damaged = fc.sample(damage, SEEDED).map(([text, place, char]) => {
    const bytes = Buffer.from(text);
    bytes[place % bytes.length] = char.charCodeAt(0);
    return bytes;
  });
  const agrees = `fn text ->
    case {Jason.decode(text), JSON.decode(text)} do
      {{:error, error}, {:error, _}} -> Exception.message(error) =~ ~r/^unexpected .* at position \\d+/
      {ours, theirs} -> ours === theirs
    end
  end`;
  expect(await answersOf(agrees, damaged)).toEqual(damaged.map(() => "true"));
});

test("pretty_print lays JSON out as JavaScript does", async () => {
  expect(await answersOf("&IO.write(Jason.Formatter.pretty_print(&1))", documents)).toEqual(
    documents.map((text) => JSON.stringify(JSON.parse(text), null, 2)),
  );
});
