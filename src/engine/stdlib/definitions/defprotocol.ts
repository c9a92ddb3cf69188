import { SNAPSHOT, evaluate, verbatim, warn } from "../../expand";
import { show } from "../../print";
import { type Task, addProtocol, argumentError, functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  Handle,
  NIL,
  type Term,
  atom,
  bool,
  isTruthy,
  keyword,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../term";
import { defmacro, quote } from "../kernel/declare";
import { payload } from "../support/checks";
import { doBlock } from "./defmodule";
import { defineImplementation, requireProtocol } from "./deriving";
import { definitions, draftAt, hiddenCall, isSnapshot } from "./declare";
import { isType, signatureIn } from "./typespecs";

defmacro(
  "defprotocol(name, do_block)",
  [is.term, doBlock],
  "Defines a protocol: functions whose code is chosen by the type of their first argument.",
  (_env, name, body) => quote`
    defmodule ${name} do
      import Kernel, except: [def: 1, def: 2, defdelegate: 2, defguard: 1, defguardp: 1, defstruct: 1, defexception: 1]
      import Protocol, only: [def: 1]
      ${body}
      ${hiddenCall("protocol", SNAPSHOT)}
    end`,
);

definitions.def("protocol(snapshot)", [isSnapshot], "", ({ env }) => {
  const { module, attributes, origin, typespecs } = draftAt(env);
  if (!typespecs.some((spec) => isType(spec) && signatureIn(spec).key === "t/0"))
    typespecs.push({ kind: "type", node: quote`t :: term`, env });
  if (module.callbacks.length === 0)
    warn(origin.env, origin.node, "protocols must define at least one function, but none was defined");
  const fallsBack = attributes.all("fallback_to_any").some(isTruthy);
  attributes.put(atom("behaviour"), atom("Elixir.Protocol"));
  attributes.register(atom("__protocol__"), { accumulate: false, persist: true });
  attributes.put(atom("__protocol__"), keyword({ fallback_to_any: bool(fallsBack) }));
  addProtocol(module, fallsBack, attributes.all("undefined_impl_description").at(0));
  return tuple(atom("__protocol__"), 1);
});

defmacro(
  "defimpl(name, opts, do_block \\\\ [])",
  [is.term, is.keywords, is.optional(is.keywords, EMPTY)],
  "Implements a protocol for the type or types under `:for`, by default the module around it.",
  (env, protocol, first, second) => {
    const given = list([...first, ...second].map((pair) => tuple(...pair)));
    const types = keywordGet(given, "for") ?? env.module;
    const body = keywordGet(given, "do");
    if (types === undefined)
      throw argumentError("defimpl/3 expects a :for option when declared outside a module");
    if (body === undefined) throw argumentError("defimpl expects a do-end block");
    const unknown = [...first, ...second].filter(([{ name }]) => name !== "for" && name !== "do");
    if (unknown.length > 0)
      throw argumentError(
        `unknown options given to defimpl, got: ${show(list(unknown.map((pair) => tuple(...pair))))}`,
      );
    return hiddenCall(
      "implementation",
      protocol,
      new Handle(protocol),
      types,
      verbatim(body, { unquote: false }),
      SNAPSHOT,
    );
  },
);

definitions.def(
  "implementation(protocol, written, types, body, snapshot)",
  [is.term, payload<Term>(), is.term, is.term, isSnapshot],
  "",
  function* (protocol, written, types, body, snapshot) {
    const { name } = yield* requireProtocol(protocol);
    function implement(type: Term): Task {
      if (!(type instanceof Atom) || type === NIL) throw functionClause("Module", "concat", [name, type]);
      return defineImplementation(name, type, written, snapshot, (_draft, inside) => evaluate(body, inside));
    }
    const several = listItems(types);
    if (!several) return yield* implement(types);
    const results: Term[] = [];
    for (const type of several) results.push(yield* implement(type));
    return list(results);
  },
);
