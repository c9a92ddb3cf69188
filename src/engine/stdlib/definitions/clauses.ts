// Adds one `def`, `defp`, `defmacro` or `defmacrop` to a draft.

import {
  type Env,
  compileError,
  envToStruct,
  expandClause,
  reportError,
  splitGuards,
  warn,
} from "../../expand";
import { toCode } from "../../print";
import { type Task, callRemote, keyOf } from "../../runtime";
import { argsOf, asVariable, lineOf } from "../../syntax";
import {
  type Binary,
  type Code,
  FALSE,
  NIL,
  type Term,
  TermMap,
  atom,
  isBinary,
  keywordGet,
  list,
  textOf,
  tupleItems,
} from "../../term";
import { addDefaultArities, expandDefaults } from "./defaults";
import { type Draft, type Kind, type Local, isPrivate, keyOfLocal } from "./draft";
import { type Head, patternOf, readHead } from "./head";
import { hooksOf } from "./hooks";
import { nativeClause } from "./linking";
import { addClause, expandingIn, newLocal, placeOf, refuseOtherKind } from "./locals";
import { isWrittenOut, withoutColumn } from "./origin";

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
  const env: Env = {
    ...outer,
    file: (yield* fileFor(draft)) ?? outer.file,
    line: lineOf(head.node) ?? outer.line,
    function: { name, arity: parameters.length },
    variables: TermMap.empty,
  };
  checkBody(kind, head, options, env);
  const isWritten = isWrittenOut(head.node);
  const isPlaced = isWritten && !written.isTemplate;

  const local = localFor(draft, kind, head, env, isWritten);
  const defaults = yield* expandDefaults(draft, local, head, env);
  const source = { parameters: parameters.map(patternOf), guards, body: options, kind };
  const expanded = options === NIL ? undefined : yield* expandingIn(draft, local, expandClause(source, env));
  if (isPlaced)
    warnOfPlacement(draft, local, head, env, { hasDefaults: defaults.length > 0, hasBody: options !== NIL });
  if (expanded) addClause(local, expanded, { env, node: head.node }, isPlaced);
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
  takeAnnotations(draft, local, head, env, options !== NIL);
  return local;
}

/** A public function whose body is engine code. */
export function* defineNative(draft: Draft, call: Term, code: Code, env: Env): Task<Local> {
  const local = yield* define(draft, { kind: "def", call, options: NIL, isTemplate: true }, env);
  if (local.clauses.length === 0) local.native = code;
  addClause(local, nativeClause(local.arity, code), local.origin, false);
  return local;
}

/** `@file` names the file of the next definition. */
function* fileFor({ attributes }: Draft): Task<string | undefined> {
  const value = attributes.take("file");
  if (value === undefined) return undefined;
  return textOf((yield callRemote("Path", "absname", tupleItems(value, 2)?.[0] ?? value)) as Binary);
}

function checkedHead({ kind, call }: Written, env: Env): Head {
  const head = readHead(call);
  if (!head)
    throw compileError(
      env,
      withoutColumn(call),
      `invalid syntax in ${kind} ${toCode(splitGuards([call]).parameters[0])}`,
    );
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
  if (key === "is_record/2" && (kind === "def" || kind === "defp"))
    throw compileError(
      env,
      call,
      `cannot define ${kind} ${key} due to compatibility with the Erlang compiler (it is a known limitation)`,
    );
  return head;
}

function checkBody(kind: Kind, { node, parameters, guards }: Head, options: Term, env: Env): void {
  if (options !== NIL) {
    if (keywordGet(options, "do") === undefined)
      throw compileError(env, node, `missing :do option in "${kind}"`);
    return;
  }
  const refuse = (what: string, part: Term): void =>
    reportError(
      env,
      node,
      `${what} are not allowed in function head, only variables and default arguments (using \\\\)\nWithout "do", this only declares the function, so it cannot test ${toCode(part)}. Is the body missing?`,
    );
  for (const pattern of parameters.map(patternOf)) if (!asVariable(pattern)) refuse("patterns", pattern);
  if (guards.length > 0) refuse("guards", guards[0]);
}

/** The definition that this clause belongs to. */
function localFor(draft: Draft, kind: Kind, head: Head, env: Env, isWritten: boolean): Local {
  const { name, node } = head;
  const arity = head.parameters.length;
  const key = keyOf(name, arity);
  const local = draft.locals.get(key);
  if (!local) return newLocal({ kind, name, arity, origin: { env, node }, isWritten });
  const full = draft.fullOf(local);
  if (full) throw compileError(env, node, `${kind} ${key} conflicts with defaults from ${keyOfLocal(full)}`);
  refuseOtherKind(local, kind, { env, node });
  return local;
}

function warnOfPlacement(
  { lastDefined }: Draft,
  local: Local,
  { node }: Head,
  env: Env,
  { hasDefaults, hasBody }: { hasDefaults: boolean; hasBody: boolean },
): void {
  if (local.heads.length === 0) return;
  const title = `${local.kind} ${keyOfLocal(local)}`;
  if (lastDefined !== local && local.isWritten) {
    const what = lastDefined?.name === local.name ? "name" : "name and arity (number of arguments)";
    warn(
      env,
      node,
      `clauses with the same ${what} should be grouped together, "${title}" was previously defined (${placeOf(local)})`,
    );
  }
  const firstHasDefaults = local.defaults > 0 && local.heads.length === 1;
  if (local.clauses.length > 0 && (hasDefaults || firstHasDefaults))
    warn(
      env,
      node,
      `${title} has multiple clauses and also declares default values. Put the defaults in a head without a body, above the clauses.`,
    );
  if (!hasBody)
    warn(env, node, `function head for ${title} must come at the top of its direct implementation`);
}

/** `@doc`, `@impl` and `@deprecated` belong to the definition that follows them. */
function takeAnnotations(
  { attributes, impls }: Draft,
  local: Local,
  { node }: Head,
  env: Env,
  hasBody: boolean,
): void {
  const docOrigin = attributes.originOf("doc");
  const [line, doc] = tupleItems(attributes.take("doc") ?? NIL, 2) ?? [NIL, NIL];
  const impl = attributes.take("impl");
  const reason = attributes.take("deprecated") ?? NIL;
  if (isBinary(reason)) local.deprecated = textOf(reason);
  if (impl !== undefined) impls.push({ value: impl, local, origin: { env, node: withoutColumn(node) } });
  if (!isBinary(doc)) {
    if (doc === FALSE || (impl !== undefined && impl !== FALSE && local.doc === undefined)) local.doc = "";
    return;
  }
  const complain = (message: string): void => docOrigin && warn(docOrigin.env, docOrigin.node, message);
  if (isPrivate(local.kind))
    complain(
      `${local.kind} ${keyOfLocal(local)} is private, @doc attribute is always discarded for private functions/macros/types`,
    );
  else if (local.doc && hasBody)
    complain(
      `redefining @doc attribute previously set at line ${local.docLine}.\nAll the clauses of a function share one @doc.`,
    );
  [local.doc, local.docLine] = [textOf(doc), Number(line)];
}
