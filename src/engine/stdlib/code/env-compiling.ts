// The functions of `Macro.Env` that do the compiler's work: its directives, and its look-up of names.

import {
  type Env,
  type Import,
  type LocalMacros,
  type Macro,
  aliasFor,
  applyMacro,
  areAtoms,
  envFromStruct,
  envToStruct,
  importOf,
  joinAlias,
  keysIn,
  lookUp,
  ownMacros,
  remoteMacro,
  resolveAlias,
  selectImport,
  specialForm,
  warn,
  warnIfDeprecated,
  withAlias,
  withImport,
  withRequire,
} from "../../expand";
import { show } from "../../print";
import {
  type Answer,
  type Task,
  argumentError,
  call,
  callRemote,
  findModule,
  keyOf,
  library,
  loadModule,
  nativeFun,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { callNode, lineOf } from "../../syntax";
import {
  Atom,
  ERROR,
  Fun,
  type Handle,
  TRUE,
  type Term,
  type TermMap,
  atom,
  binary,
  errorTuple,
  isTruthy,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  okTuple,
  tuple,
} from "../../term";
import { environment } from "./environment";

const { def } = library("Macro.Env");

const struct = is.struct("Macro.Env");

def(
  "expand_alias(env, meta, list, opts \\\\ [])",
  [environment, is.list, is.where(is.items, (parts) => parts.length > 0), is.options],
  "`{:alias, module}` if the first of the segments is an alias in scope, else `:error`.",
  (env, meta, parts) => {
    if (!areAtoms(parts)) return ERROR;
    const module = resolveAlias(parts, meta, env);
    return module === joinAlias(parts) ? ERROR : tuple(atom("alias"), module);
  },
);

/** `{:macro, module, fun}`, where `fun` takes a call's metadata and arguments and expands it. */
function macroExpander(macro: Macro, arity: number, meta: Term, options: Term, env: Env): Term {
  if (keywordFlag(options, "check_deprecations", true))
    warnIfDeprecated(macro.module, "macros", keyOf(macro.name, arity), callNode(macro.name, [], meta), env);
  function* expanded(meta: Term, given: Term): Task {
    const args = listItems(given) ?? [];
    const node = callNode(macro.name, args, meta);
    if (args.length !== arity)
      throw argumentError(`the macro ${keyOf(macro.name, arity)} got ${show(given)} as its arguments`);
    return (yield* applyMacro(macro, node, args, env, { line: lineOf(node), warnsIfDeprecated: false }))
      .after;
  }
  return tuple(atom("macro"), macro.module, nativeFun(2, expanded));
}

/** `allow_locals:` is a boolean, or a function that gives the macro's function or `false`. */
function localsAllowed(options: Term): LocalMacros | undefined {
  const finder = keywordGet(options, "allow_locals") ?? TRUE;
  if (!(finder instanceof Fun)) return isTruthy(finder) ? ownMacros : undefined;
  return function* () {
    const fun: Term = yield call(finder);
    if (!isTruthy(fun)) return undefined;
    return (caller, ...args) => call(fun, envToStruct((caller as Handle<Env>).payload), ...args);
  };
}

def(
  "expand_import(env, meta, name, arity, opts \\\\ [])",
  [environment, is.list, is.atom, is.count, is.options],
  "What a call without a module refers to: an imported function, a macro with its expander, or an error.",
  function* (env, meta, name, arity, options) {
    const found = specialForm(name.name, arity)
      ? undefined
      : yield* lookUp(name.name, arity, meta, env, localsAllowed(options));
    if (!found) return errorTuple(atom("not_found"));
    if (found.kind === "macro") return macroExpander(found, arity, meta, options, env);
    if (found.kind === "function") return tuple(atom("function"), found.module, name);
    return errorTuple(
      tuple(atom(found.kind), found.kind === "conflict" ? found.module : list(found.modules)),
    );
  },
);

def(
  "expand_require(env, meta, module, name, arity, opts \\\\ [])",
  [environment, is.list, is.atom, is.atom, is.count, is.options],
  "A required module's macro with its expander, or `:error`.",
  function* (env, meta, module, name, arity, options) {
    const macro = yield* remoteMacro(module, name.name, arity, meta, env);
    return macro ? macroExpander(macro, arity, meta, options, env) : ERROR;
  },
);

const LEXICAL_FIELDS = ["aliases", "macro_aliases", "requires", "functions", "macros"].map(atom);

/** `{:ok, struct}` with the directives of `env`, and its own variables and tracers. */
function updated(before: TermMap, env: Env): Term {
  const after = envToStruct(env);
  return okTuple(LEXICAL_FIELDS.reduce((result, key) => result.put(key, after.get(key)!), before));
}

function withAliasAs(before: TermMap, env: Env, meta: Term, module: Atom, options: Term): Term {
  const name = aliasFor(module, keywordGet(options, "as"));
  if (!(name instanceof Atom)) return errorTuple(binary(name.problem));
  return updated(before, withAlias(env, name, module, keywordGet(meta, "counter")));
}

/** All that can be imported from `module`. `callback` answers in place of its `__info__/1`. */
function* importable(module: Atom, callback: Term | undefined): Task<Import> {
  if (callback !== undefined) {
    const functions = new Set(keysIn(yield call(callback, atom("functions"))));
    return { module, functions, macros: new Set(keysIn(yield call(callback, atom("macros")))) };
  }
  // Asking a module that is not there raises the right error.
  if (!(yield* loadModule(module))) yield callRemote(module, "module_info", atom("exports"));
  return importOf(findModule(module)!, () => true);
}

const defineWith = (
  directive: string,
  body: (before: TermMap, meta: Term, module: Atom, options: Term) => Answer,
) =>
  def(
    `define_${directive}(env, meta, module, opts \\\\ [])`,
    [struct, is.list, is.atom, is.options],
    `\`{:ok, env}\` as after \`${directive}\`, or \`{:error, message}\`.`,
    body,
  );

defineWith("alias", (before, meta, module, options) =>
  withAliasAs(before, envFromStruct(before), meta, module, options),
);

defineWith("require", (before, meta, module, options) => {
  const env = withRequire(envFromStruct(before), module);
  return keywordGet(options, "as") === undefined
    ? updated(before, env)
    : withAliasAs(before, env, meta, module, options);
});

defineWith("import", function* (before, meta, module, options) {
  const env = envFromStruct(before);
  const available = yield* importable(module, keywordGet(options, "info_callback"));
  const byName = new Map(
    keywordEntries(options)
      ?.reverse()
      .map(([{ name }, value]) => [name, value]),
  );
  const imported = selectImport(available, byName, env, (message) => {
    if (keywordFlag(options, "emit_warnings", true)) warn(env, callNode("import", [], meta), message);
  });
  return "problem" in imported
    ? errorTuple(binary(imported.problem))
    : updated(before, withImport(env, imported));
});
