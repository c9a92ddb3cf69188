// Turns a draft's definitions into code: all of them at its end, and a macro with what it needs before that.

import { type Clause, type LocalFunction, bind, clause, compileFunctions, variable } from "../../compile";
import { siteOf } from "../../expand";
import { callRemote, raised } from "../../runtime";
import { type Code, atom } from "../../term";
import { type Draft, type Local, type LocalCall, isMacro, keyOfLocal } from "./draft";

/** The name by which compiled code calls it. */
export const localName = ({ kind, name }: Local): string => (isMacro(kind) ? `MACRO-${name}` : name);

/** A clause that hands its arguments to engine code. */
export function nativeClause(arity: number, code: Code): Clause {
  const slots = Array.from({ length: arity }, () => ({}));
  return clause(slots.map(bind), { kind: "native", code, args: slots.map(variable) });
}

/** `roots` with every local that they call, and the calls that no local answers. */
function reach(
  draft: Draft,
  roots: Iterable<Local>,
): { reached: Set<Local>; outsiders: Map<string, LocalCall> } {
  const reached = new Set(roots);
  const outsiders = new Map<string, LocalCall>();
  for (const local of reached)
    for (const call of local.calls) {
      const callee = draft.target(call);
      if (callee?.clauses.length) reached.add(callee);
      else outsiders.set(keyOfLocal(call), call);
    }
  return { reached, outsiders };
}

/** The last clause of each definition tells whether it has grown since. */
const compiledMacros = new WeakMap<Local, { code: Code; lastClauses: readonly Clause[] }>();

/** A macro's code as things stand. It is compiled again only when it, or something that it calls, has changed. */
export function compileMacro(draft: Draft, macro: Local): Code {
  const lastClauses = Array.from(reach(draft, [macro]).reached, ({ clauses }) => clauses.at(-1)!);
  const earlier = compiledMacros.get(macro);
  if (earlier && lastClauses.every((last, index) => last === earlier.lastClauses[index])) return earlier.code;
  const code = compileReachable(draft, [macro]).get(macro)!;
  compiledMacros.set(macro, { code, lastClauses });
  return code;
}

/** The code of `roots` and of every local that they call. */
export function compileReachable(draft: Draft, roots: Iterable<Local>): Map<Local, Code> {
  const { reached, outsiders } = reach(draft, roots);
  const functions = [...reached].map(({ name, clauses, kind, origin }): LocalFunction => ({
    name,
    clauses,
    site: siteOf(origin.env, origin.node),
    isMacro: isMacro(kind),
  }));
  const standIns = Array.from(outsiders.values(), (call) => standIn(draft, call));
  const codes = compileFunctions(draft.name, [...functions, ...standIns]);
  return new Map(Array.from(reached, (local, index) => [local, local.native ?? codes[index]]));
}

/** For a function that Elixir adds by itself, an import that we lack, or one that a macro calls before it is defined. */
function standIn({ module, importsLacking }: Draft, call: LocalCall): LocalFunction {
  const { name, arity } = call;
  const missing: Code = (...args) => {
    const imported = importsLacking.get(keyOfLocal(call));
    if (imported) return callRemote(imported, name, ...args);
    const reason = atom("function not available");
    throw raised("UndefinedFunctionError", { module: module.name, function: atom(name), arity, reason });
  };
  const code = module.functions.get(keyOfLocal(call))?.code ?? missing;
  return { name, clauses: [nativeClause(arity, code)], site: siteOf(call.env, call.node) };
}
