// Why no clause matched: each parameter, and each test of a guard, is compiled and tried on its own.

import { type Raised, type Task, type TriedClause, type TriedPart, functionClause } from "../runtime";
import { argsOf } from "../syntax";
import { type Atom, FALSE, TRUE, type Term } from "../term";
import { isShortCircuit, erlangKey } from "./condition";
import { type Clause, type Expr, NO_SITE, WILDCARD, clause, literal } from "./ir";
import { compileExpression } from "./standalone";

/** Code that tells whether `args` match. */
function compileTrial(patterns: readonly Expr[], guards: readonly Expr[], args: readonly Term[]) {
  const clauses = [
    { patterns, guards, body: literal(TRUE) },
    clause(
      args.map(() => WILDCARD),
      literal(FALSE),
    ),
  ];
  const trial: Expr = { kind: "case", subjects: args.map(literal), clauses, site: NO_SITE };
  return compileExpression(trial, { canBeFollowed: false });
}

/** A test of a variable that no matching parameter has bound does not hold. */
function* matches(patterns: readonly Expr[], guards: readonly Expr[], args: readonly Term[]): Task<boolean> {
  const { code, inputs } = compileTrial(patterns, guards, args);
  return inputs.length === 0 && (yield code()) === TRUE;
}

/** The tests that `and` and `or` join, each with its tree. */
function testsIn(written: Term, whole: Expr): [Term, Expr][] {
  const tests: [Term, Expr][] = [];
  const pending: [Term, Expr][] = [[written, whole]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, guard] = next;
    const sides = argsOf(node, "and", 2) ?? argsOf(node, "or", 2);
    if (!sides || guard.kind !== "remote" || !isShortCircuit(erlangKey(guard))) tests.push(next);
    else pending.push([sides[1], guard.args[1]], [sides[0], guard.args[0]]);
  }
  return tests;
}

function* tryClause(
  { patterns, guards, written }: Required<Clause>,
  args: readonly Term[],
): Task<TriedClause> {
  let matched: readonly Expr[] = args.map(() => WILDCARD);
  const parameters: TriedPart[] = [];
  for (const [index, node] of written.parameters.entries()) {
    const trial = matched.with(index, patterns.at(index - args.length)!);
    parameters.push({ node, matches: yield* matches(trial, [], args) });
    if (parameters[index].matches) matched = trial;
  }
  const tests: TriedPart[] = [];
  for (const [node, test] of written.guards.flatMap((node, index) => testsIn(node, guards[index])))
    tests.push({ node, matches: yield* matches(matched, [test], args) });
  return { kind: written.kind, parameters, guards: written.guards, tests };
}

/** Enough to learn from, where a macro may have written thousands. */
const MOST_TRIED = 10;

/** The error of a user's function. A macro's first argument is its caller, which is left out. */
export function noClauseFor(
  module: Atom,
  name: string,
  clauses: readonly Clause[],
  all: readonly Term[],
  isMacro = false,
): Raised {
  const args = isMacro ? all.slice(1) : all;
  return functionClause(module, name, args, function* () {
    const tried: TriedClause[] = [];
    for (const each of clauses.slice(0, MOST_TRIED)) {
      const { patterns, guards, written } = each;
      // A `fn` may compare with variables from around it, whose values are gone by now.
      if (!written || compileTrial(patterns, guards, all).inputs.length > 0) return undefined;
      tried.push(yield* tryClause({ ...each, written }, args));
    }
    return { tried, total: clauses.length };
  });
}
