// A definition with defaults is also one of each smaller arity, which fills them in and calls it.

import { type Clause, type Expr, bind, clause, variable } from "../../compile";
import { type Env, compileError, expandClause, siteOf } from "../../expand";
import { type Task, keyOf } from "../../runtime";
import { keyword } from "../../term";
import { type Draft, type Local, isMacro, keyOfLocal } from "./draft";
import { type Head, defaultOf } from "./head";
import { localName } from "./linking";
import { addClause, expandingIn, newLocal, refuseOtherKind } from "./locals";

/** A default's code, as a clause with no pattern but a macro's caller. */
interface Default extends Clause {
  readonly position: number;
}

export function* expandDefaults(draft: Draft, local: Local, head: Head, env: Env): Task<Default[]> {
  const defaults: Default[] = [];
  for (const [position, parameter] of head.parameters.entries()) {
    const body = defaultOf(parameter);
    if (body === undefined) continue;
    if (local.defaults > 0)
      throw compileError(
        env,
        head.node,
        `${local.kind} ${keyOfLocal(local)} defines defaults multiple times. Give them once, in a head without a body.`,
      );
    const expansion = expandClause(
      { parameters: [], guards: [], body: keyword({ do: body }), kind: local.kind },
      env,
    );
    defaults.push({ ...(yield* expandingIn(draft, local, expansion)), position });
  }
  return defaults;
}

/** The leftmost defaults are the first to give way to arguments. */
export function addDefaultArities(
  draft: Draft,
  full: Local,
  { node }: Head,
  env: Env,
  defaults: readonly Default[],
): void {
  const { kind, name, isWritten } = full;
  const origin = { env, node };
  full.defaults ||= defaults.length;
  for (let given = 0; given < defaults.length; given++) {
    const arity = full.arity - defaults.length + given;
    const key = keyOf(name, arity);
    const local = draft.locals.get(key) ?? newLocal({ kind, name, arity, origin, isWritten, full });
    const rival = local.defaults > 0 ? local : draft.fullOf(local);
    if (rival && rival !== full)
      throw compileError(
        env,
        node,
        `${kind} ${keyOfLocal(full)} defaults conflicts with ${keyOfLocal(rival)}`,
      );
    refuseOtherKind(local, kind, origin);
    addClause(local, forwarding(full, defaults.slice(given)), origin, isWritten);
    local.calls.push({ name, arity: full.arity, env, node, isForwarding: true });
    draft.locals.set(key, local);
  }
}

function forwarding(full: Local, defaults: readonly Default[]): Clause {
  const patterns: Expr[] = [];
  const passed = (): Expr => {
    const slot = {};
    patterns.push(bind(slot));
    return variable(slot);
  };
  const args = isMacro(full.kind) ? [passed()] : [];
  const site = siteOf(full.origin.env, full.origin.node);
  for (const caller of defaults.flatMap((each) => each.patterns))
    patterns[0] = { kind: "match", pattern: caller, value: patterns[0], site };
  for (let position = 0; position < full.arity; position++)
    args.push(defaults.find((each) => each.position === position)?.body ?? passed());
  return clause(patterns, { kind: "local", name: localName(full), args });
}
