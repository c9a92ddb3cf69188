// Turns a draft's definitions into code: all of them at its end, and a macro with what it needs before that.

import { type Clause, type LocalFunction, bind, clause, compileFunctions, variable } from "../../compile";
import { siteOf } from "../../expand";
import { raised } from "../../runtime";
import { type Code, atom } from "../../term";
import { type Draft, type Local, type LocalCall, isMacro, keyOfLocal } from "./draft";

/** The name by which compiled code calls it. */
export const localName = ({ kind, name }: Local): string => (isMacro(kind) ? `MACRO-${name}` : name);

/** A clause that hands its arguments to engine code. */
export function nativeClause(arity: number, code: Code): Clause {
  const slots = Array.from({ length: arity }, () => ({}));
  return clause(slots.map(bind), { kind: "native", code, args: slots.map(variable) });
}

/** The code of `roots` and of every local that they call. */
export function compileReachable(draft: Draft, roots: Iterable<Local>): Map<Local, Code> {
  const reached = new Set(roots);
  const outsiders = new Map<string, LocalCall>();
  for (const local of reached)
    for (const [key, call] of local.calls) {
      const callee = draft.callee(key);
      if (callee?.clauses.length) reached.add(callee);
      else outsiders.set(key, call);
    }
  const functions = [...reached].map(({ name, clauses, kind, origin }): LocalFunction => ({
    name,
    clauses,
    site: siteOf(origin.env, origin.node),
    isMacro: isMacro(kind),
  }));
  const standIns = Array.from(outsiders.values(), (call) => standIn(draft, call));
  const codes = compileFunctions(draft.name, [...functions, ...standIns]);
  return new Map(Array.from(reached, (local, index) => [local, codes[index]]));
}

/** For a function that Elixir adds by itself, or one that a macro calls before it is defined. */
function standIn({ module }: Draft, call: LocalCall): LocalFunction {
  const { name, arity } = call;
  const missing: Code = () => {
    const reason = atom("function not available");
    throw raised("UndefinedFunctionError", { module: module.name, function: atom(name), arity, reason });
  };
  const code = module.functions.get(keyOfLocal(call))?.code ?? missing;
  return { name, clauses: [nativeClause(arity, code)], site: siteOf(call.env, call.node) };
}
