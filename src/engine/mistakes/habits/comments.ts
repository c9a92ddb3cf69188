import { type Rule, UNPARSED, either, habit, lineOf } from "../habit";
import { endOfLine, replacing } from "../text";

const COMMENT = "A comment starts with `#`, and goes to the end of the line.";
/** Elixir reads `// note` as a division of two names. */
const SLASHES = /^CompileError: undefined (?:variable "\/"|function \/\/)/;

/** `;` and `--` can start a line of Elixir, so they count only on the line of a syntax error. */
const wholeLines: Rule = (mistake) => {
  const { source, lines, error } = mistake;
  if (!either(UNPARSED, SLASHES).test(error)) return undefined;
  const here = lineOf(mistake);
  const own = here && /^(?:;+(?= +\w+ \w)|;;+|--(?= [a-zA-Z])|%+(?= \w))/.exec(here.text)?.[0];
  const fix = lines.flatMap((line, index) => {
    const isStep = index > 0 && /\.\.\w+$/.test(lines[index - 1].text) && /^\/\/ ?-?\d+$/.test(line.text);
    const marker =
      own && line.text.startsWith(own) && line.text[own.length] === " "
        ? own
        : !isStep && /^\/\/+/.exec(line.text)?.[0];
    return marker ? [replacing({ from: line.from, to: line.from + marker.length }, "#")] : [];
  });
  return fix.length > 0
    ? { hint: `${COMMENT} \`${source.slice(fix[0].from, fix[0].to)}\` starts none.`, fix }
    : undefined;
};

const BLOCK_COMMENT = /(?<![&\w])\/\*+([^]*?)\*\/|^=begin\b([^]*?)^=end\b|<!--([^]*?)-->/m;

const blocks: Rule = ({ source, code, error }) => {
  const opening = UNPARSED.test(error) ? code.search(/(?<![&\w])\/\*|^=begin\b|<!--/m) : -1;
  const found = opening < 0 ? null : BLOCK_COMMENT.exec(source.slice(opening));
  if (found?.index !== 0) return undefined;
  const to = opening + found[0].length;
  const indentation = /[ \t]*$/.exec(source.slice(source.lastIndexOf("\n", opening) + 1, opening))![0];
  const lines = found
    .slice(1)
    .join("")
    .trim()
    .split("\n")
    .map((line) => `# ${line.replace(/^\s*\*? ?/, "")}`.trimEnd());
  const endsLine = source.slice(to, endOfLine(source, to)).trim() === "";
  return {
    hint: "Elixir has no block comments. Start each line of a comment with `#`.",
    fix: endsLine ? [replacing({ from: opening, to }, lines.join(`\n${indentation}`))] : undefined,
  };
};

export const COMMENTS: readonly Rule[] = [
  blocks,
  wholeLines,
  habit({
    after: /^CompileError: undefined (?:function|variable)/,
    sees: /^; *[a-zA-Z][\w ]*$/,
    says: `${COMMENT} A semicolon separates two expressions.`,
  }),
  habit({
    sees: /(?<=[^\s.] +|;)\/\/(?= *[a-zA-Z]+[,:']? ?(?<=[ '])(?!(?:do|end|and|or|in|when)\b)[a-zA-Z_])|(?<=(?:;|\bdo|\bend|->|[",{]) *)\/\//,
    within: "line",
    says: COMMENT,
    becomes: "#",
  }),
];
