import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import { argsOf, asCall, asVariable, callNode, isOperator, metaOf } from "../../syntax";
import { Atom, type Term, keywordGet } from "../../term";

/** The stages of a pipeline, first to last. Any other code is a pipeline of one stage. */
export function unpipe(ast: Term): Term[] {
  const stages: Term[] = [];
  const pending = [ast];
  while (pending.length > 0) {
    const next = pending.pop()!;
    const sides = argsOf(next, "|>", 2);
    if (sides) pending.push(sides[1], sides[0]);
    else stages.push(next);
  }
  return stages;
}

const DATA_FORMS = new Set(["&", "{}", "%{}", "%", "<<>>", "__aliases__"]);

/** Puts `value` among the arguments of `target`; a negative position counts from the end. */
export function pipe(value: Term, target: Term, position = 0): Term {
  const variable = asVariable(target);
  if (variable) return callNode(variable.name, [value], variable.meta);
  const call = asCall(target);
  const name = call?.head instanceof Atom ? call.head.name : "";
  if (!call || DATA_FORMS.has(name))
    throw argumentError(
      `cannot pipe ${toCode(value)} into ${toCode(target)}, can only pipe into local calls foo(), remote calls Foo.bar() or anonymous function calls foo.()`,
    );
  const problem = problemWith(value, target, name, call.args);
  if (problem) throw argumentError(problem);
  const index = position < 0 ? Math.max(0, call.args.length + position + 1) : position;
  return callNode(call.head, call.args.toSpliced(index, 0, value), call.meta);
}

function problemWith(value: Term, target: Term, name: string, args: readonly Term[]): string | undefined {
  if (name === "fn")
    return `cannot pipe ${toCode(value)} into an anonymous function without calling the function\nTo hand the value to it, write |> then(fn ... end).`;
  if ((name === "unquote" || name === "unquote_splicing") && args.length === 0)
    return `cannot pipe ${toCode(value)} into the special form ${name}/1 since ${name}/1 is used to build the Elixir AST itself`;
  if ((name === "+" || name === "-") && args.length === 1)
    return `piping into a unary operator is not supported\nAs a function, the operator can be piped into: |> Kernel.${name}(${toCode(args[0])})`;
  if (isOperator(name, 1) || isOperator(name, 2))
    return `cannot pipe ${toCode(value)} into ${toCode(target)}, the :${name} operator can only take ${isOperator(name, 1) ? "one argument" : "two arguments"}`;
  if (keywordGet(metaOf(target), "from_brackets"))
    return "wrong operator precedence when piping into bracket-based access\n\nThe brackets bind to the last call alone. End the pipeline with Access.get(key) instead.";
  return undefined;
}
