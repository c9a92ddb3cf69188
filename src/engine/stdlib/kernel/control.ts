// Macros that choose what runs. Each one comes down to `case`.

import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, withMeta } from "../../syntax";
import {
  FALSE,
  NIL,
  TRUE,
  type Term,
  atom,
  keyword,
  keywordEntries,
  list,
  listItems,
  tuple,
} from "../../term";
import { defmacro, generated, quote, refuseInPattern, refuseInPatternOrGuard } from "./declare";

const two = [is.term, is.term] as const;

/** The metadata of a `case` names the macro that it came from. */
const madeBy = (macro: string, expansion: Term, { isOnBoolean = true } = {}): Term =>
  withMeta(
    expansion,
    keyword({
      optimize_boolean: isOnBoolean ? TRUE : undefined,
      type_check: tuple(atom("case"), atom(macro)),
    }),
  );

const whenFalsy = (): Term =>
  quote`x when ${generated`:erlang.orelse(:erlang."=:="(x, false), :erlang."=:="(x, nil))`}`;

const branch = (macro: string, condition: Term, ifTruthy: Term, ifFalsy: Term): Term =>
  madeBy(
    macro,
    quote`
      case ${condition} do
        ${whenFalsy()} -> ${ifFalsy}
        _ -> ${ifTruthy}
      end`,
  );

function branchesOf(name: string, clauses: Term): [first: Term, otherwise: Term] {
  const entries = keywordEntries(clauses) ?? [];
  const keys = entries.map(([key]) => key.name).join();
  if (keys !== "do" && keys !== "do,else")
    throw argumentError(
      `invalid or duplicate keys for ${name}, only "do" and an optional "else" are permitted`,
    );
  return [entries[0][1], entries[1]?.[1] ?? NIL];
}

defmacro(
  "if(condition, clauses)",
  two,
  "Runs `do` if the condition is neither `false` nor `nil`, and `else` otherwise.",
  (_env, condition, clauses) => branch("if", condition, ...branchesOf("if", clauses)),
);

defmacro(
  "unless(condition, clauses)",
  two,
  "Runs `do` if the condition is `false` or `nil`, and `else` otherwise.",
  (_env, condition, clauses) => {
    const [first, otherwise] = branchesOf("unless", clauses);
    return branch("unless", condition, otherwise, first);
  },
);

defmacro("!(value)", [is.term], "`true` for `false` and `nil`, `false` for anything else.", (env, value) => {
  refuseInPatternOrGuard(env, "!", 'Write "not", which takes a boolean.');
  const negated = argsOf(value, "!", 1);
  return negated ? branch("!!", negated[0], TRUE, FALSE) : branch("!", value, FALSE, TRUE);
});

defmacro(
  "&&(left, right)",
  two,
  "`left` if it is `false` or `nil`; only otherwise evaluates `right`.",
  (env, left, right) => {
    refuseInPatternOrGuard(env, "&&", 'Write "and", which takes a boolean.');
    const expansion = quote`
      case ${left} do
        ${whenFalsy()} -> x
        _ -> ${right}
      end`;
    return madeBy("&&", expansion, { isOnBoolean: false });
  },
);

defmacro(
  "||(left, right)",
  two,
  "`left` unless it is `false` or `nil`; only then evaluates `right`.",
  (env, left, right) => {
    refuseInPatternOrGuard(env, "||", 'Write "or", which takes a boolean.');
    const expansion = quote`
      case ${left} do
        ${whenFalsy()} -> ${right}
        x -> x
      end`;
    return madeBy("||", expansion, { isOnBoolean: false });
  },
);

function strictBranch(operator: string, condition: Term, ifTrue: Term, ifFalse: Term): Term {
  const booleans = listItems(quote`(false -> ${ifFalse}; true -> ${ifTrue})`)!;
  const others = listItems(generated`(other -> :erlang.error({:badbool, ${atom(operator)}, other}))`)!;
  return madeBy(operator, quote`case ${condition}, do: [${booleans}, ${others}]`);
}

defmacro("and(left, right)", two, "Evaluates `right` if the boolean `left` is true.", (env, left, right) => {
  refuseInPattern(env, "and");
  if (env.context === "guard") return quote`:erlang.andalso(${left}, ${right})`;
  return strictBranch("and", left, right, FALSE);
});

defmacro("or(left, right)", two, "Evaluates `right` if the boolean `left` is false.", (env, left, right) => {
  refuseInPattern(env, "or");
  if (env.context === "guard") return quote`:erlang.orelse(${left}, ${right})`;
  return strictBranch("or", left, TRUE, right);
});

defmacro(
  "match?(pattern, expr)",
  two,
  "Whether the value fits the pattern, which may have a guard.",
  (_env, pattern, value) =>
    quote`case ${value}, do: [${callNode("->", [list([pattern]), TRUE])}, ${listItems(generated`(_ -> false)`)!}]`,
);

defmacro(
  "then(value, fun)",
  two,
  "Calls `fun` with the value; made for the middle of a pipeline.",
  (_env, value, fun) => quote`${fun}.(${value})`,
);

defmacro(
  "tap(value, fun)",
  two,
  "Calls `fun` with the value for its effect, and gives back the value.",
  (_env, value, fun) => quote`
    fun = ${fun}
    value = ${value}
    ${quote`
      _ = fun.(value)
      value`}`,
);
