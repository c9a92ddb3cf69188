// Opening a protocol's implementation, by `defimpl` or by `@derive`.

import { type Snapshot, evaluate, macrosOf } from "../../expand";
import { show } from "../../print";
import {
  type Module,
  type Task,
  addImplementation,
  argumentError,
  callRemote,
  currentWorld,
  library,
  implementationName,
  keyOf,
  loadModule,
  refuseIfPackage,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, FALSE, OK, type Term, alias, atom, keyword, tuple } from "../../term";
import { derivedInspect } from "../inspect/derive";
import type { Draft } from "./draft";
import { type Outcome, defineModule, runMacro } from "./lifecycle";
import { requireStruct } from "./structs";

/** `purpose` ends the error's message. */
export function* loadOrRefuse(name: Term, purpose = ""): Task<Module> {
  const module = name instanceof Atom ? yield* loadModule(name) : undefined;
  if (!module && name instanceof Atom) refuseIfPackage(name);
  if (!module) throw argumentError(`could not load module ${show(name)} due to reason :nofile${purpose}`);
  return module;
}

export function* requireProtocol(name: Term, purpose = ""): Task<Module> {
  const module = yield* loadOrRefuse(name, purpose);
  if (!module.protocol) throw argumentError(`${show(name)} is not a protocol${purpose}`);
  return module;
}

/** Defines the module that implements `protocol` for `type`. */
export function defineImplementation(
  protocol: Atom,
  type: Atom,
  node: Term,
  outside: Snapshot,
  fill: (draft: Draft, inside: Snapshot) => Task<Outcome>,
): Task {
  return defineModule(implementationName(protocol, type), node, outside, (draft, inside) => {
    const { attributes, module } = draft;
    attributes.put(atom("moduledoc"), tuple(inside.env.line, FALSE));
    attributes.put(atom("behaviour"), protocol);
    attributes.put(atom("protocol"), protocol);
    attributes.put(atom("for"), type);
    attributes.register(atom("__impl__"), { accumulate: false, persist: true });
    attributes.put(atom("__impl__"), keyword({ protocol, for: type }));
    addImplementation(module, protocol, type);
    return fill(draft, inside);
  });
}

const DERIVING = "__deriving__";

macrosOf(library("Inspect"))(
  `${DERIVING}(module, options)`,
  [is.atom, is.term],
  "",
  function* (env, type, options) {
    currentWorld().linker.define(derivedInspect(type, yield* requireStruct(type, env), options));
    return OK;
  },
);

/** Uses the protocol's `__deriving__/2`, or else that of its implementation for `Any`, or else that one as it is. */
export function* derive(name: Term, type: Atom, options: Term, snapshot: Snapshot): Task<void> {
  const purpose = `, cannot derive ${show(name)} for ${show(type)}`;
  const protocol = yield* requireProtocol(name, purpose);
  if (protocol.macros.has(keyOf(DERIVING, 2))) {
    yield* runMacro(protocol.name, DERIVING, [type, options], snapshot);
    return;
  }
  const { defaults } = yield* requireStruct(type, snapshot.env);
  const any = yield* loadOrRefuse(implementationName(protocol.name, alias("Any")), purpose);
  if (any.macros.has(keyOf(DERIVING, 3))) {
    yield* runMacro(any.name, DERIVING, [type, defaults, options], snapshot);
    return;
  }
  yield* defineImplementation(protocol.name, type, type, snapshot, ({ module }, inside) => {
    for (const { name, arity } of protocol.callbacks)
      module.addFunction({ name, arity, code: (...args) => callRemote(any.name, name, ...args) });
    return evaluate(OK, inside);
  });
}
