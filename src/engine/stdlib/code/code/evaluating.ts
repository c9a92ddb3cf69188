// Running quoted code and source text.

import {
  Binding,
  type Env,
  type Snapshot,
  envFromStruct,
  envToStruct,
  evaluate,
  initialEnv,
  parseOrRaise,
  withBindings,
} from "../../../expand";
import { type Task, currentWorld, functionClause, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  EMPTY,
  NIL,
  TRUE,
  type Term,
  TermMap,
  binary,
  compare,
  keywordEntries,
  keywordGet,
  list,
  tuple,
  tupleItems,
} from "../../../term";
import { sourceText } from "./options";

const { def } = library("Code");

/** A `%Macro.Env{}`, or a keyword list of the fields that differ from a fresh file's. */
const environment = is.check<Env>("not an environment", (term) => {
  if (term instanceof TermMap) return is.struct("Macro.Env").accept(term) && envFromStruct(term);
  const fields = keywordEntries(term);
  return (
    fields &&
    envFromStruct(fields.reduce((env, [key, value]) => env.put(key, value), envToStruct(initialEnv())))
  );
});

const bindingArgument = is.optional(is.items, EMPTY);
const optionalEnvironment = is.optional(environment, EMPTY);

function snapshotOf(env: Env, binding: readonly Term[]): Snapshot {
  const values = new Map<Binding, Term>();
  for (const item of binding) {
    const [key, value] = tupleItems(item, 2) ?? [];
    const [name, context] = key instanceof Atom ? [key, NIL] : (key && tupleItems(key, 2)) || [];
    if (!(name instanceof Atom)) throw functionClause("Code", "eval_quoted", [item]);
    values.set(new Binding(name, context, NIL), value);
  }
  return { env: withBindings({ ...env, variables: TermMap.empty }, [...values.keys()]), values };
}

/** Last name first, as Elixir gives them. */
function bindingOf(values: Iterable<[Binding, Term]>): Term {
  const sorted = [...values].sort(([a], [b]) => compare(tuple(b.name, b.context), tuple(a.name, a.context)));
  return list(
    sorted.map(([{ name, context }, value]) => tuple(context === NIL ? name : tuple(name, context), value)),
  );
}

export function* evalQuoted(ast: Term, binding: readonly Term[], env: Env): Task {
  const { value, snapshot } = yield* evaluate(ast, snapshotOf(env, binding));
  return tuple(value, bindingOf(snapshot.values));
}

export const parseIn = (source: string, { file, line }: Env, columns = false): Term =>
  parseOrRaise(source, file, { line, columns }).ast;

def("env_for_eval(env_or_opts)", [environment], "The environment that evaluation starts from.", (env) =>
  envToStruct({ ...env, variables: TermMap.empty }),
);

def(
  "eval_quoted(quoted, binding \\\\ [], env_or_opts \\\\ [])",
  [is.term, bindingArgument, optionalEnvironment],
  "Runs quoted code, and gives `{value, binding}`.",
  evalQuoted,
);

def(
  "eval_string(string, binding \\\\ [], opts \\\\ [])",
  [is.term, bindingArgument, optionalEnvironment],
  "Runs source text, and gives `{value, binding}`.",
  function* (source, binding, env) {
    return yield* evalQuoted(parseIn(yield* sourceText(source), env), binding, env);
  },
);

def(
  "eval_quoted_with_env(quoted, binding, env, opts \\\\ [])",
  [is.term, is.items, is.struct("Macro.Env"), is.options],
  "Runs quoted code, and gives `{value, binding, env}` to go on from.",
  function* (ast, binding, env, options) {
    const before = snapshotOf(envFromStruct(env), binding);
    const { value, snapshot } = yield* evaluate(ast, before);
    const prunes = keywordGet(options, "prune_binding") === TRUE;
    const kept = [...snapshot.values].filter(
      ([variable]) => !prunes || variable.used || !before.values.has(variable),
    );
    const after = withBindings(
      { ...snapshot.env, variables: TermMap.empty },
      kept.map(([variable]) => variable),
    );
    return tuple(value, bindingOf(kept), envToStruct(after));
  },
);

/** The modules that running `ast` defines, each with its bytecode, of which ours have none. */
export function* compile(ast: Term, file: string): Task {
  const { userModules } = currentWorld().linker;
  const before = new Set(userModules.values());
  yield* evalQuoted(ast, [], initialEnv(file));
  const defined = [...userModules.values()].filter((module) => !before.has(module));
  return list(defined.map(({ name }) => tuple(name, binary(""))));
}

const fileName = is.optional(is.text, binary("nofile"));

def(
  'compile_quoted(quoted, file \\\\ "nofile")',
  [is.term, fileName],
  "Runs quoted code, and lists the modules that it defined.",
  compile,
);

def(
  'compile_string(string, file \\\\ "nofile")',
  [is.term, fileName],
  "Runs source text, and lists the modules that it defined.",
  function* (source, file) {
    return yield* compile(parseIn(yield* sourceText(source), initialEnv(file), true), file);
  },
);
