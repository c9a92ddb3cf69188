import type { Expr } from "../../compile";
import { show } from "../../print";
import { type Task, findModule, isReal, keyOf, libraryModules } from "../../runtime";
import { type Atom, type Term, isBinary } from "../../term";
import type { Env } from "../env/env";
import { warn, warnIfWritten } from "./diagnostics";

export function warnIfDeprecated(
  module: Atom,
  kind: "functions" | "macros",
  key: string,
  node: Term,
  env: Env,
): void {
  const reason = findModule(module)?.[kind].get(key)?.deprecated;
  if (reason !== undefined && module !== env.module)
    warn(env, node, `${show(module)}.${key} is deprecated. ${reason}`);
}

/** Only the library is sure not to gain the function before the call runs. */
export function* warnIfUndefined(name: Atom, fun: Atom, arity: number, node: Term, env: Env): Task<void> {
  const key = keyOf(fun.name, arity);
  const module = libraryModules.get(name);
  if (
    !module ||
    module.functions.has(key) ||
    findModule(name) !== module ||
    env.contextModules.includes(name)
  )
    return;
  const isMacro = module.macros.has(key);
  if (!isMacro && (yield* isReal(name, fun.name, arity))) return;
  const hint = isMacro
    ? `\nIt is a macro: write require ${show(name)} above the call, in the same module.`
    : "";
  warnIfWritten(env, node, `${show(name)}.${key} is undefined or private${hint}`);
}

/** The error itself will not name the operands. */
export function warnOfJoinedStrings(key: string, [left, right]: readonly Expr[], node: Term, env: Env): void {
  const isString = (expr: Expr): boolean =>
    expr.kind === "bitstring" || (expr.kind === "literal" && isBinary(expr.value));
  if (key === "+/2" ? isString(left) || isString(right) : key === "++/2" && isString(left))
    warnIfWritten(
      env,
      node,
      `the call to ${key} will fail with ${key === "+/2" ? "ArithmeticError" : "ArgumentError"}\nStrings are joined with <>, and "#{value}" puts any other value into one.`,
    );
}
