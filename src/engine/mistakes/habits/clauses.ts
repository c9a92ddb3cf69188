// The clauses of `case`, `cond` and `try`, and the generators of `for`.

import { type Mistake, type Rule, UNPARSED, either, habit } from "../habit";
import { CASE, COND, TRY } from "./blocks";

/** The last of the words that take clauses, before the place of the error. */
const ownerOf = ({ code, at }: Mistake): string | undefined =>
  code
    .slice(0, at)
    .match(/\b(?:case|cond|receive|rescue|catch|fn)\b/g)
    ?.at(-1);

const isInMap = ({ code, at }: Mistake): boolean => /\{[^}]*$/.test(code.slice(0, at));

const inClauses = (hint: string) => (_: readonly string[], mistake: Mistake) =>
  ownerOf(mistake) && !isInMap(mistake) ? hint : undefined;

export const CLAUSES: readonly Rule[] = [
  habit({
    sees: /\brescue(?: ([A-Z][\w.]*))? => (\w+)$/,
    says: "`rescue` takes clauses with an arrow: `$>`.",
    becomes: ([, kind, name]) => `rescue ${name}${kind && ` in ${kind}`} ->`,
  }),
  habit({
    after: /^SyntaxError: syntax error before: '=>'/,
    sees: /(?<!\S)=>(?!\S)/,
    says: inClauses("A clause has the thin arrow: `pattern -> result`. `=>` belongs in maps."),
    becomes: "->",
  }),
  habit({
    sees: /(?<=^\S+ )then(?= )/,
    says: inClauses("A clause has an arrow: `pattern -> result`."),
    becomes: "->",
  }),
  habit({
    sees: /^when (?:(?!->|\bdo\b).)*$|^when (?=.*->)/,
    within: "cell",
    says: (_, { code }) =>
      /\bcase\b.*\n\s*when\b/.test(code) ? `A clause does not start with \`when\`. ${CASE}` : undefined,
  }),
  habit({
    after: /^SyntaxError: syntax error before: ','/,
    sees: /(?<=->.*),$/,
    says: inClauses("Clauses are separated by line ends, not by commas."),
    becomes: "",
  }),
  habit({
    after: /^SyntaxError: unexpected token: ":"/,
    sees: /^(?:case )?(?:\d+|:\w+|"_*") *:(?= |$)/,
    says: inClauses("A clause has an arrow, not a colon: `pattern -> result`."),
  }),
  habit({
    after:
      /^CompileError: (?:unexpected option :else in "cond"|undefined variable "(?:default|otherwise)"|invalid use of _ inside "cond")/,
    sees: /^(?:else|default|otherwise|_) *->/,
    within: "cell",
    says: (_, { code }) =>
      /\bcond\b/.test(code)
        ? "The last clause of a `cond`, for all other cases, is `true -> result`."
        : undefined,
    becomes: (_, { code }) => (/\b(?:case|with|receive|try)\b/.test(code) ? undefined : "true ->"),
  }),
  habit({
    after: /^CompileError: unexpected option :else in "cond"/,
    sees: /.+/,
    says: `\`cond\` has no \`else\`. ${COND}`,
  }),
  habit({
    after: /^CompileError: unexpected option :else in "case"/,
    sees: /^else *->/,
    within: "cell",
    says: "The last clause of a `case`, for all other values, is `_ -> result`.",
    becomes: (_, { code }) => (/\bcond\b/.test(code) ? undefined : "_ ->"),
  }),
  habit({
    after: /^CompileError: unexpected option :else in "case"/,
    sees: /.+/,
    says: `\`case\` has no \`else\`. ${CASE}`,
  }),
  habit({
    after: either(/^CompileError: missing :catch/, /^CompileError: undefined variable "(?:finally|ensure)"/),
    sees: /^(finally|ensure)$/,
    within: "cell",
    says: "Elixir's word for `$1` is `after`.",
    becomes: "after",
  }),
  habit({ after: /^CompileError: missing :catch/, sees: /.+/, says: TRY }),
  habit({
    after: either(UNPARSED, /^CompileError: (?:undefined variable|for comprehensions must start)/),
    sees: /(?<=\bfor (?:\w+|\{[\w, ]*\}) )(?:in|of|=|<=|->)(?= .*\bdo\b)/,
    within: "line",
    says: "`for` takes its items with an arrow: `for x <- list do ... end`.",
    becomes: "<-",
  }),
  habit({
    after: /^CompileError: cannot (?:invoke remote function|find or invoke local) .* inside (?:a )?match/,
    sees: /(?<=\b(?:if|unless) (?:(?!\bdo\b)[^=])*[\w)\]] )=(?= )/,
    within: "line",
    says: "`=` matches a pattern. To compare, write `==`.",
    becomes: "==",
  }),
  habit({
    after: /^CompileError: cannot invoke remote function :erlang\.\S+ inside a match/,
    sees: /^(\w+) (?:[<>]=?|[!=]=) [^>]*->/,
    says: ([clause, name], mistake) =>
      ownerOf(mistake) === "case"
        ? `A clause of \`case\` starts with a pattern. Put the condition in a guard, \`${name} when ${clause} ...\`, or use \`cond\`, whose clauses are conditions.`
        : undefined,
  }),
];
