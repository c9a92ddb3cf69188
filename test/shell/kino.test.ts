import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Shell } from "../../src/engine/shell";

/** A shell with what a page would be to it: it keeps what is drawn and what the inputs hold. */
function open() {
  const events = [];
  const values = new Map();
  const shell = new Shell({
    drawsOutputs: true,
    emit: (cellId, event) => events.push({ cellId, ...event }),
    readLine: async () => undefined,
    fieldValue: async (key) => values.get(key),
    defer: setImmediate,
  });
  onTestFinished(() => shell.close());
  const drawn = () => events.filter(({ type }) => type === "drawn").map(({ output }) => output);
  const start = (number, source) =>
    shell.run({ cellId: `${number}`, number, source, above: number > 1 ? [`${number - 1}`] : [] });
  async function run(number, source) {
    const outcome = await start(number, source);
    return outcome.text ?? outcome;
  }
  return {
    shell,
    values,
    drawn,
    run,
    printed: () => events.map((event) => (event.type === "output" ? event.text : "")).join(""),
    draw: async (source) => (await run(1, source)) && drawn().at(-1),
    act: ({ id }, action) => shell.interact({ type: "act", id, action }),
    watch: ({ id }, seen = -1, query = undefined) => shell.interact({ type: "watch", id, seen, query }),
  };
}

const until = (check) => vi.waitFor(check, { timeout: 20_000 });

test("an input keeps its value while its cell, place, label and options stay", async () => {
  const { run, drawn, values } = open();
  await run(1, `Kino.Input.text("Name")`);
  values.set(drawn()[0].field.key, "Zoë");
  expect(await run(1, `# edited\nKino.Shorts.read_text("Name")`)).toBe(`"Zoë"`);
  expect(await run(1, `Kino.Shorts.read_text("Other")`)).toBe(`""`);
  expect(await run(1, `Kino.Shorts.read_text("Name", default: "Al")`)).toBe(`"Al"`);
  expect(await run(1, `Kino.Input.text("First"); Kino.Shorts.read_text("Name")`)).toBe(`""`);
  expect(await run(2, `Kino.Shorts.read_text("Name")`)).toBe(`""`);
});

test.each([
  [`number("")`, "12345678901234567890", "12345678901234567890"],
  [`number("")`, "-2.5", "-2.5"],
  [`number("")`, "1e3", "1000.0"],
  [`number("", default: 1)`, "", "nil"],
  [`range("")`, "7", "7.0"],
  [`url("", default: "https://example.com")`, "", "nil"],
  [`select("", [{1, "a"}, {{:b, 2}, "b"}])`, "1", "{:b, 2}"],
  [`select("", [{true, "yes"}, {false, "no"}])`, "1", "false"],
  [`checkbox("", default: true)`, false, "false"],
  [`date("")`, "2024-02-29", "~D[2024-02-29]"],
  [`utc_time("")`, "09:05", "~T[09:05:00]"],
  [`utc_datetime("")`, "2024-02-29T09:05", "~N[2024-02-29 09:05:00]"],
])("%s reads %j as %s", async (input, value, expected) => {
  const { run, draw, values } = open();
  values.set((await draw(`input = Kino.Input.${input}`)).field.key, value);
  expect(await run(2, "Kino.Input.read(input)")).toBe(expected);
});

test("a change outdates only the cells that read another value", async () => {
  const { shell, run, draw, values } = open();
  const { key } = (await draw(`input = Kino.Input.text("Name")`)).field;
  await run(2, "Kino.Input.read(input)");
  await run(3, "1");
  values.set(key, "Ann");
  await run(4, "Kino.Input.read(input)");
  expect(await shell.interact({ type: "changed", key, value: "Ann" })).toEqual(["2"]);
});

test("a form's event has every field, and its stream ends with the form", async () => {
  const { run, draw, act } = open();
  const form = await draw(`
    fields = [done: Kino.Input.checkbox("Done"), gap: nil, age: Kino.Input.number("Age", default: 3)]
    form = Kino.Control.form(fields, report_changes: true)`);
  await run(2, "Task.async(fn -> Enum.to_list(Kino.Control.stream(form)) end); Process.sleep(50)");
  await act(form, { type: "change", values: [true, undefined] });
  await run(1, ":the_form_is_gone");
  expect(
    await run(2, "receive do {_, [event]} -> {event.type, event.data, is_binary(event.origin)} end"),
  ).toBe("{:change, %{age: 3, done: true, gap: nil}, true}");
});

test("a stopped cell leaves its control abandoned, and no events in its mailbox", async () => {
  const { shell, run, draw, act, watch, printed } = open();
  const button = await draw(`button = Kino.Control.button("Go")`);
  const listening = run(2, "for event <- button, do: IO.puts(event.type)");
  await watch(button, 0);
  await act(button, { type: "click" });
  await until(() => expect(printed()).toBe("click\n"));
  shell.stop();
  expect(await listening).toEqual({ status: "stopped" });
  expect((await watch(button)).view).toEqual({ isAbandoned: true });
  await act(button, { type: "click" });
  expect(await run(2, "Process.info(self(), :messages)")).toBe("{:messages, []}");
});

test("a subscriber gets tagged events until it unsubscribes", async () => {
  const { run, draw, act } = open();
  const keyboard = await draw("keys = Kino.Control.keyboard([:keydown])");
  await run(2, "Kino.Control.subscribe(keys, :pad)");
  await act(keyboard, { type: "keyup", key: "a" });
  await act(keyboard, { type: "keydown", key: "b" });
  await run(3, "Kino.Control.unsubscribe(keys)");
  await act(keyboard, { type: "keydown", key: "c" });
  expect(
    await run(4, "for {tag, event} <- elem(Process.info(self(), :messages), 1), do: {tag, event.key}"),
  ).toBe(`[pad: "b"]`);
});

test("listeners, children and frames end when their cell runs again or is deleted", async () => {
  const { shell, run, drawn, watch, printed } = open();
  const source = `
    defmodule Slow do
      use GenServer
      def start_link(_), do: GenServer.start_link(Slow, nil, name: Slow)
      def init(_), do: {:ok, Process.flag(:trap_exit, true)}
      def terminate(reason, _), do: (Process.sleep(20); IO.puts(reason))
    end`;
  await run(1, source);
  const starting = `Kino.start_child!(Slow); Process.register(Kino.listen(1000, & &1), :listener); Kino.Frame.new()`;
  expect(await run(2, starting)).toContain("%Kino.Frame{");
  const waiting = watch(drawn()[0], 0);
  expect(await run(2, starting)).toContain("%Kino.Frame{");
  expect(await waiting).toBeUndefined();
  expect(printed()).toBe("shutdown\n");
  shell.forget("2");
  await until(async () =>
    expect(await run(2, "Enum.map([Slow, :listener], &Process.whereis/1)")).toBe("[nil, nil]"),
  );
});

test("a frame keeps its latest outputs, and sends only those that the page lacks", async () => {
  const { run, draw, watch } = open();
  const frame = await draw("frame = Kino.Frame.new(); Kino.Frame.append(frame, 0, temporary: true); frame");
  expect((await watch(frame)).view.items).toEqual([]);
  await run(2, "for n <- 1..2000, do: Kino.Frame.append(frame, n)");
  const { version, view } = await watch(frame);
  expect([view.dropped, view.items.length, view.items[0].output.text]).toEqual([1500, 500, "1501"]);
  await run(3, `for text <- ["a", "b"], do: Kino.Frame.append(frame, Kino.Markdown.new(text, chunk: true))`);
  expect((await watch(frame, version)).view.items.flatMap(({ output }) => output?.text ?? [])).toEqual([
    "ab",
  ]);
});

test.each([
  `[%{a: 1, b: "x"}, %{a: 2.5, b: nil}]`,
  `[[a: 1, b: "x"], [b: nil, a: 2.5]]`,
  `%{"a" => [1, 2.5], "b" => Stream.map([~c"x", nil], & &1)}`,
  `[a: [1, 2.5], b: ["x", nil]]`,
  `[%{__struct__: Row, __meta__: 0, a: 1, b: "x"}, %{__struct__: Row, a: 2.5, b: nil}]`,
  `[%{c: 0, b: "x", a: 1}, %{b: nil, a: 2.5}], keys: [:a, :b]`,
])("a table reads %s", async (data) => {
  const { firstPage } = await open().draw(`Kino.DataTable.new(${data})`);
  expect([firstPage.columns, ...firstPage.rows].map(String)).toEqual(["a,b", "1,x", "2.5,nil"]);
});

test("a table's pages hold every row once, in the order asked for", async () => {
  const { draw, watch } = open();
  const property = fc.asyncProperty(
    fc.array(fc.nat(900), { maxLength: 25 }),
    fc.boolean(),
    async (days, isDescending) => {
      const table = await draw(
        `Kino.DataTable.new([day: Enum.map([${days}], &Date.add(~D[1970-01-01], &1))], num_rows: 7)`,
      );
      const shown = [];
      for (let page = 0; page < table.firstPage.pageCount; page++)
        shown.push(...(await watch(table, -1, { page, sort: { column: 0, isDescending } })).view.rows.flat());
      const dates = days.map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10)).sort();
      expect(shown).toEqual(isDescending ? dates.reverse() : dates);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test("a heading is its key's name", async () => {
  const { firstPage } = await open().draw(`Kino.DataTable.new([[{:"99th %", 1}, {":x", 2}, {{1, 2}, 3}]])`);
  expect(firstPage.columns).toEqual(["99th %", ":x", "{1, 2}"]);
});

test("a formatter that fails on a later page says why", async () => {
  const { draw, watch } = open();
  const table = await draw(
    `Kino.DataTable.new([n: [2, 0]], num_rows: 1, formatter: fn :n, n -> {:ok, "#{div(4, n)} each"} end)`,
  );
  expect(table.firstPage).toMatchObject({ columns: ["n"], rows: [["2 each"]] });
  await expect(watch(table, -1, { page: 1 })).rejects.toThrow("** (ArithmeticError)");
});

test("a huge tree is cut, and says so", async () => {
  const { root } = await open().draw("Kino.Tree.new(%{list: Enum.to_list(1..100_000)})");
  const [list] = root.children;
  expect([list.key, list.children.length, list.children.at(-1).detail]).toEqual([
    "list:",
    1001,
    "99,000 more, not shown",
  ]);
});

test("a struct is drawn by its own implementation, and inspected if that fails", async () => {
  const { run, drawn, printed } = open();
  await run(
    1,
    `defmodule Note do
      defstruct [:text]
      defimpl Kino.Render do
        def to_livebook(note), do: Kino.Render.to_livebook(Kino.Markdown.new(note.text))
      end
    end`,
  );
  expect(await run(2, `%Note{text: "hi"}`)).toBe(`%Note{text: "hi"}`);
  expect(await run(2, "%Note{text: 1}")).toBe("%Note{text: 1}");
  expect(drawn()).toEqual([{ kind: "markdown", text: "hi", chunk: false }]);
  expect(printed()).toContain("The value could not be drawn.\n** (FunctionClauseError)");
});
