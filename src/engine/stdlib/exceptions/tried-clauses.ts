// The clauses that a call did not match, as text with the parts that failed marked.

import { remoteName, toCode } from "../../print";
import type { Raised, Task, TriedClause, TriedPart } from "../../runtime";
import { type Recursion, argsOf, complete } from "../../syntax";
import type { Term } from "../../term";

export interface ClausePiece {
  readonly text: string;
  readonly failed?: boolean;
}

export interface TriedClauses {
  readonly heading: string;
  readonly clauses: readonly (readonly ClausePiece[])[];
}

const pieceOf = ({ node, matches }: TriedPart): ClausePiece => ({
  text: toCode(node).replace(/\n */g, " "),
  failed: !matches,
});

function guardPieces(guard: Term, tests: readonly TriedPart[]): ClausePiece[] {
  const pieces: ClausePiece[] = [];
  function* add(node: Term, isInsideAnd: boolean): Recursion<void> {
    const test = tests.find((each) => each.node === node);
    if (test) {
      pieces.push(pieceOf(test));
      return;
    }
    const operator = argsOf(node, "and", 2) ? "and" : "or";
    const [left, right] = argsOf(node, operator)!;
    const needsParentheses = isInsideAnd && operator === "or";
    if (needsParentheses) pieces.push({ text: "(" });
    yield add(left, operator === "and");
    pieces.push({ text: ` ${operator} ` });
    yield add(right, operator === "and");
    if (needsParentheses) pieces.push({ text: ")" });
  }
  complete(add(guard, false));
  return pieces;
}

const clausePieces = (name: string, { kind, parameters, guards, tests }: TriedClause): ClausePiece[] => [
  { text: kind ? `${kind} ${remoteName(name)}(` : "fn " },
  ...parameters.flatMap((part, index) => [...(index > 0 ? [{ text: ", " }] : []), pieceOf(part)]),
  ...(kind ? [{ text: ")" }] : []),
  ...guards.flatMap((guard) => [{ text: " when " }, ...guardPieces(guard, tests)]),
];

/** `undefined` unless `error` is a `FunctionClauseError` of a user's function. */
export function* triedClauses({ details: { call, tryClauses } }: Raised): Task<TriedClauses | undefined> {
  const attempt = call && tryClauses && (yield* tryClauses());
  if (!attempt) return undefined;
  const { tried, total } = attempt;
  return {
    heading: `Attempted function clauses (showing ${tried.length} out of ${total}):`,
    clauses: tried.map((clause) => clausePieces(call.name.name, clause)),
  };
}
