// Adds one `def`, `defp`, `defmacro` or `defmacrop` to a draft.

import { type Clause, type Expr, bind, clause, variable } from "../../compile";
import {
  type Env,
  compileError,
  envToStruct,
  expandClause,
  matchesAnything,
  splitGuards,
  warn,
} from "../../expand";
import { toCode } from "../../print";
import { type Task, callRemote, keyOf } from "../../runtime";
import { argsOf, asVariable, lineOf } from "../../syntax";
import {
  FALSE,
  NIL,
  type Term,
  TermMap,
  atom,
  isBinary,
  keyword,
  keywordGet,
  list,
  textOf,
  tupleItems,
} from "../../term";
import type { Origin } from "./attributes";
import { type Draft, type Kind, type Local, isMacro, isPrivate, keyOfLocal } from "./draft";
import { type Head, defaultOf, patternOf, readHead } from "./head";
import { hooksOf } from "./hooks";
import { localName } from "./linking";

interface Written {
  readonly kind: Kind;
  readonly call: Term;
  /** The keyword list with `do`; `nil` for a head alone. */
  readonly options: Term;
  /** Whether it had unquote fragments, as a definition in a loop does. */
  readonly isTemplate?: boolean;
}

export function* define(draft: Draft, written: Written, outer: Env): Task<Local> {
  const { kind, options } = written;
  const head = checkedHead(written, outer);
  const { name, parameters, guards } = head;
  const line = lineOf(head.node) ?? outer.line;
  const env: Env = { ...outer, line, function: { name, arity: parameters.length }, variables: TermMap.empty };
  checkBody(kind, head, options, env);
  const isWritten =
    !written.isTemplate && !keywordGet(head.meta, "context") && !keywordGet(head.meta, "generated");

  const local = localFor(draft, kind, head, env, isWritten);
  const defaults = yield* expandDefaults(draft, local, head, env);
  if (options !== NIL) {
    const source = { parameters: parameters.map(patternOf), guards, body: options, kind };
    const expanded = yield* expandingIn(draft, local, expandClause(source, env));
    if (isWritten) warnOfPlacement(draft, local, head, env, defaults.length > 0);
    addClause(local, expanded, { env, node: head.node }, isWritten);
  }
  local.heads.push(parameters);
  draft.locals.set(keyOfLocal(local), local);
  draft.lastDefined = local;
  addDefaultArities(draft, local, head, env, defaults);

  for (const [module, hook] of hooksOf(draft, "on_definition"))
    yield callRemote(
      module,
      hook,
      envToStruct(env),
      atom(kind),
      atom(name),
      list(parameters),
      list(guards),
      options,
    );
  takeAnnotations(draft, local, head, env);
  return local;
}

function* expandingIn(draft: Draft, local: Local, expansion: Task<Clause>): Task<Clause> {
  const outer = draft.expanding;
  draft.expanding = local;
  try {
    return yield* expansion;
  } finally {
    draft.expanding = outer;
  }
}

function checkedHead({ kind, call }: Written, env: Env): Head {
  const head = readHead(call);
  if (!head)
    throw compileError(env, call, `invalid syntax in ${kind} ${toCode(splitGuards([call]).parameters[0])}`);
  const key = keyOf(head.name, head.parameters.length);
  if (argsOf(head.node, "__aliases__", 1))
    throw compileError(
      env,
      call,
      `function names should start with lowercase characters or underscore, invalid name ${toCode(head.node)}`,
    );
  const maker = key === "__info__/1" ? "Elixir" : /^module_info\/[01]$/.test(key) && "Erlang";
  if (maker)
    throw compileError(env, call, `cannot define ${kind} ${key} as it is automatically defined by ${maker}`);
  return head;
}

function checkBody(kind: Kind, head: Head, options: Term, env: Env): void {
  if (options === NIL && head.guards.length === 0) {
    const pattern = head.parameters.map(patternOf).find((each) => !asVariable(each));
    if (pattern === undefined) return;
    throw compileError(
      env,
      head.node,
      `only variables and \\\\ are allowed as arguments in function head.\nWithout "do", this only declares the function, and cannot match ${toCode(pattern)}.`,
    );
  }
  if (keywordGet(options, "do") === undefined)
    throw compileError(env, head.node, `missing :do option in "${kind}"`);
}

const newLocal = (from: Pick<Local, "kind" | "name" | "arity" | "origin" | "isWritten" | "full">): Local => ({
  ...from,
  clauses: [],
  heads: [],
  calls: new Map(),
  defaults: 0,
});

const placeOf = ({ origin: { env } }: Local): string => `${env.file}:${env.line}`;

/** The definition that this clause belongs to. */
function localFor(draft: Draft, kind: Kind, head: Head, env: Env, isWritten: boolean): Local {
  const { name, node } = head;
  const arity = head.parameters.length;
  const key = keyOf(name, arity);
  const local = draft.locals.get(key);
  if (!local) return newLocal({ kind, name, arity, origin: { env, node }, isWritten });
  if (local.full)
    throw compileError(env, node, `${kind} ${key} conflicts with defaults from ${keyOfLocal(local.full)}`);
  if (local.kind !== kind)
    throw compileError(env, node, `${kind} ${key} already defined as ${local.kind} in ${placeOf(local)}`);
  return local;
}

function warnOfPlacement(draft: Draft, local: Local, { node }: Head, env: Env, hasDefaults: boolean): void {
  if (local.clauses.length === 0) return;
  const title = `${local.kind} ${keyOfLocal(local)}`;
  const last = draft.lastDefined;
  if (last !== local && local.isWritten) {
    const what = last?.name === local.name ? "name" : "name and arity (number of arguments)";
    warn(
      env,
      node,
      `clauses with the same ${what} should be grouped together, "${title}" was previously defined (${placeOf(local)})`,
    );
  }
  const firstHasDefaults = local.defaults > 0 && local.heads.length === 1;
  if (hasDefaults || firstHasDefaults)
    warn(
      env,
      node,
      `${title} has multiple clauses and also declares default values. Put the defaults in a head without a body, above the clauses.`,
    );
}

function addClause(local: Local, added: Clause, { env, node }: Origin, isWritten: boolean): void {
  if (local.catchAllLine !== undefined && isWritten)
    warn(
      env,
      node,
      `this clause for ${keyOfLocal(local)} cannot match because a previous clause at line ${local.catchAllLine} always matches`,
    );
  if (matchesAnything(added)) local.catchAllLine ??= env.line;
  local.clauses.push(added);
}

interface Default {
  readonly position: number;
  readonly value: Expr;
}

function* expandDefaults(draft: Draft, local: Local, head: Head, env: Env): Task<Default[]> {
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
      { parameters: [], guards: [], body: keyword({ do: body }), kind: "def" },
      env,
    );
    defaults.push({ position, value: (yield* expandingIn(draft, local, expansion)).body });
  }
  return defaults;
}

/** One more arity for each default. The leftmost defaults are the first to give way to arguments. */
function addDefaultArities(
  draft: Draft,
  full: Local,
  { node }: Head,
  env: Env,
  defaults: readonly Default[],
): void {
  const { kind, name, isWritten } = full;
  full.defaults ||= defaults.length;
  for (let given = 0; given < defaults.length; given++) {
    const arity = full.arity - defaults.length + given;
    const key = keyOf(name, arity);
    const local =
      draft.locals.get(key) ?? newLocal({ kind, name, arity, origin: { env, node }, isWritten, full });
    if (local.defaults > 0 || (local.full && local.full !== full))
      throw compileError(
        env,
        node,
        `${kind} ${keyOfLocal(full)} defaults conflicts with ${keyOfLocal(local.full ?? local)}`,
      );
    if (local.kind !== kind)
      throw compileError(env, node, `${kind} ${key} already defined as ${local.kind} in ${placeOf(local)}`);

    const patterns: Expr[] = [];
    const passed = (): Expr => {
      const slot = {};
      patterns.push(bind(slot));
      return variable(slot);
    };
    const args = isMacro(kind) ? [passed()] : [];
    for (let position = 0; position < full.arity; position++)
      args.push(defaults.slice(given).find((each) => each.position === position)?.value ?? passed());
    const forward = clause(patterns, { kind: "local", name: localName(full), args });
    addClause(local, forward, { env, node }, isWritten);
    local.calls.set(keyOfLocal(full), { name, arity: full.arity, env, node });
    draft.locals.set(key, local);
  }
}

/** `@doc`, `@impl` and `@deprecated` belong to the definition that follows them. */
function takeAnnotations({ attributes }: Draft, local: Local, { node }: Head, env: Env): void {
  const doc = tupleItems(attributes.take("doc") ?? NIL, 2)?.[1];
  const impl = attributes.take("impl");
  const reason = attributes.take("deprecated") ?? NIL;
  if (isBinary(reason)) local.deprecated = textOf(reason);
  attributes.take("file");
  local.impl = impl ?? local.impl;
  if (doc !== undefined && doc !== NIL && isPrivate(local.kind))
    warn(
      env,
      node,
      `${local.kind} ${keyOfLocal(local)} is private, @doc attribute is always discarded for private functions/macros/types`,
    );
  if (doc !== undefined && isBinary(doc)) local.doc = textOf(doc);
  else if (doc === FALSE || (impl !== undefined && impl !== FALSE && local.doc === undefined)) local.doc = "";
}
