// A module's way from its name to the linker: the body, the hooks, the checks, the code.

import {
  type Snapshot,
  compileError,
  envToStruct,
  evaluate,
  openModules,
  stopIfErrors,
  warn,
  watchingDirectives,
} from "../../expand";
import { show } from "../../print";
import {
  type Definition,
  type Task,
  argumentError,
  callRemote,
  currentWorld,
  findModule,
  keyOf,
  libraryLoaders,
  loadModule,
} from "../../runtime";
import { remoteNode } from "../../syntax";
import {
  Atom,
  type Code,
  FALSE,
  NIL,
  STRUCT_KEY,
  TRUE,
  type Term,
  TermMap,
  alias,
  atom,
  isBinary,
  rawBinary,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { checkBehaviours } from "./behaviours";
import { compilerOptions } from "./compiler-options";
import { Draft, type Local, findDraft, isMacro, isPrivate } from "./draft";
import { signatureOf } from "./head";
import { hooksOf } from "./hooks";
import { compileReachable } from "./linking";
import { restoreOverridables } from "./overridable";
import { checkCalls, onLoadOf, warnOfUnused } from "./review";
import { addCallbacks, checkTypespecs } from "./typespecs";

/** Modules compile to JavaScript here, so the bytecode is a BEAM file with nothing in it. */
const BYTECODE = rawBinary("FOR1\0\0\0\x04BEAM");

const RESERVED = new Set([
  atom("Elixir"),
  ..."Elixir Any BitString PID Reference True False Nil".split(" ").map(alias),
]);

/** A body's value, and what is in scope at its end. */
export interface Outcome {
  readonly value: Term;
  readonly snapshot: Snapshot;
}

/** Gives `{:module, name, bytecode, value}`. `fill` makes the definitions; warnings point at `node`. */
export function* defineModule(
  name: Term,
  node: Term,
  outside: Snapshot,
  fill: (draft: Draft, inside: Snapshot) => Task<Outcome>,
): Task {
  const draft = openDraft(name, node, outside);
  const { env } = outside;
  const contextModules =
    env.contextModules[0] === draft.name ? env.contextModules : [draft.name, ...env.contextModules];
  const inside = { ...outside, env: { ...env, module: draft.name, function: undefined, contextModules } };
  function* fillAndFinish(): Task {
    const { value, snapshot } = yield* fill(draft, inside);
    yield* finish(draft, { ...snapshot, env: { ...snapshot.env, line: env.line } });
    return value;
  }
  openModules().set(draft.name, draft);
  try {
    const value = yield* watchingDirectives(env, fillAndFinish());
    return tuple(atom("module"), draft.name, BYTECODE, value);
  } finally {
    openModules().delete(draft.name);
  }
}

function openDraft(name: Term, node: Term, { env }: Snapshot): Draft {
  if (!(name instanceof Atom) || name === NIL || name === TRUE || name === FALSE || /[/\\]/.test(name.name))
    throw argumentError(`invalid module name: ${show(name)}`);
  if (RESERVED.has(name))
    throw compileError(env, node, `module ${show(name)} is reserved and cannot be defined`);
  const open = findDraft(name)?.origin.env;
  if (open)
    throw compileError(
      env,
      node,
      `cannot define module ${show(name)} because it is currently being defined in ${open.file}:${open.line}`,
    );
  if ((findModule(name) || libraryLoaders.has(name)) && !compilerOptions().ignoresModuleConflict) {
    const origin = currentWorld().linker.userModules.has(name)
      ? "defined in memory"
      : "is part of Elixir's library";
    warn(env, node, `redefining module ${show(name)} (current version ${origin})`);
  }
  return new Draft(name, { env, node });
}

function* finish(draft: Draft, atEnd: Snapshot): Task<void> {
  restoreOverridables(draft);
  let snapshot = atEnd;
  for (const [module, hook] of hooksOf(draft, "before_compile"))
    snapshot = yield* runBeforeCompile(module, hook, snapshot);
  restoreOverridables(draft);

  stopIfErrors(snapshot.env);
  yield* checkCalls(draft);
  stopIfErrors(snapshot.env);
  yield* checkTypespecs(draft);
  addCallbacks(draft);
  const codes = compileReachable(draft, draft.locals.values());
  warnOfUnused(draft);
  yield* checkBehaviours(draft);
  yield* adoptHandwrittenStruct(draft, codes);
  publish(draft, codes);

  const onLoad = onLoadOf(draft);
  if (onLoad) yield codes.get(onLoad)!();
  for (const [module, hook] of hooksOf(draft, "after_compile"))
    yield callRemote(module, hook, envToStruct(snapshot.env), BYTECODE);
  for (const [module, hook] of hooksOf(draft, "after_verify")) yield callRemote(module, hook, draft.name);
}

/** A macro's result runs as the last of the module's body; a function is only called. */
function* runBeforeCompile(module: Atom, hook: Atom, snapshot: Snapshot): Task<Snapshot> {
  if (!(yield* loadModule(module))?.macros.has(keyOf(hook.name, 1))) {
    yield callRemote(module, hook, envToStruct(snapshot.env));
    return snapshot;
  }
  return (yield* runMacro(module, hook.name, [envToStruct(snapshot.env)], snapshot)).snapshot;
}

/** Expands a call of a macro that need not be required, and runs the result. */
export function runMacro(
  module: Atom,
  name: string,
  args: readonly Term[],
  snapshot: Snapshot,
): Task<Outcome> {
  const { env } = snapshot;
  return evaluate(remoteNode(module, name, args), {
    ...snapshot,
    env: { ...env, requires: new Set([...env.requires, module]) },
  });
}

/** `defstruct` is only the usual way to get a `__struct__/0`. */
function* adoptHandwrittenStruct({ locals, module }: Draft, codes: ReadonlyMap<Local, Code>): Task<void> {
  const local = locals.get("__struct__/0");
  const defaults = local?.kind === "def" ? yield codes.get(local)!() : NIL;
  if (!(defaults instanceof TermMap)) return;
  const fields = defaults.keys().filter((key): key is Atom => key instanceof Atom && key !== STRUCT_KEY);
  module.struct = { fields, enforced: [], defaults, isHandwritten: true };
}

function publish(draft: Draft, codes: ReadonlyMap<Local, Code>): void {
  const { module, attributes } = draft;
  for (const local of draft.locals.values()) {
    if (isPrivate(local.kind)) continue;
    const { name, heads, doc, deprecated } = local.full ?? local;
    const definition: Definition = {
      name,
      arity: local.arity,
      code: codes.get(local)!,
      deprecated,
      signature: signatureOf(name, heads),
      doc: doc ?? (name.startsWith("_") ? "" : undefined),
    };
    if (isMacro(local.kind)) module.addMacro(definition);
    else module.addFunction(definition);
  }
  const doc = tupleItems(attributes.get(atom("moduledoc")) ?? NIL, 2)?.[1] ?? NIL;
  module.doc = isBinary(doc) ? textOf(doc) : doc === FALSE ? "" : undefined;
  module.attributes.push(...attributes.persistedValues());
  attributes.warnOfUnread();
  draft.isSealed = true;
  currentWorld().linker.define(module);
}
