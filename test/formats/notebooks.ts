import fc from "fast-check";
import { checksum } from "../../src/state/formats/checksum";

/** `FUZZ_RUNS=100000 FUZZ_SEED=7 npx vitest run test/formats` is a long run. */
export const runs = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
export const timeout = Math.max(60_000, runs.numRuns * 20);

/** A notebook with `#0`, `#1`… in place of the ids that are new on every reading, and those only where they are named. */
export function content(notebook) {
  const positions = new Map(
    notebook.cells.map((cell, position) => [cell.id ?? `#${position}`, `#${position}`]),
  );
  const cells = notebook.cells.map(({ id, ...cell }) =>
    cell.branchesFrom ? { ...cell, branchesFrom: positions.get(cell.branchesFrom) } : cell,
  );
  return { ...notebook, cells };
}

/** The reverse of `content`. */
export const withIds = (notebook) => ({
  ...notebook,
  cells: notebook.cells.map((cell, position) => ({ ...cell, id: `#${position}` })),
});

export const code = (source, rest = {}) => ({ kind: "code", source, ...rest });
export const prose = (source, rest = {}) => ({ kind: "markdown", source, ...rest });
export const fence = (source, language = "elixir") => `\`\`\`${language}\n${source}\n\`\`\``;
export const livebookComment = (keys) => `<!-- livebook:${JSON.stringify(keys)} -->`;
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
  ...["```erlang", "```python", "```pyproject.toml", "```output", "===", "---", "1. ", "  ", "##", " #"],
  ...["<details>", "</details>", "<div>", "</div>", "<br>", "<p/>"],
  '<!-- livebook:{"branch_parent_index":0} -->',
  '<!-- livebook:{"reevaluate_automatically":true} -->',
  '<!-- livebook:{"attrs":"e30","chunks":null,"kind":"K","livebook_object":"smart_cell"} -->',
  '<!-- livebook:{"offset":1,"stamp":{}} -->',
  ...["<!-- livebook:", "<!-- note -->", "# blue:foreign"],
  ...["<!-- blue:", "# blue:code", "# blue:markdown", "# \\blue:code", '# blue:notebook {"version":1}'],
];

const piece = fc.constantFrom(...SIGNIFICANT);

/** Most pieces count only at the start of a line, so half of the texts have one or two to a line. */
export const trickyText = fc.oneof(
  fc.string({ unit: piece, maxLength: 14, size: "max" }),
  fc.array(fc.string({ unit: piece, maxLength: 2 }), { maxLength: 8 }).map((lines) => lines.join("\n")),
);

const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const all = (fields) => some(fields, Object.keys(fields));
const step = fc.nat(9);
const livebook = fc.constantFrom(
  { continue_on_error: true, output_size: "wide" },
  { z: { b: "-->", a: [1] } },
);
const tool = fc.oneof(
  all({ name: fc.constantFrom("desugar", "evaluate", "processes"), step }),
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
const smart = all({
  kind: fc.constant("Elixir.KinoDB.SQLCell"),
  attrs: fc.constantFrom("e30", { title: "-->" }, "damaged!"),
  chunks: fc.constantFrom(null, [[0, 1]]),
  isEdited: fc.boolean(),
});
const codeCell = some(
  {
    kind: fc.constant("code"),
    source: trickyText,
    view,
    exercise,
    prediction,
    reevaluates: fc.constant(true),
    smart,
    livebook,
  },
  ["kind", "source"],
).map((cell) => {
  if (!cell.smart) return cell;
  const { isEdited, ...rest } = cell.smart;
  return { ...cell, smart: { ...rest, checksum: checksum(cell.source + (isEdited ? "as it was" : "")) } };
});
const foreignCell = some(
  {
    kind: fc.constant("foreign"),
    language: fc.constantFrom("erlang", "python", "pyproject.toml"),
    source: trickyText,
    livebook,
  },
  ["kind", "language", "source"],
);
const section = some(
  {
    kind: fc.constant("markdown"),
    source: fc.oneof(
      fc.constant("## Part"),
      trickyText.map((text) => `## ${text}`),
    ),
    branchesFrom: fc.nat(9),
    livebook,
  },
  ["kind", "source"],
);

/** Turns each `branchesFrom` from a number into one of the sections above that can be a parent. */
function withParents(cells) {
  const parents = [];
  return cells.map(({ branchesFrom, ...cell }, position) => {
    const parent = parents[branchesFrom % parents.length];
    if (parent) return { ...cell, branchesFrom: parent };
    if (cell.kind === "markdown" && (position === 0 || /^##(\s|$)/.test(cell.source)))
      parents.push(`#${position}`);
    return cell;
  });
}

const fileEntry = fc.oneof(
  all({ name: trickyText, type: fc.constant("attachment") }),
  all({ name: trickyText, type: fc.constant("url"), url: trickyText }),
  all({ name: trickyText, type: fc.constant("file"), file: fc.constant({ path: "/data.csv" }) }),
);

export const notebooks = some(
  {
    title: trickyText.map((text) => text.replaceAll("\n", " ").trim()),
    cells: fc
      .array(
        fc.oneof(
          codeCell,
          codeCell,
          foreignCell,
          section,
          section,
          trickyText.map(prose),
          trickyText.map(prose),
        ),
        { maxLength: 7 },
      )
      .map(withParents),
    fileEntries: fc.array(fileEntry, { minLength: 1, maxLength: 2 }),
    livebook,
    comments: fc.constantFrom(["<!-- vim: syntax=markdown -->"], ["<!--\n# Licence\n-->", "<!---->"]),
  },
  ["title", "cells"],
);
