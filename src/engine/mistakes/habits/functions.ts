import { type Rule, UNBALANCED, UNPARSED, either, habit, pattern } from "../habit";

export const FN = "`fn x -> x + 1 end`";
export const DEF = "A named function lives in a module: `defmodule Math do def add(a, b) do a + b end end`.";

const PARAMETERS = /(?:[a-z_]\w*(?:, *[a-z_]\w*)*)?/;
/** An expression, up to the comma or bracket that ends it. */
const BODY = /(?:[^,;(){}[\]]|\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])+/;
const BODY_END = /(?=[,;)]|$)/;

const fn = (parameters: string, body: string): string =>
  `fn ${parameters.trim()} -> ${body.trim()} end`.replace("fn  ", "fn ");

export const FUNCTIONS: readonly Rule[] = [
  habit({
    sees: /\bfn\b([^>]*?)=>(?!.*->)/,
    says: `The arrow of a \`fn\` is \`->\`, as in ${FN}.`,
    becomes: "fn$1->",
  }),
  habit({
    sees: pattern`\bfn( *\(${PARAMETERS}\)| ${PARAMETERS}) *(?:-> *)?(?<= )do\b(?!:)`,
    within: "cell",
    says: `A \`fn\` has an arrow and no \`do\`: ${FN}.`,
    becomes: ([, parameters]) => `fn${parameters.trimEnd()} ->`,
  }),
  habit({
    sees: pattern`\bfn *\(?(${PARAMETERS})(?<!\bdo)\)?(?:, do:|:) (${BODY})(?:(?<! end)${BODY_END}| end\b)`,
    says: "A `fn` has an arrow before its body, and `end` after it: `$>`.",
    becomes: ([, parameters, body]) => fn(parameters, body),
  }),
  habit({
    sees: pattern`(?:\bfn|(?<=^|[=(,] *)->|\bfunction) *\((${PARAMETERS})\) *\{ *(?:return )?([^{};]+);? *\}(?! *(?:->|end))`,
    says: "An anonymous function is written `$>`.",
    becomes: ([, parameters, body]) => fn(parameters, body),
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined (?:function|variable) "?lambda/),
    sees: pattern`\blambda\b *(${PARAMETERS}): (${BODY})${BODY_END}`,
    says: "An anonymous function is written `$>`.",
    becomes: ([, parameters, body]) => fn(parameters, body),
  }),
  habit({
    after: /^SyntaxError: syntax error before: '(?:[=-]>|\))'/,
    sees: pattern`(?<=^|[=(,] *)(?:\((${PARAMETERS})\)|(?<=[=(,] *)(?!(?:nil|true|false)\b)([a-z_]\w*)) *[=-]> *(${BODY})${BODY_END}`,
    says: ([, several, one, body], { code, at }) =>
      /\bfn\b(?![^]*\bend\b)|\{[^}]*$|\b(?:case|cond|receive)\b(?![^]*\bend\b)/.test(
        code.slice(Math.max(at - 2000, 0), at),
      ) || body.trim() === ""
        ? undefined
        : `An anonymous function stands between \`fn\` and \`end\`, and its arrow is \`->\`: \`${fn(several + one, body)}\`.`,
    becomes: ([, several, one, body]) => fn(several + one, body),
  }),
  habit({
    sees: pattern`(?<!%\{.*)(?:(?<!\w)\(${PARAMETERS}\)|[=(,] *[a-z_]\w*) *=> *(?:\{|$)|\bfn *\(${PARAMETERS}\) *\{$|(?:^|[=(,] *)-> *[({]|\bfunction *\(.*`,
    says: `An anonymous function is written ${FN}. Its value is that of its last expression.`,
  }),
  habit({
    after: /^SyntaxError: syntax error before: '[=-]>'/,
    sees: /^([a-z_]\w*) [=-]> (?=.*\b\1\b).+/,
    says: ([, name], { lines }) =>
      lines.length === 1
        ? `An anonymous function stands between \`fn\` and \`end\`: \`fn ${name} -> ... end\`.`
        : undefined,
  }),
  habit({
    after: /^SyntaxError: syntax error before: '\('/,
    sees: /(?<=(?:\bend\)?|&\d[^()]*\)))\(/,
    says: "An anonymous function is called with a dot before the parentheses: `fun.(1)`.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: (?:undefined function|cannot find or invoke local)/),
    sees: /(?<=\bfn |\bdefp? \w+\()[a-z_]\w*(?: (?!when\b)[a-z_]\w*)+(?= ->|\))/,
    says: "Parameters are separated by commas, and have no types: `fn a, b -> a + b end`.",
  }),
  habit({
    after: /^SyntaxError: unexpected \( after alias/,
    sees: /(?<![\w.])(?:String|Number|Integer|Float)\(/,
    says: "A module cannot be called. `to_string/1` makes a string, and `String.to_integer/1` and `String.to_float/1` read a number from one.",
  }),
  habit({
    sees: /\b(?:function|func|fun) +[a-zA-Z_]\w* *\(.*/,
    within: "line",
    says: `${DEF} An anonymous one needs none: \`add = fn a, b -> a + b end\`.`,
  }),
  habit({
    sees: pattern`(\b[A-Z][\w.]*\.\w+)(?:\((.+)\)| (.+?)) (?:do *\|(${PARAMETERS})\||\{ *\|(${PARAMETERS})\|)(?: (.+?) *(?:\bend|\})$)?`,
    says: ([, callee, inside, bare, first, second]) =>
      `A block has no \`|parameters|\`. Pass a \`fn\` as the last argument: \`${callee}(${inside}${bare}, fn ${first}${second} -> ... end)\`.`,
    becomes: ([, callee, inside, bare, first, second, body]) =>
      body ? `${callee}(${inside}${bare}, ${fn(first + second, body)})` : undefined,
  }),
  habit({
    sees: /(?:\.(\w+)(?:\([^()]*\))? *)?(?:\bdo|\{) *\|([\w, ]*)\|/,
    within: "line",
    says: ([, method, parameters]) =>
      `Values have no methods, and a block has no \`|parameters|\`. Pass a \`fn\` to a function: \`Enum.${/^(?:map|filter|reject|find)$/.test(method) ? method : method === "select" ? "filter" : "each"}(items, fn ${parameters.includes(",") ? "item" : parameters} -> ... end)\`.`,
  }),
  habit({
    sees: /^def\w* [\w?!]+\(.*?(?<=[(,] *)\*\*?\w+/,
    says: "A function takes a fixed number of arguments. Take a list for the rest, or a keyword list for options.",
  }),
  habit({
    sees: /(?<=^def\w* )[A-Z]\w*(?=\()/,
    says: "A function's name starts with a small letter: `$>`. A capital starts a module's name.",
    becomes: ([name]) => name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase(),
  }),
  habit({
    after: /^CompileError: invalid syntax in def/,
    sees: /(?<=^def\w* )self\./,
    within: "line",
    says: "Every function belongs to its module, so `def` takes the name alone.",
    becomes: "",
  }),
  habit({
    after: /^CompileError: (?:patterns are not allowed in function head|implementation not provided)/,
    sees: /^(def\w* [\w?!]+\([^()]*\)) = (.+)/,
    says: "A function's body follows `do`: `$>`.",
    becomes: "$1, do: $2",
  }),
  habit({
    sees: /\b(?:raise|throw)(?: new)? +[A-Z]\w*(?:\.new)?\((.*)\)/,
    says: "An exception is raised with `raise $1`, or with its module first: `raise ArgumentError, $1`.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined function new\//),
    sees: /\bnew ([A-Z]\w*)\(?/,
    says: "Elixir has no objects and no `new`. A module with `defstruct` describes data, and `%$1{field: value}` makes it.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined function class/),
    sees: /^class ([A-Z]\w*)(?!.*\bdo\b)/,
    within: "cell",
    says: "Elixir has no classes. Functions live in a module, `defmodule $1 do ... end`, and `defstruct` inside it names the fields of its data.",
  }),
  habit({
    after: either(
      UNBALANCED,
      /^CompileError: undefined function module/,
      /cannot invoke def\/2 outside module/,
    ),
    sees: /^(?:def )?module ([A-Z][\w.]*)(?: do)?$/,
    within: "cell",
    says: "A module starts with `$>`.",
    becomes: "defmodule $1 do",
  }),
  habit({
    after: either(
      UNPARSED,
      /^CompileError: (?:undefined (?:variable|function from)|invalid argument for (?:import|require))/,
    ),
    sees: /^(?:from [\w.]+ import\b.*|import .* from .*|import [a-z]\w*(?: as \w+)?$|(?:import|require) ["'].*|.*= *require\(.*)/,
    says: "Modules need no loading: call `Enum.sum(list)` or `:math.sqrt(2)` straight away. `import Enum` takes a module's name, and lets you leave that out of calls.",
  }),
];
