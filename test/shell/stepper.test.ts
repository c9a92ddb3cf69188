import { expect, test } from "vitest";
import { shellAfter } from "./notebook";

const MACROS = `defmodule M do
  defmacro one, do: 1
  defmacro both(e), do: quote(do: {unquote(e), unquote(e)})
  defmacro keep(e), do: quote(do: fn x -> {x, unquote(e)} end)
  defmacro getter, do: quote(do: def(get, do: M.one()))
  defmacro forever, do: quote(do: [M.forever()])
end`;

const OWN = { showKernel: false, showDefinitions: false };
const WITH_KERNEL = { showKernel: true, showDefinitions: false };

/** The code on one line, with the rewritten part between « and ». */
function drawn({ code, ranges }) {
  const { from, to } = ranges.find(({ mark }) => mark.highlight === "rewritten");
  return `${code.slice(0, from)}«${code.slice(from, to)}»${code.slice(to)}`.replace(/\s+/g, " ");
}

async function stepsOf(source, filter) {
  const { shell, ids } = await shellAfter(MACROS, "import M", source);
  const { count } = await shell.expansion(ids[0], filter, 0);
  const answers = Array.from({ length: count }, (_, index) => shell.expansion(ids[0], filter, index));
  return (await Promise.all(answers)).map(({ step }) => step);
}

const story = (steps) => steps.map(({ before, after }) => `${drawn(before)} => ${drawn(after)}`);

test("each step starts where the last one ended, also in code that a macro repeated", async () => {
  expect(story(await stepsOf("both(one())", OWN))).toEqual([
    "«both(one())» => «{one(), one()}»",
    "{«one()», one()} => {«1», one()}",
    "{1, «one()»} => {1, «1»}",
  ]);
});

test("a hidden macro stays as written, unless it made the call that is shown", async () => {
  expect(story(await stepsOf("nil || 2 |> both()", OWN))).toEqual(["nil || «both(2)» => nil || «{2, 2}»"]);
});

test("steps inside a module keep its definitions as they are", async () => {
  const steps = await stepsOf("defmodule A do\n@a 1\ndefexception [:message]\ngetter()\nend", WITH_KERNEL);
  expect(steps.map(({ macro }) => macro)).toEqual(["M.getter/0", "M.one/0"]);
  expect(drawn(steps[1].after)).toBe("defmodule A do @a 1 defexception [:message] def get do «1» end end");
});

test("definitions are shown on request", async () => {
  const steps = await stepsOf("defmodule A do\ndef a, do: 1\nend", {
    showKernel: false,
    showDefinitions: true,
  });
  expect(steps.map(({ macro }) => macro)).toEqual(["Kernel.defmodule/2", "Kernel.def/2"]);
});

test("Blue's rules are steps of their own, before Kernel's macros", async () => {
  const steps = await stepsOf("blue (:pipe; (:-; 1); (max; 0))", WITH_KERNEL);
  expect(steps.map(({ rule, macro }) => rule ?? macro)).toEqual([
    "pipe",
    "atom head",
    "call",
    "Blue.blue/1",
    "Kernel.|>/2",
  ]);
  expect(drawn(steps.at(-1).after)).toBe("«max(-1, 0)»");
});

test("variables of one name are told apart by the expansion that made them", async () => {
  const { code, ranges } = (await stepsOf("x = 0; keep(keep(x))", OWN)).at(-1).after;
  const numbers = [...code.matchAll(/\bx\b/g)].map(
    ({ index }) => ranges.find(({ from, mark }) => from === index && mark.generation)?.mark.generation ?? "-",
  );
  expect(numbers.join("")).toBe("-1122-");
});

test("the steps up to a failure are kept", async () => {
  expect(story(await stepsOf("[one(), both(missing())]", OWN)).at(-1)).toBe(
    "[1, «both(missing())»] => [1, «{missing(), missing()}»]",
  );
});

test("an interpolation's own macro is highlighted", async () => {
  const [step] = await stepsOf('[1, "a#{2}"]', WITH_KERNEL);
  expect(drawn(step.before)).toMatch(/^\[1, .*«.*2.*»/);
});

test("a macro that never ends can be browsed at both ends", async () => {
  const { shell, ids, outcome } = await shellAfter(MACROS, "require M; M.forever()");
  expect(outcome.failure.message).toContain("M.forever/0");
  expect(drawn((await shell.expansion(ids[0], OWN, 1)).step.after)).toContain("[«[M.forever()]»]");
  const { step, count } = await shell.expansion(ids[0], OWN, 1_000_000);
  expect(step).toMatchObject({ index: count - 1, isExcerpt: true });
});

test("a cell that has not run has no steps", async () => {
  const { shell } = await shellAfter();
  expect(await shell.expansion("unknown", OWN, 0)).toBeUndefined();
});

test.each([
  ["if one(), do: :a, else: :b", "if «one()», do: :a, else: :b"],
  ["if one() do :a end", "if «one()» do :a end"],
  ["both(if(1, do: 2))", "«both(if 1, do: 2)»"],
  ["List.wrap one() do :a end", "List.wrap «one()» do :a end"],
])("do is shown as it was written in %s", async (source, shown) => {
  expect(drawn((await stepsOf(source, OWN))[0].before)).toBe(shown);
});

test("a macro that raised is a step, with its call and no result, whatever the filter", async () => {
  const steps = await stepsOf("{one(), if(1, then: 2)}", OWN);
  expect(steps.map(({ before, after }) => [drawn(before), after && drawn(after)])).toEqual([
    ["{«one()», if(1, then: 2)}", "{«1», if(1, then: 2)}"],
    ["{1, «if(1, then: 2)»}", undefined],
  ]);
});

test.each([
  ["for x <- [1], do: x", /^`for` is a special form/],
  ["with x <- 1, do: for(y <- [x], do: y)", /^`with` and `for` are special forms/],
  ["if 1, do: 2", /`:erlang.orelse` is `or` and `:erlang."=:="` is `===`/],
])("%s comes with a note", async (source, note) => {
  const { shell, ids } = await shellAfter(source);
  expect((await shell.expansion(ids[0], WITH_KERNEL, 0)).notes).toEqual([expect.stringMatching(note)]);
});

test("a variable in var! is the caller's, so it has no number", async () => {
  const { shell, ids } = await shellAfter(
    "defmodule N do defmacro m, do: quote(do: (y = 1; var!(x) + y)) end",
    "require N; x = 1; N.m()",
  );
  const { code, ranges } = (await shell.expansion(ids[0], OWN, 0)).step.after;
  const numbered = ranges.filter(({ mark }) => mark.generation);
  expect(numbered.map(({ from, to }) => code.slice(from, to))).toEqual(["y", "y"]);
});
