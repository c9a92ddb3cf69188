import { type Mistake, type Rule, UNPARSED, either, habit, pattern } from "../habit";
import { isInInnerScope } from "../indentation";

const NAME = /[a-z_]\w*/;
const OPERAND = /[\w.@]+(?:\([^()]*\))?|\([^()]*\)/;
/** Where an operand starts that no operator as strong as `*` has a claim on. */
const FREE = /(?<![\w.@)\]]|[*/%] *|(?:^|[=(,] *)-)/;
const STATEMENT = /(?<=^|; *|\bdo:? +|-> +)/;
const STATEMENT_END = /(?= *(?:;|$|\bend\b))/;

export const LOST_BINDING =
  "A binding made inside an `if`, `for` or `fn` ends there: bind the result of the whole `if` instead, or carry a total through `Enum.reduce/3`.";

function rebinding(name: string, operator: string, value: string): string {
  const joined = operator !== "+" ? operator : value[0] === '"' ? "<>" : value[0] === "[" ? "++" : operator;
  if (operator === "%" || operator === "//")
    return `${name} = ${operator === "%" ? "rem" : "div"}(${name}, ${value})`;
  return `${name} = ${name} ${joined} ${/^(?:[\w.]+(?:\([^()]*\))?|"[^"]*"|\[[^[\]]*\])$/.test(value) ? value : `(${value})`}`;
}

/** An operator that changes a variable. `parts` gives it, the variable, the arithmetic and its other operand. */
function update(
  sees: RegExp,
  parts: (groups: readonly string[]) => [string, string, string, string],
  after?: RegExp,
): Rule {
  const becomes = (groups: readonly string[]): string => {
    const [, name, operator, value] = parts(groups);
    return rebinding(name, operator, value);
  };
  return habit({
    after,
    sees,
    within: "line",
    says: (groups, mistake) =>
      `Elixir has no \`${parts(groups)[0]}\` that changes a variable. Bind the name again: \`${becomes(groups)}\`.${isInInnerScope(mistake) ? ` ${LOST_BINDING}` : ""}`,
    becomes: (groups, mistake) => (isInInnerScope(mistake) ? undefined : becomes(groups)),
  });
}

const isUsedTwice = (name: string, { code }: Mistake): boolean =>
  code.split(/\W+/).filter((word) => word === name).length > 1;

const CALLED_VARIABLE = /^CompileError: undefined function/;

export const OPERATORS: readonly Rule[] = [
  update(
    pattern`${STATEMENT}(${NAME})(\+\+|--)${STATEMENT_END}`,
    ([, name, operator]) => [operator, name, operator[0], "1"],
    either(
      UNPARSED,
      /^ArgumentError: argument error/,
      /^CompileError: (?:undefined variable|cannot invoke remote function :erlang\.(?:\+\+|--))/,
    ),
  ),
  update(
    pattern`${STATEMENT}(\+\+|--)(${NAME})${STATEMENT_END}`,
    ([, operator, name]) => [operator, name, operator[0], "1"],
    either(UNPARSED, /^ArgumentError: argument error/, /^CompileError: undefined variable/),
  ),
  update(
    pattern`${STATEMENT}(${NAME}) *(\*\*|\|\||&&|\+\+|<>|//|[-+*/%])= *([^;]+?)${STATEMENT_END}`,
    ([, name, operator, value]) => [`${operator}=`, name, operator, value],
  ),
  habit({
    sees: /[\w\]] *(\*\*|\|\||&&|[-+*/])=(?![=>])/,
    says: "Elixir has no `$1=`, and data never changes in place. Bind a new value, as in `x = x $1 1` or `map = Map.update!(map, :key, fn x -> x $1 1 end)`.",
  }),
  habit({
    sees: /\w(\+\+|--)[),\]]/,
    says: "Elixir has no `$1` that changes a variable. Write `x + 1` or `x - 1`, and bind the name again if it is to last.",
  }),
  habit({
    sees: /" *% *[\w("]/,
    within: "line",
    says: 'A value goes into a string by interpolation: `"Hello, #{name}"`.',
  }),
  habit({
    sees: pattern`${FREE}(${OPERAND})(?: +(?:%|mod|rem) +|%)(${OPERAND})(?! *\*\*|[\w.({[])`,
    within: "line",
    says: "The remainder is a function: `$>`. (`Integer.mod/2` takes the sign of the divisor instead.)",
    becomes: "rem($1, $2)",
  }),
  habit({
    sees: /[\w)\]] +% +[\w(-]/,
    within: "line",
    says: "`%` starts a map. The remainder is a function: `rem(a, b)`.",
  }),
  habit({
    sees: /(?<=^def\w* [\w?!]+\([^()]*\w) *\/\/ */,
    says: 'A default value follows two backslashes, as in `def greet(name \\\\ "you")`.',
    becomes: " \\\\ ",
  }),
  habit({
    sees: pattern`${FREE}(${OPERAND})(?: *// *| +div +)(${OPERAND})(?! *\*\*|[\w.([])`,
    says: ([whole, left, right], mistake) =>
      whole.includes("..")
        ? undefined
        : /^\d/.test(right) || isUsedTwice(right, mistake)
          ? `Integer division is a function: \`div(${left}, ${right})\`.`
          : "A comment starts with `#`, and integer division is a function: `div(a, b)`.",
    becomes: ([, left, right], mistake) =>
      /^\d/.test(right) || isUsedTwice(right, mistake) ? `div(${left}, ${right})` : undefined,
  }),
  habit({
    sees: /(?<=^|[=(,] *)([^=(,?\s][^?]*?) \? +(\S[^?]*?) : +([^?;]+?)(?=;?$)/,
    says: "Elixir has no `? :`, since `if` has a value itself: `if condition, do: a, else: b`.",
    becomes: ([, whole, yes, no]) => {
      const [, binding = "", condition] = /^([a-z_]\w* = )?(.*)/.exec(whole)!;
      return /^return\b| = |->/.test(condition) ||
        [condition, yes, no].some((part) => part.split("(").length !== part.split(")").length)
        ? undefined
        : `${binding}if ${condition}, do: ${yes}, else: ${no}`;
    },
  }),
  habit({
    sees: / \? *\S.*:/,
    after: /^SyntaxError: unexpected token: ":"/,
    says: "Elixir has no `? :`, since `if` has a value itself: `if condition, do: a, else: b`.",
  }),
  habit({
    sees: / \?\? /,
    within: "line",
    says: "`a || b` gives `b` when `a` is `nil` or `false`. Elixir has no `??`.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: undefined variable "\w+\?"/),
    sees: /(\w+)[?&]\.(\w+)/,
    says: "Brackets are safe on `nil`: `$1[:$2]` gives `nil` if `$1` is `nil` or lacks the key.",
  }),
  habit({
    sees: /(?<=^\w+ ):=(?= )/,
    within: "line",
    says: "A variable is bound with a plain `=`.",
    becomes: "=",
  }),
  habit({ sees: /=\/=/, says: "Not equal is `!=`, or the strict `!==`.", becomes: "!==" }),
  habit({ sees: /(?<![=<>!])=<(?![<>])/, says: "Less than or equal is `<=`.", becomes: "<=" }),
  habit({
    sees: /<=>/,
    says: "Elixir has no `<=>`. Compare with `<`, `==` and `>`, or sort with `Enum.sort_by/2`.",
  }),
  habit({
    sees: /(?<=\b(?:if|unless) [^{>]*[\w)] )=>(?= \w)/,
    says: "Greater than or equal is `>=`.",
    becomes: ">=",
  }),
  habit({
    sees: /(?<=[\w)"] )(?:AND|OR)(?= )/,
    within: "line",
    says: "`and` and `or` are written in small letters.",
    becomes: ([word]) => word.toLowerCase(),
  }),
  habit({
    sees: /[\d)] *\^ *[\w(]/,
    says: "A power is written `a ** b`, and exclusive or `Bitwise.bxor(a, b)`. `^` pins a variable in a pattern.",
  }),
  habit({
    sees: /[\w)] & [\w(]/,
    says: "Both conditions are `a and b` or `a && b`, and common bits `Bitwise.band(a, b)`. A single `&` makes a function.",
  }),
  habit({
    after: either(UNPARSED, CALLED_VARIABLE),
    sees: /(\w+) is (not )?(?:nil|None|null)\b/,
    says: "Elixir has no `is`. Write `$>`.",
    becomes: ([, name, not]) => `${name} ${not ? "!=" : "=="} nil`,
  }),
  habit({
    after: either(UNPARSED, CALLED_VARIABLE),
    sees: /(?<=^|\b(?:if|unless|and|or) |= )\w+ (is(?: not)?|instanceof) \w+(?=$|[,:)]| do| and| or)/,
    says: "Elixir has no `$1`. Compare with `==` or `!=`, and ask for a type with `is_integer/1`, `is_struct/2` and the like.",
  }),
  habit({
    after: /^TokenMissingError: missing terminator: >>|^MismatchedDelimiterError/,
    sees: /(\w+) << ([^;>]+)$/,
    says: "`<<` opens a binary. A longer list is `$1 ++ [$2]`, a longer string is made with `<>`, and bits are shifted by `Bitwise.bsl/2`.",
  }),
  habit({
    after: either(UNPARSED, /^CompileError: misplaced operator ::/),
    sees: /\b([A-Z]\w*)::?([a-z]\w*\(|(?<=::)\w+)/,
    within: "line",
    says: "A dot follows a module's name: `$1.name`.",
    becomes: "$1.$2",
  }),
  habit({
    sees: /(?<=^|[-+*/=<>(,[] *)\.(\d+)/,
    says: "A float has a digit on both sides of its point: `$>`.",
    becomes: "0.$1",
  }),
  habit({
    sees: /(?<=^|= )\d{1,3}(?:,\d{3})+$/,
    says: "Digits are grouped with underscores: `$>`.",
    becomes: ([digits]) => digits.replaceAll(",", "_"),
  }),
];
