// Between values and code, and from code to what it expands to.

import { escape, expandFully, expandOnce, openModules } from "../../../expand";
import { show } from "../../../print";
import {
  type StructInfo,
  type Task,
  argumentError,
  breathe,
  callRemote,
  library,
  loadModule,
  nested,
  refuseIfReal,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import { argsOf, asCall, asRemoteCall, asVariable, callNode, remoteNode } from "../../../syntax";
import {
  Atom,
  EMPTY,
  type Term,
  TermMap,
  Tuple,
  alias,
  atom,
  atomMap,
  isList,
  keyword,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../../term";
import { environment } from "../environment";
import { Threading, traverse } from "./walking";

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

function escapeItems(items: readonly Term[]): Term {
  return items.reduceRight((rest: Term, item) => {
    const spliced = argsOf(item, "unquote_splicing", 1)?.[0];
    if (spliced !== undefined)
      return rest === EMPTY ? spliced : remoteNode(atom("erlang"), "++", [spliced, rest]);
    const escaped = escapeAroundUnquotes(item);
    return isList(rest) ? list([escaped], rest) : list([callNode("|", [escaped, rest])]);
  }, EMPTY);
}

/** `receiver.unquote(name)`, with or without arguments after it. */
function escapeUnquotedName(node: Term): Term | undefined {
  const isUnquoted = (term: Term): boolean =>
    asRemoteCall(term)?.name.name === "unquote" && asCall(term)!.args.length === 1;
  const outer = asCall(node);
  const dotted = isUnquoted(node) ? node : outer && isUnquoted(outer.head) ? outer.head : undefined;
  if (dotted === undefined) return undefined;
  const { receiver, meta, args } = asRemoteCall(dotted)!;
  const dot = callNode("{}", [atom("."), escape(meta), list([escapeAroundUnquotes(receiver), args[0]])]);
  return callNode("{}", [dot, escape(meta), escapeItems(dotted === node ? [] : outer!.args)]);
}

function escapeAroundUnquotes(value: Term): Term {
  const unquoted = argsOf(value, "unquote", 1)?.[0] ?? escapeUnquotedName(value);
  if (unquoted !== undefined) return unquoted;
  if (value instanceof TermMap)
    return callNode(
      "%{}",
      value.entries().map((entry) => new Tuple(entry.map(escapeAroundUnquotes))),
    );
  if (value instanceof Tuple && !argsOf(value, "quote")) {
    const items = value.items.map(escapeAroundUnquotes);
    return items.length === 2 ? new Tuple(items) : callNode("{}", items);
  }
  const items = listItems(value);
  return items ? escapeItems(items) : escape(value);
}

const KEPT_METADATA = ["line", "no_parens"];

function* prune(node: Term): Task {
  const [head, meta, args] = tupleItems(node, 3) ?? [];
  yield breathe();
  return meta !== undefined && isList(meta)
    ? tuple(
        head,
        list(KEPT_METADATA.flatMap((key) => listItems(keyword({ [key]: keywordGet(meta, key) }))!)),
        args,
      )
    : node;
}

def(
  "escape(expr, opts \\\\ [])",
  [is.term, is.options],
  "Code that evaluates to the given value.",
  function* (value, options) {
    const pruned = keywordFlag(options, "prune_metadata") ? yield* traverse(value, { leave: prune }) : value;
    return keywordFlag(options, "unquote") ? escapeAroundUnquotes(pruned) : escape(pruned);
  },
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
  if (!["__aliases__", "%", "%{}", "{}"].includes(name) && !isSetting(node)) return node;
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
    const result = yield* mapLiterals(ast, (node) => thread.visit(fun, node));
    return tuple(result, thread.accumulator);
  },
);

def(
  "compile_apply(mod, fun, args, caller)",
  [is.atom, is.atom, is.items, environment],
  "Calls a function while compiling.",
  (module, name, args) => callRemote(module, name, ...args),
);

function* structOf(module: Atom): Task<StructInfo> {
  const struct = (openModules().get(module) ?? (yield* loadModule(module)))?.struct;
  if (struct) return struct;
  yield* refuseIfReal(module, "__struct__", 1);
  throw argumentError(`${show(module)}.__struct__/1 is undefined, cannot expand struct ${show(module)}`);
}

def("struct!(module, env)", [is.atom, environment], "", function* (module) {
  return (yield* structOf(module)).defaults;
});

def(
  "struct_info!(module, env)",
  [is.atom, environment],
  "A struct's fields with their defaults.",
  function* (module) {
    const { fields, defaults } = yield* structOf(module);
    return list(fields.map((field) => atomMap({ field, default: defaults.get(field)! })));
  },
);
