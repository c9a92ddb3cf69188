// A cell that starts with an operator continues the result of the cell directly above. iex refuses some.

import { runtimeError } from "../runtime";
import { type Parsed, type SyntaxFailure, argsOf, describeFailure } from "../syntax";

/** A block of several lines counts as the inputs that it would be in iex. */
export function endsInMatch({ source, ast, spans }: Parsed): boolean {
  const last = argsOf(ast, "__block__") && spans.root.children.at(-1);
  if (!last) return argsOf(ast, "=", 2) !== undefined;
  const startsLine = source.slice(source.lastIndexOf("\n", last.from) + 1, last.from).trim() === "";
  return startsLine && argsOf(last.term, "=", 2) !== undefined;
}

export const refusalAfterMatch = (operator: NonNullable<Parsed["continuation"]>): SyntaxFailure =>
  describeFailure(operator, "pipe shorthand is not allowed immediately after a match expression in IEx", {
    hint: `The variable above is already bound, and would keep its old value. Move ${operator.text} and what follows it into the cell above, or start here with the variable's name.`,
  });

export const refusalAfterFailure = () =>
  runtimeError(
    "skipping evaluation of expression because pipeline has failed\nThe cell above has no result to continue.",
  );
