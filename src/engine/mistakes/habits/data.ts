// Strings, lists, tuples, maps and variables.

import { type Rule, UNPARSED, either, habit, lineOf } from "../habit";
import { closingBracket, inserting, split } from "../text";

const quoted = (text: string): string | undefined => (/["\\]|#\{/.test(text) ? undefined : `"${text}"`);

/** `{a: 1}` and `{"a" => 1}` */
const mapWithoutPercent: Rule = ({ code, error, at }) => {
  if (!/^SyntaxError: (?:unexpected keyword list inside tuple|syntax error before: '=>')/.test(error))
    return undefined;
  let opening = code.lastIndexOf("{", at);
  while (opening > 0 && (closingBracket(code, opening) ?? at) < at)
    opening = code.lastIndexOf("{", opening - 1);
  if (opening < 0 || /[%\w]$/.test(code.slice(0, opening)) || (closingBracket(code, opening) ?? 0) < at)
    return undefined;
  const [first = ""] = split(code.slice(opening + 1, closingBracket(code, opening)), /,/);
  if (!/^(?:[\w?!]+|"_*"|'_*'):\s|^[^(]*=>/.test(first)) return undefined;
  const hasStringKeys = /^["']_*["']:/.test(first);
  return {
    hint: `Braces alone make a tuple. A map starts with \`%\`: \`%{a: 1}\` has an atom as its key, and \`%{"a" => 1}\` a string.${hasStringKeys ? ' `"a": 1` makes an atom too, in spite of its quotes.' : ""}`,
    fix: hasStringKeys ? stringKeys(code, opening) : [inserting(opening, "%")],
  };
};

function stringKeys(code: string, opening: number) {
  const inside = code.slice(opening, closingBracket(code, opening));
  if (/'|.\{/s.test(inside)) return undefined;
  const arrows = Array.from(inside.matchAll(/(?<="):/g), ({ index }) => ({
    from: opening + index,
    to: opening + index + 1,
    insert: " =>",
  }));
  return [inserting(opening, "%"), ...arrows];
}

/** `[1 2 3]` and `max(1 2)` */
const missingComma: Rule = (mistake) => {
  const { code, error, at } = mistake;
  if (
    !/^SyntaxError: syntax error before/.test(error) ||
    !/^(?:[\d"]|:\w|\w+: )/.test(code.slice(at, at + 40))
  )
    return undefined;
  const before = code.slice(0, at).trimEnd();
  const inner = before.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, "0");
  if (before.length === at || !/(?:[[{]|\w\()(?:(?!\b(?:do|fn)\b)[^()[\]{}])*[\w"]$/.test(inner.slice(-2000)))
    return undefined;
  const isClear = /[[{]\s*(?:(?:\w+: |"_*" => )?(?:\d[\d.]*|"_*"|:\w+),?\s*)+$/.test(
    inner.slice(-60).replace(/\d+/g, "0"),
  );
  return {
    hint: `Items and arguments are separated by commas, and one is missing on line ${lineOf({ ...mistake, at: before.length - 1 })!.number}.`,
    fix: isClear ? [inserting(before.length, ",")] : undefined,
  };
};

const unclosed: Rule = (mistake) => {
  const closer = /^TokenMissingError: missing terminator: (\S+)/.exec(mistake.error)?.[1];
  if (!closer || closer === "end") return undefined;
  const hint = /^["']$/.test(closer)
    ? `A closing \`${closer}\` is missing, on line ${lineOf(mistake)?.number} or above it. Inside the text, that quote is written \`\\${closer}\`.`
    : `What opens on line ${lineOf(mistake)?.number} is never closed: a \`${closer}\` is missing.`;
  return { hint, mayBeUnfinished: true };
};

export const DATA: readonly Rule[] = [
  habit({
    sees: /`([^`]*)`/,
    says: 'A string stands between double quotes, and `#{...}` puts a value into it: `"Hello, #{name}"`.',
    becomes: ([, text]) => quoted(text)?.replaceAll("${", "#{"),
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined function f\/1/),
    sees: /\bf["'](_*)["']/,
    says: 'Any double-quoted string takes values, with `#{...}` and no `f` before it: `"Hello, #{name}"`.',
    becomes: ([, text]) => (/\{\{|\{[^}]*[:!=]/.test(text) ? undefined : quoted(text)?.replaceAll("{", "#{")),
  }),
  habit({
    after: /^SyntaxError: heredoc allows only/,
    sees: /"""?(_*)"""/,
    says: 'After `"""`, the text starts on the next line, and the closing `"""` has a line of its own. One pair of quotes is enough for a single line.',
  }),
  habit({
    after: /^TokenMissingError: missing terminator: '/,
    sees: /'_*'\w+[^']*'/,
    says: 'The apostrophe ends the text early. A string stands between double quotes: `"it\'s"`.',
  }),
  habit({
    sees: /(?<=^|=~? *|[(,] *)\/([^/*\s][^/]*)\/(?=[gim]*(?:$|[,).]))/,
    within: "line",
    says: "A regular expression is a sigil: `$>`.",
    becomes: "~r/$1/",
  }),
  habit({
    sees: /%([wi])[[(]([\w ]*)[\])]/,
    within: "line",
    says: "A list of words is a sigil: `$>`.",
    becomes: ([, kind, words]) => `~w[${words}]${kind === "i" ? "a" : ""}`,
  }),
  habit({ sees: /\$([a-z_]\w*)/, says: "A variable has no `$` before its name: `$1`.", becomes: "$1" }),
  habit({
    after: /^SyntaxError: keyword argument must be followed by space/,
    sees: /(?<=[[{(,] *|\bquote )([a-z_]\w*[?!]?):(?=[\w"])/,
    says: "A space follows the colon of a key: `$1: value`.",
    becomes: "$1: ",
  }),
  habit({
    after: /^SyntaxError: expected %\{ to define a map/,
    sees: /%[[(]/,
    says: "A map has braces, `%{a: 1}`, and a list has no percent sign: `[1, 2]`.",
  }),
  mapWithoutPercent,
  habit({
    sees: /(?<![%\w.])([A-Z][\w.]*)\{/,
    says: "A struct starts with `%`: `%$1{field: value}`.",
    becomes: "%$1{",
  }),
  habit({
    sees: /(?<=\{(?:[^{}]*, *)? *)(?:("_*") *(?: :|:(?! )|=(?![>=~]))|(\d+) *: ) *[^,}]+[,}]/,
    says: "In a map, `=>` follows a key that is no atom: `%{$1$2 => value}`.",
    becomes: ([pair, text, number]) =>
      `${text}${number} => ${pair.slice((text + number).length).replace(/^ *[:=] */, "")}`,
  }),
  habit({
    sees: /(?<=%[\w.]*\{(?:[^{}]*, *)? *)([a-z_]\w*)(?: *=(?![>=~])| +:) *([^,}]+[,}])/,
    says: 'A map is written `%{$1: value}`, or with any other key `%{"$1" => value}`.',
    becomes: "$1: $2",
  }),
  habit({
    sees: /(\w+)\[(?:-?\w+:-?\w*|:-?\d*)(?::-?\w*)?\]/,
    says: "A part of a list is `Enum.slice($1, start, count)`, and of a string `String.slice($1, start, count)`.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined function \.\.\.\/1/),
    sees: /\[([^[\]]+), *(?:\*|\.\.\.)(\w+)\]/,
    says: "The rest of a list follows a bar: `$>`.",
    becomes: "[$1 | $2]",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined function \.\.\.\/1/),
    sees: /(?<=[[{(,] *)(?:\.\.\.|\*\*?)[a-z]\w*/,
    says: "Nothing is spread in Elixir. `a ++ b` joins lists, `Map.merge(a, b)` joins maps, and `apply/2` takes a list of arguments.",
  }),
  habit({
    sees: /^([a-z_]\w*(?:, *[a-z_]\w*)+) = (.+)$/,
    says: ([, names, value]) =>
      `Several variables are bound by matching a tuple or a list: \`{${names}} = ${split(value, /,/).length > 1 ? `{${value}}` : "..."}\`.`,
    becomes: ([, names, value]) =>
      split(value, /,/).length === split(names, /,/).length ? `{${names}} = {${value}}` : undefined,
  }),
  habit({
    after: /^SyntaxError: syntax error before: '\)'/,
    sees: /(?<=^|[=[,(] *)\(([^()]+,[^()]+)\)(?! *[=-]>)/,
    says: "A tuple stands between braces: `$>`.",
    becomes: "{$1}",
  }),
  habit({
    after: /^SyntaxError: unexpected parentheses/,
    sees: /([\w.?!]+) +\(/,
    says: "No space stands between a function's name and its parentheses: `$1(a, b)`. After a space, they group one expression.",
    becomes: "$1(",
  }),
  habit({
    sees: /(?:\b[a-z_]\w*|[}\])])\.(\d+)/,
    after: /^SyntaxError: syntax error before: "\d/,
    says: "An element of a tuple is `elem(tuple, $1)`, and an item of a list `Enum.at(list, $1)`.",
  }),
  habit({
    after: /^SyntaxError: syntax error before: ';'/,
    sees: /(?:[[{]|\w\()[^()[\]{}]*;/,
    says: "Items and arguments are separated by commas. A semicolon separates whole expressions.",
  }),
  habit({
    sees: /\{:(\w+) [\w":]/,
    says: "The elements of a tuple are separated by commas: `{:$1, value}`. A map is written `%{$1: value}`.",
  }),
  missingComma,
  habit({
    after: /^CompileError: undefined function (?:let|var|const|val|int|float|string|bool|auto|local|my)\/1/,
    sees: /\b(?:let|var|const|val|int|float|string|bool|auto|local|my) +(?=(?:[a-z_]\w*|\[.*\]) *=)/,
    says: "A variable needs no declaration and no type: `x = 1`.",
    becomes: "",
  }),
  habit({
    after: /^CompileError: cannot invoke remote function :erlang\.-\/2 inside a match/,
    sees: /^([a-z]\w*(?:-[a-z]\w*)+)(?= = )/,
    says: "A hyphen subtracts. The words of a name are joined by underscores: `$>`.",
    becomes: ([name]) => name.replaceAll("-", "_"),
    isGuess: true,
  }),
  habit({
    after: /^MatchError/,
    sees: /^([A-Z]\w*)(?= = )/,
    within: "line",
    says: ([name]) =>
      `A name that starts with a capital is a module's name. A variable starts with a small letter: \`${name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase()} = ...\`. A constant of a module is an attribute, such as \`@limit 10\`.`,
  }),
  habit({
    after: /^ArgumentError: cannot invoke @\/1 outside module/,
    sees: /@(\w+)/,
    within: "line",
    says: ([, name]) =>
      `\`@${name}\` is an attribute, which belongs inside \`defmodule\`.${/^(?:doc|moduledoc|spec|type|impl|behaviour|derive)$/.test(name) ? "" : ` Elixir has no instance variables, and a plain variable is \`${name} = ...\`.`}`,
  }),
  habit({
    after: /^ArgumentError: invalid usage of module attributes/,
    sees: /^@(\w+) *= */,
    within: "line",
    says: "An attribute is set without `=`: `@$1 value`. It is a constant of the module, not an instance variable.",
    becomes: "@$1 ",
  }),
  unclosed,
];
