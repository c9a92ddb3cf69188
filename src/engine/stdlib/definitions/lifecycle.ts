// A module's way from its name to the linker: the body, the hooks, the checks, the code.

import {
  type Env,
  type Snapshot,
  compileError,
  envToStruct,
  evaluate,
  openModules,
  stopIfErrors,
  tolerate,
  warn,
  watchingDirectives,
} from "../../expand";
import { show } from "../../print";
import {
  type Definition,
  type Module,
  type Task,
  argumentError,
  awaitDownload,
  callRemote,
  currentWorld,
  findModule,
  isFromPackage,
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
  OK,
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
import { compilerOptions } from "./compiler-options";
import { Draft, type Local, findDraft, isMacro, isPrivate } from "./draft";
import { signatureOf } from "./head";
import { hooksOf } from "./hooks";
import { compileReachable } from "./linking";
import { withoutColumn } from "./origin";
import { restoreOverridables } from "./overridable";
import { checkCalls, checkDefinitions, checkNamedFunctions, onLoadOf } from "./review/calls";
import { adoptHandwrittenStruct } from "./structs";

/** Modules compile to JavaScript here, so the bytecode is a BEAM file with nothing in it. */
export const BYTECODE = rawBinary("FOR1\0\0\0\x04BEAM");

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
  const draft = openDraft(name, withoutColumn(node), outside);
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
  let value;
  try {
    value = yield* watchingDirectives(env, fillAndFinish());
  } catch (error) {
    if (draft.isSealed) currentWorld().linker.remove(draft.name);
    else keepEarlierVersion(draft.name);
    throw error;
  } finally {
    openModules().delete(draft.name);
  }
  for (const [module, hook] of hooksOf(draft, "after_verify")) yield callRemote(module, hook, draft.name);
  return tuple(atom("module"), draft.name, BYTECODE, value);
}

const outlived = new WeakSet<Module>();

/** Elixir 1.20 removes a module whose redefinition fails, which 1.18 did not. Here its calls go on, with a warning. */
function keepEarlierVersion(name: Atom): void {
  const { linker } = currentWorld();
  const module = linker.userModules.get(name);
  if (!module || outlived.has(module)) return;
  outlived.add(module);
  for (const definition of module.functions.values()) {
    const code: Code = (...args) => {
      tolerate(`module ${show(name)} is not available, since an attempt to define it again has failed`);
      return definition.code(...args);
    };
    module.addFunction({ ...definition, code });
  }
  linker.define(module);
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
  const isOwn = currentWorld().linker.userModules.has(name);
  if (
    (isOwn || (!isFromPackage(name) && (findModule(name) || libraryLoaders.has(name)))) &&
    compilerOptions().get("ignore_module_conflict") !== TRUE
  ) {
    const origin = isOwn ? "defined in memory" : "is part of Elixir's library";
    warn(env, node, `redefining module ${show(name)} (current version ${origin})`);
  }
  return new Draft(name, { env: { ...env, module: name, function: undefined }, node });
}

function* finish(draft: Draft, atEnd: Snapshot): Task<void> {
  restoreOverridables(draft);
  let { env } = atEnd;
  for (const [module, hook] of hooksOf(draft, "before_compile")) env = yield* runHook(module, hook, [], env);
  restoreOverridables(draft);

  yield* review(draft, env);
  const codes = compileReachable(draft, draft.locals.values());
  yield* adoptHandwrittenStruct(draft, codes);
  publish(draft, codes);

  yield* runOnLoad(draft, codes);
  for (const [module, hook] of hooksOf(draft, "after_compile"))
    env = yield* runHook(module, hook, [BYTECODE], env);
}

/** Each stage reports all that it finds, and a stage with errors is the last. Those that few modules need are fetched. */
function* review(draft: Draft, env: Env): Task<void> {
  const { attributes, impls, typespecs, origin } = draft;
  checkDefinitions(draft);
  stopIfErrors(env);
  yield* checkCalls(draft);
  checkNamedFunctions(draft);
  stopIfErrors(env);
  if (typespecs.length + attributes.all("optional_callbacks").length > 0)
    yield* (yield* awaitDownload(import("./review/typespecs"))).checkTypespecs(draft);
  if (impls.length + attributes.all("behaviour").length > 0)
    yield* (yield* awaitDownload(import("./review/behaviours"))).checkBehaviours(draft);
  if (attributes.all("derive").length > 0)
    warn(
      origin.env,
      origin.node,
      draft.struct
        ? "module attribute @derive was set after defstruct, all @derive calls must come before defstruct"
        : "module attribute @derive was set but never used (it must come before defstruct)",
    );
}

/** A macro's result runs as the last of the module's body; a function is only called. Neither sees the body's variables. */
function* runHook(module: Atom, hook: Atom, more: readonly Term[], before: Env): Task<Env> {
  const env = { ...before, variables: TermMap.empty };
  const args = [envToStruct(env), ...more];
  if ((yield* loadModule(module))?.macros.has(keyOf(hook.name, args.length)))
    return (yield* runMacro(module, hook.name, args, { env, values: new Map() })).snapshot.env;
  yield callRemote(module, hook, ...args);
  return env;
}

function* runOnLoad(draft: Draft, codes: ReadonlyMap<Local, Code>): Task<void> {
  const local = draft.locals.get(onLoadOf(draft) ?? "");
  const result = local ? yield codes.get(local)!() : OK;
  if (result === OK) return;
  currentWorld().linker.remove(draft.name);
  const { env, node } = local!.origin;
  warn(
    env,
    node,
    `${show(draft.name)} was not loaded, as its @on_load function returned ${show(result)} and not :ok`,
  );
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

function publish(draft: Draft, codes: ReadonlyMap<Local, Code>): void {
  const { module, attributes } = draft;
  for (const local of draft.locals.values()) {
    if (isPrivate(local.kind)) continue;
    const { name, heads, doc, docLine, deprecated } = local.full ?? local;
    const definition: Definition = {
      name,
      arity: local.arity,
      code: codes.get(local)!,
      deprecated,
      signature: signatureOf(name, heads),
      doc: doc ?? (name.startsWith("_") ? "" : undefined),
      docLine,
    };
    if (isMacro(local.kind)) module.addMacro(definition);
    else module.addFunction(definition);
  }
  const [line, doc] = tupleItems(attributes.get(atom("moduledoc")) ?? NIL, 2) ?? [NIL, NIL];
  if (typeof line === "number") module.docLine = line;
  module.doc = isBinary(doc) ? textOf(doc) : doc === FALSE ? "" : undefined;
  for (const attribute of attributes.persistedValues()) module.attributes.push(attribute);
  attributes.warnOfUnread();
  draft.isSealed = true;
  currentWorld().linker.define(module);
}
