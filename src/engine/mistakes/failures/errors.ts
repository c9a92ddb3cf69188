// Errors that have one usual cause.

import { asRemoteCall } from "../../syntax";
import { EMPTY, type Term, TermMap, Tuple, field, listItems } from "../../term";
import type { Rule } from "../habit";
import { type Failed, localName, typeOf, written } from "./failed";
import { JOIN } from "./values";

const BOOLEANS =
  "`and`, `or` and `not` take only `true` and `false`. `&&`, `||` and `!` take any value, and count `nil` as false.";

function sizeOf(value: Term): string | undefined {
  const items = value instanceof Tuple ? value.items : listItems(value);
  return items && `a ${value instanceof Tuple ? "tuple" : "list"} of ${items.length}`;
}

function mismatch(failed: Failed): string | undefined {
  const [left] = failed.node.children;
  const value = field(failed.exception, "term");
  if (localName(failed.node) !== "=" || value === undefined) return undefined;
  const text = written(failed, left);
  if (/^(?:-?\d|"[^"]*"$)/.test(text))
    return "`=` matches the value on its right against the pattern on its left. To compare, write `==`; to bind a variable, put it on the left.";
  if (/^\[.*\|/.test(text) && value === EMPTY)
    return "The empty list has no first item, so it needs a pattern of its own: `[]`.";
  const wanted =
    text.includes("|") || /^[[{]\w+: /.test(text) ? undefined : { "[": "list", "{": "tuple" }[text[0]];
  const [shape, found] = [`a ${wanted} of ${left.children.length}`, sizeOf(value)];
  return wanted && found && found !== shape
    ? `The pattern is ${shape}, and the value is ${found}.${wanted === "list" && listItems(value) ? " `[first | rest]` takes a list of any length but zero." : ""}`
    : undefined;
}

type Entry = readonly [error: RegExp, hint: string | ((failed: Failed) => string | false | undefined)];

const isIn = (failed: Failed, code: RegExp): boolean => code.test(written(failed, failed.node));

/** The first that fits the error, and gives a hint, is taken. */
const BY_ERROR: readonly Entry[] = [
  [
    /^UndefinedFunctionError: function :observer\./,
    "Observer opens a window on a real VM. Here, the Processes tool shows what a cell's processes did.",
  ],
  [
    /^BadBooleanError: [^]*\n {4}(?:True|False)$/m,
    "`true` and `false` are written in small letters. With a capital, they are names of modules.",
  ],
  [/^BadBooleanError/, BOOLEANS],
  [/^ArgumentError: argument error/, ({ node }) => localName(node) === "not" && BOOLEANS],
  [
    /^ArgumentError: argument error/,
    (failed) => localName(failed.node) === "++" && `\`++\` joins lists. ${JOIN}`,
  ],
  [
    /^ArgumentError: expected binary argument in <> operator but got: \[/,
    "`<>` joins strings, and `++` joins lists.",
  ],
  [
    /^ArgumentError: expected binary argument in <> operator/,
    '`<>` joins only strings. `"#{value}"` puts a number or an atom into one. Not equal is `!=`.',
  ],
  [
    /^ArgumentError: [^]*(?:not a bitstring|expected a binary)/,
    (failed) =>
      isIn(failed, / <> /) && '`<>` joins only strings. `"#{value}"` puts a number or an atom into one.',
  ],
  [
    /^ArgumentError: [^]*not a list/,
    ({ node }) =>
      localName(node) === "length" &&
      "`length/1` measures only lists. `String.length/1` measures a string, `map_size/1` a map, `tuple_size/1` a tuple, and `Enum.count/1` a range.",
  ],
  [
    /^FunctionClauseError: .* String\.length\/1/,
    ({ call }) => typeOf(call?.args[0]) === "list" && "`length/1` measures a list.",
  ],
  [
    /^FunctionClauseError: .* IO\.(?:puts|write)\/2/,
    ({ call }) =>
      typeOf(call?.args[0]) === "string" &&
      '`IO.puts` prints one string. Given two arguments, it takes the first for a device. Put the values into the string: `IO.puts("total: #{total}")`.',
  ],
  [
    /^ArgumentError: argument error/,
    (failed) =>
      isIn(failed, /^IO\.puts\b/) &&
      "`IO.puts/1` takes a list for pieces of text. `IO.inspect/1` prints any value.",
  ],
  [
    /^Protocol.UndefinedError: protocol String.Chars/,
    'This value has no plain text. `IO.inspect(value)` prints any value, and `"#{inspect(value)}"` puts it into a string.',
  ],
  [
    /^Protocol.UndefinedError: protocol Enumerable not implemented for BitString/,
    "A string is no collection. `String.graphemes/1` gives its characters, and `String.contains?/2` looks for a part.",
  ],
  [
    /^Protocol.UndefinedError: protocol Enumerable not implemented for Integer/,
    "A number is no collection. To count, go through a range, such as `1..5`.",
  ],
  [
    /^Protocol.UndefinedError: protocol Enumerable not implemented for Tuple/,
    "Braces make a tuple, which is no collection. A list is written `[1, 2]`, and `Tuple.to_list/1` makes one.",
  ],
  [
    /^Protocol.UndefinedError: protocol Enumerable not implemented for Function/,
    "The collection comes first, and the function last: `Enum.map(list, fun)`.",
  ],
  [
    /^KeyError/,
    (failed) =>
      (localName(failed.node) === "|" || isIn(failed, /^%\{[^,]*\|/)) &&
      "`%{map | key: value}` only replaces a key that is there. `Map.put/3` adds one.",
  ],
  [
    /^KeyError/,
    ({ exception, node }) => {
      const [map, name] = [field(exception, "term"), asRemoteCall(node.term)?.name.name];
      return (
        map instanceof TermMap &&
        [...map.keys()].some((key) => key === name) &&
        `The dot reads only atom keys, and this key is a string. Write \`map["${name}"]\`.`
      );
    },
  ],
  [/^MatchError/, mismatch],
  [
    /^BadMapError: expected a map, got:\s+nil$/m,
    "The value is `nil`, which has no fields. A missing key gives `nil`, and so does an `if` without `else`.",
  ],
  [
    /^ArgumentError: cannot invoke defp?\/\d inside function/,
    "Named functions do not nest. Move this one beside the other, or write an anonymous one: `add = fn a, b -> a + b end`.",
  ],
  [
    /^CompileError: expected key-value pairs in a map/,
    'A map holds pairs: `%{a: 1}` or `%{"a" => 1}`. A set is `MapSet.new([1, 2])`.',
  ],
  [
    /^BadFunctionError/,
    (failed) =>
      isIn(failed, /^Enum\.\w+\(.*(?:\bend|&\d\)), /) &&
      "The function comes last, as in `Enum.reduce(list, 0, fun)`.",
  ],
  [/^BadArityError/, "A function takes exactly as many arguments as it has parameters."],
  [
    /^ArgumentError: the Access module supports only keyword lists.*got: "/,
    'The keys of a keyword list are atoms: `list[:key]`. String keys go in a map, `%{"key" => 1}`.',
  ],
  [/^CondClauseError/, "No condition held. A last clause `true -> ...` takes all other cases."],
  [
    /^CaseClauseError/,
    ({ node }) =>
      localName(node) === "case" && "No pattern fits this value. A last clause `_ -> ...` takes all others.",
  ],
  [
    /^BadFunctionError/,
    (failed) =>
      isIn(failed, /^(?:blue )?\([^;]*;/) &&
      "The first item of a Blue form is what it calls, as in `blue (max; 1; 2)`. A list is written `[1, 2]`.",
  ],
  [
    /^ArgumentError: cannot invoke def(?:p|macrop?)?\/\d outside module/,
    ({ node }) =>
      `\`${localName(node)}\` belongs inside a module: \`defmodule Math do ${localName(node)} ... end\`, whose functions are called as \`Math.add(1, 2)\`. An anonymous function needs none: \`add = fn a, b -> a + b end\`.`,
  ],
  [
    /^ArgumentError: invalid or duplicate keys for (?:if|unless)/,
    "It is written `if condition, do: a, else: b`, or `if condition do ... else ... end`. `cond` takes more branches.",
  ],
  [
    /^ArgumentError: invalid module name: "/,
    "A module's name has no quotes, and starts with a capital: `defmodule Shop do`.",
  ],
  [
    /^CompileError: implementation not provided for predefined/,
    "A function's body stands between `do` and `end`, or after `, do:`. Indentation alone makes none.",
  ],
  [
    /^CompileError: missing :do option in "(?:for|with|try|receive)"/,
    "Its body stands between `do` and `end`, or after `, do:`, as in `for x <- list, do: x * 2`.",
  ],
  [
    /^CompileError: invalid arguments for "quote"/,
    "`quote` takes its code as a block: `quote do: 1 + 2`, or `quote do ... end`.",
  ],
  [
    /^CompileError: unquote(?:_splicing)? called outside quote/,
    "`unquote` puts a value into the code of a `quote`, as in `quote do: unquote(x) + 1`. Outside one, write the variable alone.",
  ],
  [
    /^CompileError: capture argument &\d+ must be used within/,
    "`&1` needs a `&` around the whole expression, as in `&(&1 * 2)`, which is short for `fn x -> x * 2 end`.",
  ],
  [
    /^CompileError: cannot invoke macro \S+ before its definition/,
    "A macro runs while the module compiles, from the top down. Move its `defmacro` above this call.",
  ],
  [
    /^CompileError: misplaced operator \|\/2/,
    () =>
      "The pipe is `|>`, and either of two conditions is `or` or `||`. A single `|` goes before the tail of a list, `[head | tail]`, or after the map in an update, `%{map | key: value}`.",
  ],
  [
    /^CompileError: misplaced operator ->/,
    (failed) =>
      failed.around.some((outer) => /^Enum\.\w+[^\n]* do\b/.test(written(failed, outer))) &&
      "A function takes no do-block. Pass a `fn` as its last argument: `Enum.map(list, fn x -> x * 2 end)`.",
  ],
];

export const byError: Rule<Failed> = (failed) => {
  for (const [error, entry] of BY_ERROR) {
    const hint = error.test(failed.error) && (typeof entry === "string" ? entry : entry(failed));
    if (hint) return { hint };
  }
  return undefined;
};
