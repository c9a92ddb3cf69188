// Blocks between braces, after a colon, or with another language's words.

import type { Edit } from "../../syntax";
import { type Mistake, type Rule, UNBALANCED, UNPARSED, either, habit, lineOf } from "../habit";
import { BLOCK_WORD } from "../indentation";
import { type Line, closingBracket, endOfLine, inserting, replacing, textAt } from "../text";
import { DEF } from "./functions";

export const LOOP =
  "Elixir has no loops that change a variable. Go through a collection with `for x <- list do ... end` or `Enum`, stop early with `Enum.reduce_while/3`, or write a function that calls itself (recursion).";
export const COND =
  "`cond do` chooses between several conditions, each as `condition -> result`, and ends with `true -> result` for all other cases.";
export const CASE =
  "`case value do` chooses by pattern, each as `pattern -> result`, and ends with `_ -> result` for all other values.";
export const TRY =
  "Errors are handled with `try do ... rescue error -> ... end`, and `after` runs in any case.";

/** A word that takes a block has parsed without one. */
const BLOCKLESS =
  /^CompileError: (?:undefined function (?:if|unless|case|while|for|defmodule)\/1|missing :do option)|cannot invoke def\/1 outside/;
const MISREAD = either(UNPARSED, BLOCKLESS);

const ELSE_IF = /^(?:\} *)?(else if|elsif|elif|elseif)\b *(.*?)(?: do| then|:| *\{)?$/d;

/** The `if ... else if ... end` around `branch`, as a `cond`. */
function asCond({ source, lines }: Mistake, branch: Line): Edit[] | undefined {
  const level = lines.filter(({ indent }) => indent <= branch.indent);
  const first = level.findLastIndex((line) => line.from < branch.from && !ELSE_IF.test(line.text));
  const last = level.findIndex(
    (line) => line.from > branch.from && !ELSE_IF.test(line.text) && line.text !== "else",
  );
  const head = first < 0 ? null : /^((?:\w+ = )?)if (.*?)(?: do| then)?$/d.exec(level[first].text);
  if (!head || last < 0 || level[last].text !== "end" || level[last].indent !== branch.indent)
    return undefined;
  const margin = " ".repeat(branch.indent);
  const clauses = level.slice(first, last).map((line, index) => {
    const [from, to] = (index === 0 ? head : ELSE_IF.exec(line.text))?.indices![2] ?? [];
    const condition = from === undefined ? "true" : source.slice(line.from + from, line.from + to!);
    const body = source.slice(line.to, level[first + index + 1].from).trimEnd();
    return `\n${margin}  ${condition} ->${body.replace(/\n(?=.)/g, "\n  ")}`;
  });
  if (level[last - 1].text !== "else") clauses.push(`\n${margin}  true ->\n${margin}    nil`);
  const span = { from: level[first].from, to: level[last].to };
  // Indenting would change a string of several lines.
  return /"[^"\n]*\n[^"]*"/.test(textAt(source, span).replace(/"[^"\n]*"/g, ""))
    ? undefined
    : [replacing(span, `${head[1]}cond do${clauses.join("")}\n${margin}end`)];
}

/** With an `end` for each `if`, the `else if` that starts these lines is right. */
function hasOwnEnd(lines: readonly Line[]): boolean {
  const level = lines.filter(({ indent }) => indent <= lines[0].indent);
  const first = level.findIndex(({ text }) => /\bend\b/.test(text));
  const [end, next] = first < 0 ? [] : level.slice(first);
  return (
    end !== undefined &&
    (/\bend end\b/.test(end.text) || (next?.text === "end" && next.indent === end.indent))
  );
}

const elseIf: Rule = (mistake) => {
  const { lines, error } = mistake;
  const isCompiled = /^CompileError: undefined function (?:if\/1|elsif|elif|elseif)/.test(error);
  if (!isCompiled && !UNPARSED.test(error)) return undefined;
  const branch = lines.find((line, index) => {
    const word = /\b(?:else if|elsif|elif|elseif)\b/.exec(line.text)?.[0];
    if (!word) return false;
    if (isCompiled || !UNBALANCED.test(error))
      return (
        line === lineOf(mistake) ||
        (!isCompiled && /[:{]$/.test(lineOf(mistake)?.text ?? "") && /[:{]$/.test(line.text))
      );
    return word !== "else if" || !hasOwnEnd(lines.slice(index));
  });
  if (!branch) return undefined;
  const word = /else if|elsif|elif|elseif/.exec(branch.text)![0];
  const why =
    word === "else if"
      ? `: the \`if\` on line ${branch.number} starts a new block, which needs a \`do\` and an \`end\` of its own`
      : "";
  return {
    hint: `Elixir has no \`${word}\`${why}. ${COND}`,
    fix: ELSE_IF.test(branch.text) ? asCond(mistake, branch) : undefined,
  };
};

/** What to say of a block that starts with this line, and whether `do` and `end` are all that it lacks. */
function aboutBlock({ code }: Mistake, { text }: Line, wrongly: string): [hint: string, isEnough: boolean] {
  const word = BLOCK_WORD.exec(text.replace(/^try:/, "try"))?.[0] ?? "if";
  const general = `A block stands between \`do\` and \`end\`, ${wrongly}`;
  if (word === "try") return [`${general}. ${TRY}`, false];
  if (word === "def" && !/\bdefmodule\b/.test(code)) return [`${general}. ${DEF}`, false];
  if (word === "for" && !text.includes("<-"))
    return [`${general}, and \`for\` takes its items with an arrow: \`for x <- list do ... end\`.`, false];
  return [
    `${general}: \`${word} ${word === "cond" || word === "quote" ? "" : "... "}do ... ${word === "if" ? "else ... " : ""}end\`.`,
    true,
  ];
}

const braces: Rule = (mistake) => {
  const { code, error, at } = mistake;
  const line = lineOf(mistake);
  const isParsed = BLOCKLESS.test(error) || /invalid arguments for "quote"/.test(error);
  if (!line || !(isParsed || UNPARSED.test(error)) || !BLOCK_WORD.test(line.text) || /\bdo\b/.test(line.text))
    return undefined;
  // After a value, a brace cannot start a tuple.
  const column = line.text.search(
    /(?<=[\w)"\]] *)(?<!%[\w.]*|\b(?:if|unless|case|for|with|in|and|or|not|when) *)\{/,
  );
  const opening = line.from + column;
  if (column < 0 || (!isParsed && at < opening)) return undefined;
  const [hint, isEnough] = aboutBlock(mistake, line, "not between braces");
  const closing = closingBracket(code, opening);
  if (!isEnough || closing === undefined) return { hint };
  const spaced = (from: number, to: number, word: string): Edit =>
    replacing(
      { from, to },
      `${/\s/.test(code[from - 1]) ? "" : " "}${word}${/\w|["[{(:%]/.test(code[to] ?? "") ? " " : ""}`,
    );
  const otherwise = /^\}\s*else\s*\{/.exec(code.slice(closing))?.[0];
  const end = otherwise ? closingBracket(code, closing + otherwise.length - 1) : closing;
  if (end === undefined) return { hint };
  const middle = otherwise ? [spaced(closing, closing + otherwise.length, "else")] : [];
  return { hint, fix: [spaced(opening, opening + 1, "do"), ...middle, spaced(end, end + 1, "end")] };
};

const colon: Rule = (mistake) => {
  const { source, lines, error } = mistake;
  if (!MISREAD.test(error)) return undefined;
  const here = lineOf(mistake);
  const startsBlock = ({ text }: Line): boolean =>
    BLOCK_WORD.exec(text.replace(/^try:/, "try"))?.index === 0 && !/\bdo\b/.test(text);
  const head = lines.find((line) => startsBlock(line) && line.text.endsWith(":") && line.from <= mistake.at);
  if (!head) {
    const isInline =
      here &&
      either(BLOCKLESS, /token: ":"|unexpected keyword/).test(error) &&
      startsBlock(here) &&
      /^[^,{[(]*(?:\([^()]*\)[^,{[(]*)*: /.test(here.text);
    return isInline ? { hint: aboutBlock(mistake, here, "and no colon opens it")[0] } : undefined;
  }
  const [hint, isEnough] = aboutBlock(mistake, head, "and neither a colon nor indentation makes one");
  const below = lines.filter(({ from }) => from > head.from);
  const isElse = ({ text, indent }: Line): boolean => indent === head.indent && /^else:?$/.test(text);
  const after = below.findIndex((line) => line.indent <= head.indent && !isElse(line));
  const body = after < 0 ? below : below.slice(0, after);
  if (!isEnough || body.length === 0) return { hint };
  const hasEnd = below[after]?.text === "end" && below[after].indent === head.indent;
  return {
    hint,
    fix: [
      replacing({ from: head.to - 1, to: head.to }, " do"),
      ...body.filter(isElse).map((line) => replacing(line, "else")),
      ...(hasEnd ? [] : [inserting(endOfLine(source, body.at(-1)!.to), `\n${" ".repeat(head.indent)}end`)]),
    ],
  };
};

/** The first `else` that follows the `end` of its own `if`. */
const elseAfterEnd: Rule = ({ lines, error }) => {
  const index = lines.findIndex(
    ({ text, indent }, at) =>
      text === "end" && lines[at + 1]?.text === "else" && lines[at + 1].indent === indent,
  );
  if (index < 0 || !UNPARSED.test(error)) return undefined;
  return {
    hint: `\`else\` stands inside the block: \`if ... do ... else ... end\`. Remove the \`end\` on line ${lines[index].number}.`,
    fix: [replacing({ from: lines[index].from, to: lines[index + 1].from }, "")],
  };
};

export const BLOCKS: readonly Rule[] = [
  habit({
    sees: /^(?:Def|Defp|Defmodule|If|Else|End|Case|Cond|For|END|IF|ELSE)(?= [^=]|$)|(?<= )(?:Do|DO|End|END)$/,
    within: "cell",
    says: "Elixir's own words are written in small letters: `$>`.",
    becomes: ([word]) => word.toLowerCase(),
  }),
  elseIf,
  habit({
    after: MISREAD,
    sees: /^(?:while|until)\b(?!.*\bdo\b).*|^do *\{$|^loop *\{/,
    within: "cell",
    says: LOOP,
  }),
  habit({
    sees: /^for *\(.*;.*;.*/,
    within: "cell",
    says: "`for` goes through a collection, and needs no counter: `for i <- 0..9 do ... end`. `Enum.reduce/3` carries a total along.",
  }),
  habit({ sees: /^switch\b.*[{:]|^match .*:$/, within: "cell", says: `${CASE} Close it with \`end\`.` }),
  habit({ sees: /^begin$|^(?:except|finally|ensure)\b.*:$/, within: "cell", says: TRY }),
  habit({
    sees: /\[(.+) for (\w+) in ([^\]]*\]?)\]/,
    says: "A comprehension starts with `for`, and takes its items with an arrow: `for $2 <- list, do: $1`. A filter follows the list, after a comma.",
  }),
  habit({
    after: UNBALANCED,
    sees: /^for (\w+) in ((?:(?!\bdo\b)[^,:{]|\[.*\])+)$/,
    within: "cell",
    says: "`for` takes its items with an arrow, and its block starts with `do`: `$>`.",
    becomes: "for $1 <- $2 do",
  }),
  braces,
  colon,
  habit({
    after: UNBALANCED,
    sees: /^case\b.* of$/,
    within: "cell",
    says: "The clauses of a `case` follow `do`: `$>`.",
    becomes: ([line]) => line.replace(/of$/, "do"),
  }),
  habit({
    sees: /(?<=\b(?:if|unless) (?:(?!\bdo\b).)*[\w)"\]] )then\b(?![(:])/,
    within: "cell",
    says: "Elixir's `if` has `do` in the place of `then`: `if condition do ... else ... end`.",
    becomes: "do",
  }),
  habit({
    sees: /^end ?(?:if|for|def|case|module)$|^(?:fi|done|esac)$/,
    after: UNBALANCED,
    within: "cell",
    says: "Every block closes with a plain `end`.",
    becomes: "end",
  }),
  habit({
    sees: /\belse do\b(?!:)/,
    within: "cell",
    says: "`else` takes no `do` of its own: `if ... do ... else ... end`.",
    becomes: "else",
  }),
  elseAfterEnd,
  habit({
    sees: /^else:$|(?<=\bdo (?:(?!do:).)*)\belse:(?=.* end\b)/,
    within: "cell",
    says: (_, { code }) =>
      /\bdo:/.test(code) ? undefined : "Inside `do ... end`, `else` has no colon. `else:` goes with `do:`.",
    becomes: "else",
  }),
  habit({
    sees: /(?<=\bdo: .*[^\s,])(?:,? +else(?!:)| +else:)(?= (?!.*\bend$))/,
    says: "After `do:`, the other branch is a keyword too, with a comma before it: `if ok, do: 1, else: 2`.",
    becomes: ", else:",
  }),
  habit({
    sees: /\bdo: ([^;]+;.*?)(?=, *else:)/,
    says: "`do:` takes one expression, and the semicolon ends the whole call. Put several in parentheses, `do: (a; b)`, or write a do-block: `do ... else ... end`.",
    becomes: "do: ($1)",
  }),
  habit({
    sees: /, *do\b(?!:)(?=$|.*\bend\b)/,
    says: "No comma stands before a do-block: `if ok do ... end`. A comma goes with the keyword: `if ok, do: 1`.",
    becomes: " do",
  }),
  habit({
    sees: /^((?:\w+ = )?)(.*[\w)"\]]) if (.+) else (.+)$/,
    after: /^SyntaxError: syntax error before: '(?:if|else)'/,
    says: "`if` comes first, and has a value: `$>`.",
    becomes: "$1if $3, do: $2, else: $4",
    isGuess: true,
  }),
  habit({
    sees: /^(.*[\w)"\]]) (if|unless) ((?:(?!\bdo\b).)+)$/,
    after: /^SyntaxError: syntax error before: '?(?:if|unless)/,
    says: "`$2` comes before what it guards: `$2 $3, do: $1`.",
    becomes: ([, action, word, condition]) =>
      / = |^return\b|,/.test(action) ? undefined : `${word} ${condition}, do: ${action}`,
  }),
];
