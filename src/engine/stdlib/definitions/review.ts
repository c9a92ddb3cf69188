// What can only be judged at a module's end: whether its calls and its definitions fit together.

import { compileError, undefinedHint, warn } from "../../expand";
import { show } from "../../print";
import { keyOf } from "../../runtime";
import { Atom, type Term, atom, keywordEntries, listItems, tupleItems } from "../../term";
import { type Draft, type Local, isMacro, isPrivate, keyOfLocal } from "./draft";

export function checkCalls(draft: Draft): void {
  for (const [key, { from, env, node }] of draft.importsUsed)
    if (draft.locals.has(key))
      throw compileError(env, node, `imported ${show(from)}.${key} conflicts with local function`);
  for (const [key, local] of [...draft.locals, ...draft.supers]) {
    if (local.clauses.length === 0)
      throw compileError(
        local.origin.env,
        local.origin.node,
        `implementation not provided for predefined ${local.kind} ${key}`,
      );
    for (const [called, { name, env, node }] of local.calls) {
      const callee = draft.callee(called);
      if (!callee && !draft.module.functions.has(called))
        throw compileError(
          env,
          node,
          `undefined function ${called} (expected ${show(draft.name)} to define such a function or for it to be imported, but none are available)${undefinedHint(name, node, env, draft.locals.keys())}`,
        );
      if (callee && isMacro(callee.kind) && callee !== local.full && !draft.supers.has(called))
        throw compileError(env, node, `cannot invoke macro ${called} before its definition`);
    }
  }
  checkInlined(draft);
}

function checkInlined(draft: Draft): void {
  const options = draft.attributes.all("compile").flatMap((value): Term[] => listItems(value) ?? [value]);
  for (const option of options) {
    const [tag, functions] = tupleItems(option, 2) ?? [];
    if (tag !== atom("inline")) continue;
    for (const [{ name }, arity] of keywordEntries(functions) ?? [])
      if (typeof arity === "number" && !draft.locals.has(keyOf(name, arity)))
        throw compileError(
          draft.origin.env,
          draft.origin.node,
          `undefined function ${name}/${arity} given to @compile :inline`,
        );
  }
}

/** The function that `@on_load` names. */
export function onLoadOf(draft: Draft): Local | undefined {
  const [value] = draft.attributes.all("on_load");
  if (value === undefined) return undefined;
  const name = tupleItems(value, 2)?.[0] ?? value;
  const key = keyOf(name instanceof Atom ? name.name : show(name), 0);
  const local = draft.locals.get(key);
  if (!local)
    throw compileError(draft.origin.env, draft.origin.node, `undefined function ${key} given to @on_load`);
  return local;
}

export function warnOfUnused(draft: Draft): void {
  const onLoad = onLoadOf(draft);
  const reached = new Set(
    [...draft.locals]
      .filter(([key, local]) => !isPrivate(local.kind) || draft.macrosUsed.has(key) || local === onLoad)
      .map(([, local]) => local),
  );
  for (const local of reached)
    for (const key of local.calls.keys()) {
      const callee = draft.callee(key);
      if (callee) reached.add(callee);
    }
  for (const [key, local] of draft.locals) {
    if (!isPrivate(local.kind) || !local.isWritten || local.full) continue;
    const { env, node } = local.origin;
    const problem = reached.has(local)
      ? unusedDefaults(local, [...reached])
      : `${isMacro(local.kind) ? "macro" : "function"} ${key} is unused`;
    if (problem) warn(env, node, problem);
  }
}

function unusedDefaults(local: Local, reached: readonly Local[]): string | undefined {
  const arities = reached.filter(({ full }) => full === local).map(({ arity }) => arity);
  const needless = Math.min(local.arity, ...arities) - (local.arity - local.defaults);
  const key = keyOfLocal(local);
  if (needless === 0) return undefined;
  if (needless === local.defaults)
    return `default values for the optional arguments in ${key} are never used`;
  const used = local.defaults - needless;
  return used === 1
    ? `the default value for the last optional argument in ${key} is never used`
    : `the default values for the last ${used} optional arguments in ${key} are never used`;
}
