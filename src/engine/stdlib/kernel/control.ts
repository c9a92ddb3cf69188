// Macros that choose what runs. Each one comes down to `case`.

import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, withMeta } from "../../syntax";
import { FALSE, NIL, TRUE, type Term, atom, keyword, keywordEntries, list, listItems } from "../../term";
import { defmacro, generated, quote, refuseInPattern, refuseInPatternOrGuard } from "./declare";

const two = [is.term, is.term] as const;
const ON_EXPRESSION = keyword({ type_check: atom("expr") });
const ON_BOOLEAN = keyword({ optimize_boolean: TRUE, type_check: atom("expr") });

/** `x when Kernel.in(x, [false, nil])`, which works also where `in` is not imported. */
const whenFalsy = (): Term => quote`x when :"Elixir.Kernel".in(x, [false, nil])`;

const branch = (condition: Term, ifTruthy: Term, ifFalsy: Term): Term =>
  withMeta(
    quote`
      case ${condition} do
        ${whenFalsy()} -> ${ifFalsy}
        _ -> ${ifTruthy}
      end`,
    ON_BOOLEAN,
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
  (_env, condition, clauses) => branch(condition, ...branchesOf("if", clauses)),
);

defmacro(
  "unless(condition, clauses)",
  two,
  "Runs `do` if the condition is `false` or `nil`, and `else` otherwise.",
  (_env, condition, clauses) => {
    const [first, otherwise] = branchesOf("unless", clauses);
    return quote`if(${condition}, do: ${otherwise}, else: ${first})`;
  },
);

defmacro("!(value)", [is.term], "`true` for `false` and `nil`, `false` for anything else.", (env, value) => {
  refuseInPatternOrGuard(env, "!", 'Write "not", which takes a boolean.');
  const negated = argsOf(value, "!", 1);
  return negated ? branch(negated[0], TRUE, FALSE) : branch(value, FALSE, TRUE);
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
    return withMeta(expansion, ON_EXPRESSION);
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
    return withMeta(expansion, ON_EXPRESSION);
  },
);

const strictBranch = (operator: string, condition: Term, ifTrue: Term, ifFalse: Term): Term =>
  withMeta(
    quote`
      case ${condition} do
        false -> ${ifFalse}
        true -> ${ifTrue}
        other -> :erlang.error({:badbool, ${atom(operator)}, other})
      end`,
    ON_BOOLEAN,
  );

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
