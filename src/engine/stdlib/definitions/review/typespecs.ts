// Typespecs do nothing at run time. They are checked for what Elixir refuses, and give a behaviour its callbacks.

import { compileError, warn } from "../../../expand";
import { show, toCode } from "../../../print";
import { type Task, argumentError } from "../../../runtime";
import { argsOf, asVariable } from "../../../syntax";
import { keywordEntries, oneOrMany, type Term } from "../../../term";
import { addBehaviourInfo, callbackKey } from "../../support/callbacks";
import { asFunction } from "../attribute-rules";
import { type Draft, type Typespec, keyOfLocal } from "../draft";
import { readHead } from "../head";
import { withoutColumn } from "../origin";
import { isType, signatureIn, typespecError } from "../typespecs";
import { BUILT_IN_TYPES, TypeWalk } from "./types";

const warnOf = ({ env, node }: Typespec, message: string): void => warn(env, withoutColumn(node), message);

function declaredTypes(draft: Draft): Map<string, Typespec> {
  const types = new Map<string, Typespec>();
  for (const spec of draft.typespecs.filter(isType)) {
    const { key } = signatureIn(spec);
    const earlier = types.get(key)?.env;
    if (BUILT_IN_TYPES.has(key))
      throw typespecError(spec, `type ${key} is a built-in type and it cannot be redefined`);
    if (key === "required/1" || key === "optional/1")
      throw typespecError(spec, `type ${key} is a reserved type and it cannot be defined`);
    if (earlier)
      throw typespecError(spec, `type ${key} is already defined in ${earlier.file}:${earlier.line}`);
    if (key === "record/0") warnOf(spec, `type ${key} is overriding a built-in type`);
    types.set(key, spec);
  }
  return types;
}

export function* checkTypespecs(draft: Draft): Task<void> {
  const types = declaredTypes(draft);
  const used = new Set<string>();
  for (const spec of draft.typespecs) {
    const walk = new TypeWalk(draft, spec, types, used);
    yield* (isType(spec) ? checkType : checkSpec)(spec, walk);
    for (const [name, uses] of walk.variables) {
      if (!name.startsWith("_") && uses === 0)
        throw typespecError(
          spec,
          `type variable ${name} is used only once. A variable ties two places together, so use it again or write term().`,
        );
      if (name.startsWith("_") && uses > 0)
        warnOf(
          spec,
          `the underscored type variable "${name}" is used more than once in the type specification`,
        );
    }
  }
  for (const spec of draft.typespecs) {
    const { key } = signatureIn(spec);
    if (spec.kind === "typep" && !used.has(key)) warnOf(spec, `type ${key} is unused`);
    if (spec.kind === "spec" && !draft.locals.has(key) && !draft.module.functions.has(key))
      throw compileError(spec.env, withoutColumn(spec.node), `spec for undefined function ${key}`);
  }
  addCallbacks(draft);
}

function* checkType(spec: Typespec, walk: TypeWalk): Task<void> {
  const { head, key, result } = signatureIn(spec);
  const names = head.parameters.flatMap((each) => asVariable(each)?.name.name ?? []);
  if (names.includes("_")) throw typespecError(spec, "type variable '_' is invalid");
  for (const name of names) walk.variables.set(name, walk.variables.has(name) ? 1 : 0);
  yield* walk.type(result);
  const odd = head.parameters.find((each) => !asVariable(each));
  if (odd !== undefined)
    throw typespecError(
      spec,
      `@${spec.kind} definitions expect all arguments to be variables. In ${key}, ${toCode(odd)} is none.`,
    );
  const definition = readHead(result);
  if (
    spec.kind === "opaque" &&
    definition &&
    ["any/0", "term/0"].includes(`${definition.name}/${definition.parameters.length}`)
  )
    warnOf(spec, `@opaque type ${key} is underspecified and therefore meaningless`);
}

function* checkSpec(spec: Typespec, walk: TypeWalk): Task<void> {
  const { head, result, constraints } = signatureIn(spec);
  const bounds = keywordEntries(constraints);
  if (!bounds)
    throw typespecError(
      spec,
      `expected keywords as guard in type specification, got: ${toCode(constraints)}`,
    );
  if (head.parameters.some((each) => argsOf(each, "\\\\", 2)))
    throw argumentError("default arguments \\\\ not supported in typespecs");
  // `a: var` only declares the variable, where a real bound is one of its uses.
  const isFree = (bound: Term): boolean => asVariable(bound)?.name.name === "var";
  for (const [{ name }, bound] of bounds)
    walk.variables.set(name, walk.variables.has(name) ? 1 : isFree(bound) ? -1 : 0);
  yield* walk.all([...head.parameters, result, ...bounds.map(([, bound]) => bound)]);
}

/** Gives the module its callbacks and, if it has any, `behaviour_info/1`. */
function addCallbacks({ module, origin, attributes, typespecs, locals }: Draft): void {
  const { callbacks } = module;
  const refuse = (message: string) => compileError(origin.env, origin.node, message);
  const optional = new Set<string>();
  for (const item of attributes.all("optional_callbacks").flatMap((value): Term[] => oneOrMany(value))) {
    const named = asFunction(item);
    if (!named) throw refuse(`invalid optional callback ${show(item)}. Write name: arity.`);
    const key = keyOfLocal(named);
    if (optional.has(key)) throw refuse(`${key} has been specified as optional callback more than once`);
    optional.add(key);
  }
  for (const spec of typespecs) {
    if (spec.kind !== "callback" && spec.kind !== "macrocallback") continue;
    const { head, key } = signatureIn(spec);
    if (locals.has("behaviour_info/1"))
      throw refuse(`cannot define @${spec.kind} attribute for ${key} when behaviour_info/1 is defined`);
    const [prefix, caller] = spec.kind === "callback" ? ["", 0] : ["MACRO-", 1];
    const callback = {
      name: prefix + head.name,
      arity: head.parameters.length + caller,
      optional: optional.has(key),
    };
    if (!callbacks.some(({ name, arity }) => name === callback.name && arity === callback.arity))
      callbacks.push(callback);
  }
  for (const key of optional)
    if (!callbacks.some((callback) => callbackKey(callback) === key))
      throw refuse(`unknown callback ${key} given as optional callback`);
  if (callbacks.length > 0) addBehaviourInfo(module);
}
