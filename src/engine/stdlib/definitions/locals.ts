// Small steps in building a draft's functions and macros.

import type { Clause } from "../../compile";
import { compileError, matchesAnything, warn } from "../../expand";
import type { Task } from "../../runtime";
import { metaOf } from "../../syntax";
import { type Draft, type Kind, type Local, keyOfLocal } from "./draft";
import type { Origin } from "./origin";

export const newLocal = (
  from: Pick<Local, "kind" | "name" | "arity" | "origin" | "isWritten" | "full">,
): Local => ({
  ...from,
  clauses: [],
  clauseMetas: [],
  heads: [],
  calls: [],
  defaults: 0,
});

export const placeOf = ({ origin: { env } }: Local): string => `${env.file}:${env.line}`;

/** Runs an expansion whose local calls are those of `local`. */
export function* expandingIn(draft: Draft, local: Local, expansion: Task<Clause>): Task<Clause> {
  const outer = draft.expanding;
  draft.expanding = local;
  try {
    return yield* expansion;
  } finally {
    draft.expanding = outer;
  }
}

export function refuseOtherKind(local: Local, kind: Kind, { env, node }: Origin): void {
  if (local.kind !== kind)
    throw compileError(
      env,
      node,
      `${kind} ${keyOfLocal(local)} already defined as ${local.kind} in ${placeOf(local)}`,
    );
}

export function addClause(local: Local, added: Clause, { env, node }: Origin, isWritten: boolean): void {
  if (local.catchAllLine !== undefined && isWritten)
    warn(
      env,
      node,
      `this clause for ${keyOfLocal(local)} cannot match because a previous clause at line ${local.catchAllLine} always matches`,
    );
  if (matchesAnything(added)) local.catchAllLine ??= env.line;
  local.clauses.push(added);
  local.clauseMetas.push(metaOf(node));
}
