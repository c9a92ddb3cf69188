// The metadata that `quote` adds: whose variables these are, and what their aliases and imports meant.

import { arityInKey, keyOf, nameInKey } from "../../runtime";
import {
  type Recursion,
  type Step,
  argsOf,
  asCall,
  asRemoteCall,
  asVariable,
  callNode,
  complete,
  each,
} from "../../syntax";
import {
  Atom,
  Cons,
  FALSE,
  type List,
  NIL,
  TRUE,
  type Term,
  Tuple,
  atom,
  compare,
  isList,
  keywordDelete,
  keywordGet,
  keywordPut,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../term";
import { areAtoms, joinAlias, resolveAlias } from "../env/aliases";
import type { Env, Import } from "../env/env";
import { ambiguousImport } from "../env/resolve";
import { compileError } from "../messages/diagnostics";
import { directives } from "../messages/unused-directives";

export interface Quoting {
  readonly env: Env;
  readonly context: Atom;
  /** Whether `unquote` is left alone, to be filled in. */
  readonly unquote: boolean;
  /** A line for every node; `true` keeps each node's own. */
  readonly line?: number | true;
  /** Moves each line into `keep: {file, line}`. */
  readonly file?: Term;
  readonly generated?: boolean;
  /** Whether a name that is imported from two modules is an error. */
  readonly refusesAmbiguity?: boolean;
}

const DEFINITIONS = new Set(["def", "defp", "defmacro", "defmacrop", "@"]);
const DIRECTIVES = new Set(["alias", "import", "require"]);

/** Replaces the key's value where it stands, or adds it at the end. */
function store(meta: List, key: string, value: Term): List {
  const items = listItems(meta) ?? [];
  const index = items.findIndex((item) => tupleItems(item, 2)?.[0] === atom(key));
  items[index < 0 ? items.length : index] = tuple(atom(key), value);
  return list(items);
}

function located(written: List, { line, file, generated }: Quoting): List {
  let meta = keywordDelete(written, "column");
  if (file !== undefined) {
    const kept = line === true ? (keywordGet(meta, "line") ?? 0) : (line ?? 0);
    meta = keywordPut(keywordDelete(meta, "line"), "keep", tuple(file, kept));
  } else if (line !== true)
    meta = line === undefined ? keywordDelete(meta, "line") : store(meta, "line", line);
  return generated ? keywordPut(meta, "generated", TRUE) : meta;
}

const aritiesByName = new WeakMap<Import, Map<string, number[]>>();

function importedArities(imported: Import, name: string): readonly number[] {
  let byName = aritiesByName.get(imported);
  if (!byName) {
    aritiesByName.set(imported, (byName = new Map()));
    for (const key of [...imported.functions, ...imported.macros])
      byName.set(nameInKey(key), [...(byName.get(nameInKey(key)) ?? []), arityInKey(key)]);
  }
  return byName.get(name) ?? [];
}

/** `{arity, module}` for each import of that name. To quote a name is to use them all. */
function importsOf({ name }: Atom, node: Term, { env, refusesAmbiguity }: Quoting): Tuple[] {
  const found = env.imports.flatMap((imported) =>
    importedArities(imported, name).map((arity) => tuple(arity, imported.module)),
  );
  for (const { items } of found) directives(env)?.useImport(items[1] as Atom, name);
  found.sort(compare);
  const clash = found.findIndex(({ items }, index) => items[0] === found[index + 1]?.items[0]);
  if (clash < 0 || !refusesAmbiguity) return found;
  const [[arity, first], [, second]] = [found[clash].items, found[clash + 1].items];
  throw compileError(env, node, ambiguousImport(keyOf(name, Number(arity)), [first, second] as Atom[]));
}

function withImports(meta: List, node: Term, name: Atom, quoting: Quoting): List {
  const imports = keywordGet(meta, "imports") === undefined ? importsOf(name, node, quoting) : [];
  if (imports.length > 0) return store(store(meta, "context", quoting.context), "imports", list(imports));
  return keywordGet(meta, "ambiguous_op") === NIL ? store(meta, "ambiguous_op", quoting.context) : meta;
}

const withContext = (meta: List, { context }: Quoting): List =>
  store(keywordDelete(meta, "counter"), "context", context);

/** What a definition defines is the quote's own, even where an import has that name. */
function markDefined(head: Term, quoting: Quoting): Term {
  const items = tupleItems(head, 3);
  if (!items || !isList(items[1])) return head;
  const guarded = argsOf(head, "when", 2);
  if (guarded) return callNode("when", [markDefined(guarded[0], quoting), guarded[1]], items[1]);
  return tuple(items[0], store(items[1], "context", quoting.context), items[2]);
}

export const unquoted = (node: Term): Term | undefined => argsOf(node, "unquote", 1)?.[0];
export const spliced = (node: Term): Term | undefined => argsOf(node, "unquote_splicing", 1)?.[0];

/** The `name` of `receiver.unquote(name)`. */
export function unquotedAfterDot(node: Term): Term | undefined {
  const remote = asRemoteCall(node);
  return remote?.name.name === "unquote" && remote.args.length === 1 ? remote.args[0] : undefined;
}

export const annotate = (tree: Term, quoting: Quoting): Term => complete(annotateNode(tree, quoting));

function annotateNode(node: Term, quoting: Quoting): Step<Term> {
  const variable = asVariable(node);
  if (!variable) return node instanceof Cons || node instanceof Tuple ? annotateBranch(node, quoting) : node;
  const meta = located(variable.meta, quoting);
  if (variable.context !== NIL) return tuple(variable.name, meta, variable.context);
  return tuple(variable.name, withImports(meta, node, variable.name, quoting), quoting.context);
}

function* annotateBranch(node: Cons | Tuple, quoting: Quoting): Recursion<Term> {
  const all = (nodes: readonly Term[]) => each(nodes, (item) => annotateNode(item, quoting));
  if (node instanceof Cons) return list(yield* all(listItems(node) ?? []));
  if (node.items.length === 2) return new Tuple(yield* all(node.items));

  const call = asCall(node);
  if (!call) return node;
  if (quoting.unquote && (unquoted(node) ?? spliced(node)) !== undefined) return node;
  let { args } = call;
  const meta = located(call.meta, quoting);
  const head = yield annotateNode(call.head, quoting);
  if (quoting.unquote && unquotedAfterDot(node) !== undefined) return callNode(head, args, meta);
  const name = head instanceof Atom ? head.name : "";

  if (name === "quote" && (args.length === 1 || args.length === 2)) {
    const body = yield annotateNode(args.at(-1)!, { ...quoting, unquote: false });
    return callNode(
      head,
      [...(yield* all(args.slice(0, -1))), body],
      store(meta, "context", quoting.context),
    );
  }
  if (name === "__aliases__" && args.length > 0 && areAtoms(args) && args[0] !== atom("Elixir")) {
    const module = resolveAlias(args, call.meta, quoting.env);
    return callNode(
      head,
      args,
      store(keywordDelete(meta, "counter"), "alias", module === joinAlias(args) ? FALSE : module),
    );
  }
  if (name === "&" && args.length === 1) {
    const [captured, arity] = argsOf(args[0], "/", 2) ?? [];
    const local = captured && asVariable(captured);
    const imported =
      local && importsOf(local.name, captured, quoting).find(({ items }) => items[0] === arity);
    if (imported)
      return callNode(
        head,
        yield* all(args),
        store(store(meta, "imports", list([imported])), "context", quoting.context),
      );
  }
  const defines = DEFINITIONS.has(name || (asRemoteCall(node)?.name.name ?? "")) && args.length > 0;
  args = yield* all(args);
  if (defines && (!quoting.unquote || unquoted(args[0]) === undefined))
    args[0] = markDefined(args[0], quoting);
  if (DIRECTIVES.has(name) && args.length > 0) return callNode(head, args, withContext(meta, quoting));
  return callNode(head, args, head instanceof Atom ? withImports(meta, node, head, quoting) : meta);
}
