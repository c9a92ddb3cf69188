import { SNAPSHOT, macrosOf, verbatim } from "../../expand";
import { toCode } from "../../print";
import { argumentError, dispatcher, implementationName, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, FALSE, NIL, OK, atom, tuple } from "../../term";
import { define } from "./clauses";
import { derive, loadOrRefuse, requireProtocol } from "./deriving";
import { readHead } from "./head";
import { nativeClause } from "./linking";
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
  if (!head) throw argumentError(`invalid arguments for def inside defprotocol: ${toCode(signature)}`);
  if (head.parameters.length === 0) throw argumentError("protocol functions expect at least one argument");
  return hiddenCall("protocol_function", verbatim(signature, { unquote: false }), SNAPSHOT);
});

definitions.def(
  "protocol_function(signature, snapshot)",
  [is.term, isSnapshot],
  "",
  function* (call, { env }) {
    const draft = draftAt(env);
    const { name, arity, clauses } = yield* define(draft, { kind: "def", call, options: NIL }, env);
    clauses.push(nativeClause(arity, dispatcher(draft.name, name)));
    draft.module.callbacks.push({ name, arity, optional: false });
    return tuple(atom(name), arity);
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
    yield* loadOrRefuse(implementationName(name, type));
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
