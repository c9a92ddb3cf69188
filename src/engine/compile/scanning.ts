// A module's function that takes a bitstring apart gets it uncut from the module's other functions and from
// itself: an extra last argument says how far the caller has come. So a scan makes no new binaries.

import type { Clause, Expr, Slot } from "./ir";

/** Whether the pattern is like `<<byte, rest::binary>>`. */
function bindsTail(pattern: Expr): boolean {
  if (pattern.kind === "match") return [pattern.pattern, pattern.value].some(isLikeTail);
  return isLikeTail(pattern);
}

function isLikeTail(pattern: Expr): boolean {
  const last = pattern.kind === "bitstring" ? pattern.segments.at(-1) : undefined;
  return last !== undefined && !last.size && !last.type.startsWith("utf") && last.value.kind !== "literal";
}

/** Whether one of the body's own statements matches the variable with such a pattern. */
function takesApart(body: Expr, slot: Slot): boolean {
  const isIt = (expr: Expr): boolean => expr.kind === "variable" && expr.slot === slot;
  return (body.kind === "block" ? body.body : [body]).some((statement) =>
    statement.kind === "case"
      ? isIt(statement.subjects[0]) && statement.clauses.some(({ patterns }) => bindsTail(patterns[0]))
      : statement.kind === "match" && isIt(statement.value) && bindsTail(statement.pattern),
  );
}

/** The indexes of the parameters that come with an offset. */
export const scannedParameters = (clauses: readonly Clause[]): number[] =>
  [...clauses[0].patterns.keys()].filter((index) =>
    clauses.some(({ patterns, body }) => {
      const pattern = patterns[index];
      return pattern.kind === "bind" ? takesApart(body, pattern.slot) : bindsTail(pattern);
    }),
  );
