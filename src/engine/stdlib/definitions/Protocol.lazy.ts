import { SNAPSHOT, macrosOf, verbatim, warn } from "../../expand";
import { show } from "../../print";
import { argumentError, dispatcher, implementationName, library, loadModule } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, FALSE, OK, TRUE } from "../../term";
import { defineNative } from "./clauses";
import { derive, loadOrRefuse, requireProtocol } from "./deriving";
import { keyOfLocal } from "./draft";
import { defaultOf, readHead } from "./head";
import { withoutColumn } from "./origin";
import { signatureIn } from "./typespecs";
import { definitions, draftAt, hiddenCall, isSnapshot } from "./declare";

const protocol = library(
  "Protocol",
  "Works with protocols, which `defprotocol` defines and `defimpl` implements.",
);
const { def } = protocol;
const defmacro = macrosOf(protocol);

protocol.module.callbacks.push({ name: "MACRO-__deriving__", arity: 3, optional: true });

defmacro("def(signature)", [is.term], "Declares one of a protocol's functions.", (_env, signature) => {
  const head = readHead(signature);
  if (!head) throw argumentError("invalid arguments for def inside defprotocol");
  if (head.parameters.length === 0) throw argumentError("protocol functions expect at least one argument");
  return hiddenCall("protocol_function", verbatim(signature, { unquote: false }), SNAPSHOT);
});

definitions.def(
  "protocol_function(signature, snapshot)",
  [is.term, isSnapshot],
  "",
  function* (call, { env }) {
    const draft = draftAt(env);
    const { name, node, parameters } = readHead(call)!;
    if (parameters.some((each) => defaultOf(each) !== undefined))
      warn(env, withoutColumn(node), "default arguments in protocol definitions is deprecated");
    const local = yield* defineNative(draft, call, dispatcher(draft.name, name), env);
    if (local.heads.length === 1) draft.module.callbacks.push({ name, arity: local.arity, optional: false });
    const hasSpec = draft.typespecs.some(
      (spec) => spec.kind === "spec" && signatureIn(spec).key === keyOfLocal(local),
    );
    return hasSpec ? TRUE : OK;
  },
);

defmacro(
  "derive(protocol, module, options \\\\ [])",
  [is.term, is.term, is.optional(is.term, EMPTY)],
  "Does for a struct that exists already what `@derive` does.",
  (_env, protocol, module, options) => hiddenCall("derive", protocol, module, options, SNAPSHOT),
);

definitions.def(
  "derive(protocol, module, options, snapshot)",
  [is.term, is.atom, is.term, isSnapshot],
  "",
  function* (...args) {
    yield* derive(...args);
    return OK;
  },
);

def(
  "assert_protocol!(module)",
  [is.atom],
  "`:ok` if the module is a protocol; raises otherwise.",
  function* (name) {
    yield* requireProtocol(name);
    return OK;
  },
);

def(
  "assert_impl!(protocol, base)",
  [is.atom, is.atom],
  "`:ok` if the type implements the protocol; raises otherwise.",
  function* (name, type) {
    // A library struct's implementations are declared with it.
    yield* loadModule(type);
    const module = yield* loadOrRefuse(implementationName(name, type));
    if (!module.functions.has("__impl__/1"))
      throw argumentError(`${show(module.name)} is not an implementation of a protocol`);
    return OK;
  },
);

def(
  "consolidated?(protocol)",
  [is.atom],
  "Always `false`: as in iex, implementations can be added at any time.",
  function* (name) {
    yield* requireProtocol(name);
    return FALSE;
  },
);
