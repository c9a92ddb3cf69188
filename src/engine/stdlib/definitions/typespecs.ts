// Typespecs do nothing at run time. They are checked for what Elixir refuses, and give a behaviour its callbacks.

import { compileError, expandFully, siteOf } from "../../expand";
import { show, toCode } from "../../print";
import {
  type Module,
  type Raised,
  type Task,
  functionClause,
  keyOf,
  loadModule,
  raised,
  registerSite,
} from "../../runtime";
import { argsOf, asCall, asVariable, classifyName } from "../../syntax";
import {
  Atom,
  Float,
  type Term,
  Tuple,
  atom,
  binary,
  isBinary,
  keywordEntries,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../term";
import type { Origin } from "./attributes";
import { callbackKey } from "./behaviours";
import { type Draft, type Typespec, findDraft } from "./draft";
import { type Head, readHead } from "./head";

const BUILT_IN_TYPES = new Set([
  ...`any none atom map pid port reference struct tuple float integer neg_integer non_neg_integer pos_integer list
  nonempty_list maybe_improper_list nonempty_maybe_improper_list term arity binary nonempty_binary bitstring
  nonempty_bitstring boolean bool byte char charlist char_list nonempty_charlist fun function identifier iodata iolist
  keyword mfa module no_return node number timeout string nonempty_string dynamic`
    .split(/\s+/)
    .map((name) => keyOf(name, 0)),
  ..."list/1 nonempty_list/1 as_boolean/1 keyword/1 maybe_improper_list/2 nonempty_improper_list/2 nonempty_maybe_improper_list/2".split(
    " ",
  ),
]);

/** Words of the notation that look like types. */
const NOTATION = new Set(["required", "optional", "record", "fun", "var", "__MODULE__", "__block__"]);

interface Signature {
  readonly head: Head;
  readonly key: string;
  readonly result: Term;
  /** The keyword list after `when`. */
  readonly constraints: readonly [Atom, Term][];
}

export const isType = ({ kind }: Typespec): boolean =>
  kind === "type" || kind === "typep" || kind === "opaque";

function typespecError({ env, node }: Origin, description: string): Raised {
  const site = siteOf(env, node);
  const error = raised("Kernel.TypespecError", {
    file: binary(site.file),
    line: site.line,
    description: binary(description),
  });
  error.site = registerSite(site);
  return error;
}

export function signatureIn(spec: Typespec): Signature {
  const [declaration, constraints] = argsOf(spec.node, "when", 2) ?? [spec.node, list([])];
  const [call, result] = argsOf(declaration, "::", 2) ?? [];
  const head = call === undefined ? undefined : readHead(call);
  if (head && head.name !== "__aliases__")
    return {
      head,
      key: keyOf(head.name, head.parameters.length),
      result,
      constraints: keywordEntries(constraints) ?? [],
    };
  const lacksResult = !isType(spec) && call === undefined && readHead(declaration);
  throw typespecError(
    spec,
    `${lacksResult ? "type specification missing return type" : "invalid type specification"}: ${toCode(spec.node)}`,
  );
}

export function* checkTypespecs(draft: Draft): Task<void> {
  const types = new Map<string, Typespec>();
  for (const spec of draft.typespecs.filter(isType)) {
    const { key } = signatureIn(spec);
    const earlier = types.get(key)?.env;
    if (BUILT_IN_TYPES.has(key))
      throw typespecError(spec, `type ${key} is a built-in type and it cannot be redefined`);
    if (earlier)
      throw typespecError(spec, `type ${key} is already defined in ${earlier.file}:${earlier.line}`);
    types.set(key, spec);
  }
  for (const spec of draft.typespecs) {
    const { head, key, result, constraints } = signatureIn(spec);
    const variables = isType(spec)
      ? head.parameters.map((each) => asVariable(each)?.name)
      : constraints.map(([name]) => name);
    const used = [...(isType(spec) ? [] : head.parameters), result, ...constraints.map(([, type]) => type)];
    for (const node of used.flatMap(partsOf)) {
      const origin = { env: spec.env, node: node instanceof Tuple ? node : spec.node };
      const named = typeNamedBy(node);
      const isVariable = variables.some((name) => name && name === asVariable(node)?.name);
      if (named && !types.has(named) && !BUILT_IN_TYPES.has(named) && !isVariable)
        throw typespecError(origin, `type ${named} undefined (no such type in ${show(draft.name)})`);
      if (isBinary(node) || node instanceof Float)
        throw typespecError(origin, `unexpected expression in typespec: ${toCode(node)}`);
      if (argsOf(node, "%", 2)) yield* checkStructType(origin);
    }
    if (spec.kind === "spec" && !draft.locals.has(key) && !draft.module.functions.has(key))
      throw compileError(spec.env, spec.node, `spec for undefined function ${key}`);
  }
}

/** A type and all the types inside it. */
function partsOf(type: Term): Term[] {
  const annotated = argsOf(type, "::", 2);
  if (annotated) return partsOf(annotated[1]);
  if (["<<>>", "@", "__aliases__"].some((form) => argsOf(type, form))) return [];
  return [type, ...(asCall(type)?.args ?? listItems(type) ?? tupleItems(type, 2) ?? []).flatMap(partsOf)];
}

/** The key of the local or built-in type that this node names. */
function typeNamedBy(node: Term): string | undefined {
  const head = readHead(node);
  if (!head || classifyName(head.name) !== "identifier" || NOTATION.has(head.name)) return undefined;
  return keyOf(head.name, head.parameters.length);
}

/** The fields in `%Name{field: type}` must be the struct's own. */
function* checkStructType(origin: Origin): Task<void> {
  const [written, fields] = argsOf(origin.node, "%", 2)!;
  const name = yield* expandFully(written, origin.env);
  const struct = name instanceof Atom ? (findDraft(name) ?? (yield* loadModule(name)))?.struct : undefined;
  const given = keywordEntries(list(argsOf(fields, "%{}") ?? [])) ?? [];
  const unknown = struct && given.find(([field]) => !struct.defaults.has(field));
  if (unknown) throw typespecError(origin, `undefined field ${show(unknown[0])} on struct ${show(name)}`);
}

/** Gives the module its callbacks and, if it has any, `behaviour_info/1`. */
export function addCallbacks(draft: Draft): void {
  const { module, origin } = draft;
  const { callbacks } = module;
  const optional = new Set(
    draft.attributes
      .all("optional_callbacks")
      .flatMap((value) => keywordEntries(value) ?? [])
      .map(([{ name }, arity]) => `${name}/${show(arity)}`),
  );
  for (const spec of draft.typespecs) {
    if (spec.kind !== "callback" && spec.kind !== "macrocallback") continue;
    const { head, key } = signatureIn(spec);
    if (callbacks.some((callback) => callbackKey(callback) === key)) continue;
    const [prefix, caller] = spec.kind === "callback" ? ["", 0] : ["MACRO-", 1];
    callbacks.push({
      name: prefix + head.name,
      arity: head.parameters.length + caller,
      optional: optional.has(key),
    });
  }
  for (const key of optional)
    if (!callbacks.some((callback) => callbackKey(callback) === key))
      throw compileError(origin.env, origin.node, `unknown callback ${key} given as optional callback`);
  if (callbacks.length > 0) addBehaviourInfo(module);
}

export function addBehaviourInfo(module: Module): void {
  const { callbacks } = module;
  const code = (which: Term): Term => {
    if (which !== atom("callbacks") && which !== atom("optional_callbacks"))
      throw functionClause(module.name, "behaviour_info", [which]);
    const listed = callbacks.filter((callback) => callback.optional || which === atom("callbacks"));
    return list(listed.toReversed().map(({ name, arity }) => tuple(atom(name), arity)));
  };
  module.addFunction({ name: "behaviour_info", arity: 1, code, doc: "" });
}
