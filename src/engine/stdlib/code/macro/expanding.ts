// From code to what it expands to.

import { expandFully, expandOnce } from "../../../expand";
import { type Task, callRemote, library, nested, structFields } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { argsOf, asCall, asRemoteCall, asVariable, callNode } from "../../../syntax";
import { Atom, type Term, Tuple, alias, atom, list, listItems, tuple, tupleItems } from "../../../term";
import { requireStruct } from "../../definitions/structs";
import { calling } from "../../support/attempt";
import { environment } from "../environment";
import "./escaping";
import { Threading } from "./walking";

const { def } = library("Macro");

def(
  "expand_once(ast, env)",
  [is.term, environment],
  "Expands the macro or alias at the root of `ast`, one step.",
  expandOnce,
);
def(
  "expand(ast, env)",
  [is.term, environment],
  "Expands the root of `ast` until it is no macro. What is inside stays.",
  expandFully,
);

const isSetting = (node: Term): boolean => {
  const remote = asRemoteCall(node);
  const receiver = remote && (argsOf(remote.receiver, "__aliases__", 1)?.[0] ?? remote.receiver);
  return (
    remote?.name.name === "compile_env" &&
    (receiver === atom("Application") || receiver === alias("Application"))
  );
};

/** Visits the aliases and `__MODULE__`s that stand in plain data, and none inside calls. */
function* mapLiterals(node: Term, visit: (node: Term) => Task): Task {
  const each = function* (items: readonly Term[]): Task<Term[]> {
    const mapped: Term[] = [];
    for (const item of items) mapped.push(yield* nested(mapLiterals(item, visit)));
    return mapped;
  };
  if (asVariable(node)?.name.name === "__MODULE__") return yield* visit(node);
  const call = asCall(node);
  if (!call) {
    const items = tupleItems(node, 2) ?? listItems(node);
    return items ? (node instanceof Tuple ? new Tuple(yield* each(items)) : list(yield* each(items))) : node;
  }
  const name = call.head instanceof Atom ? call.head.name : "";
  if (isSetting(node) && call.args.length === 3)
    return callNode(call.head, [...call.args.slice(0, 2), ...(yield* each(call.args.slice(2)))], call.meta);
  if (!["__aliases__", "%", "%{}", "{}"].includes(name)) return node;
  const rebuilt = callNode(call.head, yield* each(call.args), call.meta);
  return argsOf(rebuilt, "__aliases__")?.every((part) => part instanceof Atom)
    ? yield* visit(rebuilt)
    : rebuilt;
}

for (const [name, doc] of [
  ["expand_literals", "Expands the aliases and `__MODULE__` in plain data, and leaves calls alone."],
  ["expand_literal", ""],
])
  def(`${name}(ast, env)`, [is.term, environment], doc, (ast, env) =>
    mapLiterals(ast, (node) => expandFully(node, env)),
  );

def(
  "expand_literals(ast, acc, fun)",
  [is.term, is.term, is.term],
  "Passes what `expand_literals/2` would expand through `fun`, with an accumulator.",
  function* (ast, accumulator, fun) {
    const thread = new Threading(accumulator);
    const result = yield* mapLiterals(ast, (node) => calling(() => thread.visit(fun, node)));
    return tuple(result, thread.accumulator);
  },
);

def(
  "compile_apply(mod, fun, args, caller)",
  [is.atom, is.atom, is.items, environment],
  "Calls a function while compiling.",
  (module, name, args) => callRemote(module, name, ...args),
);

def("struct!(module, env)", [is.atom, environment], "", function* (module, env) {
  return (yield* requireStruct(module, env)).defaults;
});

def(
  "struct_info!(module, env)",
  [is.atom, environment],
  "A struct's fields with their defaults.",
  function* (module, env) {
    return structFields(yield* requireStruct(module, env));
  },
);
