import { SNAPSHOT, evaluate, verbatim, warn } from "../../expand";
import { show } from "../../print";
import { type Task, addProtocol, argumentError, functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  Handle,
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
import { type Draft, isPrivate, keyOfLocal } from "./draft";
import { isType, signatureIn } from "./typespecs";

defmacro(
  "defprotocol(name, do_block)",
  [is.term, doBlock],
  "Defines a protocol: functions whose code is chosen by the type of their first argument.",
  (_env, name, body) => quote`
    defmodule ${name} do
      import Kernel, except: [def: 1, def: 2]
      import Protocol, only: [def: 1]
      result = ${body}
      ${hiddenCall("protocol", quote`result`, SNAPSHOT)}
    end`,
);

function warnOfStrays({ module, locals, typespecs, attributes, origin }: Draft): void {
  const complain = (message: string): void => warn(origin.env, origin.node, message);
  const declared = new Set(module.callbacks.map(keyOfLocal));
  if (declared.size === 0) complain("protocols must define at least one function, but none was defined");
  const strays = [...locals].filter(
    ([key, { kind }]) => !isPrivate(kind) && !declared.has(key) && key !== "__deriving__/2",
  );
  if (strays.length > 0)
    complain(
      `protocols can only define functions without implementation via def/1, found: ${strays.map(([key]) => key).join(", ")}`,
    );
  for (const spec of typespecs) {
    const { key } = signatureIn(spec);
    if (spec.kind.endsWith("callback") && !declared.has(key))
      complain(
        `cannot define @${spec.kind} ${key} inside protocol, use def/1 to outline your protocol definition`,
      );
  }
  if (attributes.all("optional_callbacks").length > 0)
    complain(
      "cannot define @optional_callbacks inside protocol, all of the protocol definitions are required",
    );
}

definitions.def("protocol(result, snapshot)", [is.term, isSnapshot], "", (result, { env }) => {
  const draft = draftAt(env);
  const { module, attributes, typespecs } = draft;
  if (!typespecs.some((spec) => isType(spec) && signatureIn(spec).key === "t/0"))
    typespecs.push({ kind: "type", node: quote`t :: term`, env });
  warnOfStrays(draft);
  const fallsBack = attributes.all("fallback_to_any").some(isTruthy);
  attributes.put(atom("behaviour"), atom("Elixir.Protocol"));
  attributes.register(atom("__protocol__"), { accumulate: false, persist: true });
  attributes.put(atom("__protocol__"), keyword({ fallback_to_any: bool(fallsBack) }));
  addProtocol(module, fallsBack, attributes.all("undefined_impl_description").at(0));
  return result;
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
      if (!(type instanceof Atom)) throw functionClause("Module", "concat", [name, type]);
      return defineImplementation(name, type, written, snapshot, (_draft, inside) => evaluate(body, inside));
    }
    const several = listItems(types);
    if (!several) return yield* implement(types);
    const results: Term[] = [];
    for (const type of several) results.push(yield* implement(type));
    return list(results);
  },
);
