import fc from "fast-check";

/** `FUZZ_RUNS=100000 FUZZ_SEED=7 npx vitest run test/formats` is a long run. */
export const runs = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
export const timeout = Math.max(60_000, runs.numRuns * 20);

/** A notebook without the ids that are new on every reading. */
export const content = (notebook) => ({ ...notebook, cells: notebook.cells.map(({ id, ...cell }) => cell) });

export const code = (source, rest = {}) => ({ kind: "code", source, ...rest });
export const prose = (source, rest = {}) => ({ kind: "markdown", source, ...rest });
export const bytesOf = (text) => new TextEncoder().encode(text);

/** Pieces that mean something to one of the formats. */
const SIGNIFICANT = [
  ...["\n", "\n", "\n", "\n\n", " ", "    ", "\t", "\\", '"', "x", "é", "😀", "\u2028"],
  ...["```", "````", "```elixir", "~~~", "~~~elixir", "`", "#", "# ", "## ", "- ", "> ", "<!--", "-->"],
  '<!-- livebook:{"force_markdown":true} -->',
  '<!-- livebook:{"break_markdown":true} -->',
  '<!-- livebook:{"output":true} -->',
  '<!-- livebook:{"other":1} -->',
  '<!-- blue:{"join":true} -->',
  '<!-- blue:{"exact":""} -->',
  '<!-- blue:{"view":{"ast":"term"}} -->',
  '<!-- blue:{"exercise":{"solution":"1","value":"1"}} -->',
  ...["<!-- blue:", "# blue:code", "# blue:markdown", "# \\blue:code", '# blue:notebook {"version":1}'],
];

export const trickyText = fc.string({ unit: fc.constantFrom(...SIGNIFICANT), maxLength: 14, size: "max" });

const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const all = (fields) => some(fields, Object.keys(fields));
const step = fc.nat(9);
const foreignComments = fc.array(
  fc.constantFrom('<!-- livebook:{"reevaluate_automatically":true} -->', '<!-- livebook:{"a":\n1} -->'),
  { minLength: 1, maxLength: 2 },
);
const tool = fc.oneof(
  all({ name: fc.constant("desugar"), step }),
  all({ name: fc.constant("compare"), step, other: trickyText }),
  all({
    name: fc.constant("expand"),
    step,
    display: fc.constantFrom("code", "tree"),
    showKernel: fc.boolean(),
    showDefinitions: fc.boolean(),
  }),
);
const view = some({
  ast: fc.constantFrom("tree", "term", "lisp"),
  metadata: fc.boolean(),
  tool,
  folded: fc.subarray(["ast", "result"]),
});
const few = (item) => fc.array(item, { maxLength: 2 });
const exercise = some(
  {
    start: trickyText,
    solution: trickyText,
    value: trickyText,
    hint: trickyText,
    sameAst: trickyText,
    without: fc.subarray(["do-block", "bare-call", "bare-keywords", "keywords"]),
    tests: few(all({ name: trickyText, code: trickyText })),
    wrong: few(all({ source: trickyText, message: trickyText })),
  },
  ["start", "solution", "value"],
);
const prediction = some(
  {
    covers: fc.constantFrom("result", "ast", "both"),
    question: trickyText,
    choices: few(trickyText),
    answer: trickyText,
    explanation: trickyText,
  },
  ["covers"],
);
const cell = fc.oneof(
  some({ kind: fc.constant("code"), source: trickyText, view, exercise, prediction, foreignComments }, [
    "kind",
    "source",
  ]),
  some({ kind: fc.constant("markdown"), source: trickyText, foreignComments }, ["kind", "source"]),
);

export const notebooks = some(
  {
    title: trickyText.map((text) => text.replaceAll("\n", " ").trim()),
    cells: fc.array(cell, { maxLength: 5 }),
    foreignComments,
  },
  ["title", "cells"],
);
