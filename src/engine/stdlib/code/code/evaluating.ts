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
  withLines,
} from "../../../expand";
import { show } from "../../../print";
import { type Task, argumentError, currentWorld, functionClause, library } from "../../../runtime";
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
import { BYTECODE } from "../../definitions/lifecycle";
import { withDbgCallback } from "../../kernel/dbg";
import { refusing } from "../../support/refusals";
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

const bindingArgument = is.optional(
  refusing(is.items, (term) => argumentError(`binding must be a list, got: ${show(term)}`)),
  EMPTY,
);

/** Its keywords may also hold the options of `evaluateWith`. */
const environmentAndOptions = is.optional(
  is.check("not an environment", (options) => {
    const env = environment.accept(options);
    return env && { env, options };
  }),
  EMPTY,
);

function snapshotOf(ast: Term, env: Env, binding: readonly Term[]): Snapshot {
  const values = new Map<Binding, Term>();
  for (const item of binding) {
    const [key, value] = tupleItems(item, 2) ?? [];
    const [name, context] = key instanceof Atom ? [key, NIL] : (key && tupleItems(key, 2)) || [];
    if (!(name instanceof Atom)) throw functionClause("Code", "eval_quoted", [ast, list(binding), EMPTY]);
    values.set(new Binding(name, context, NIL), value);
  }
  return { env: withBindings({ ...env, variables: TermMap.empty }, [...values.keys()]), values };
}

/** Last name first, as Elixir gives them, and without macros' own variables. */
function bindingOf(values: Iterable<[Binding, Term]>): Term {
  const sorted = [...values]
    .filter(([{ context }]) => context instanceof Atom)
    .sort(([a], [b]) => compare(tuple(b.name, b.context), tuple(a.name, a.context)));
  return list(
    sorted.map(([{ name, context }, value]) => tuple(context === NIL ? name : tuple(name, context), value)),
  );
}

/** Runs `ast` as `options` say, and gives the variables to report with the value. */
function* evaluateWith(
  ast: Term,
  before: Snapshot,
  options: Term,
): Task<{ value: Term; kept: [Binding, Term][]; env: Env }> {
  const located = before.env.line > 0 ? withLines(ast, before.env.line) : ast;
  const { value, snapshot } = yield* withDbgCallback(
    keywordGet(options, "dbg_callback"),
    evaluate(located, before),
  );
  const prunes = keywordGet(options, "prune_binding") === TRUE;
  const kept = [...snapshot.values].filter(
    ([variable]) => !prunes || variable.used || !before.values.has(variable),
  );
  return { value, kept, env: snapshot.env };
}

export function* evalQuoted(ast: Term, binding: readonly Term[], env: Env, options: Term = EMPTY): Task {
  const { value, kept } = yield* evaluateWith(ast, snapshotOf(ast, env, binding), options);
  return tuple(value, bindingOf(kept));
}

export const parseIn = (source: string, { file, line }: Env, columns = false): Term =>
  parseOrRaise(source, file, { line, columns }).ast;

def("env_for_eval(env_or_opts)", [environment], "The environment that evaluation starts from.", (env) =>
  envToStruct({ ...env, variables: TermMap.empty }),
);

def(
  "eval_quoted(quoted, binding \\\\ [], env_or_opts \\\\ [])",
  [is.term, bindingArgument, environmentAndOptions],
  "Runs quoted code, and gives `{value, binding}`.",
  (ast, binding, { env, options }) => evalQuoted(ast, binding, env, options),
);

def(
  "eval_string(string, binding \\\\ [], opts \\\\ [])",
  [is.term, bindingArgument, environmentAndOptions],
  "Runs source text, and gives `{value, binding}`.",
  function* (source, binding, { env, options }) {
    return yield* evalQuoted(parseIn(yield* sourceText(source), env), binding, env, options);
  },
);

def(
  "eval_quoted_with_env(quoted, binding, env, opts \\\\ [])",
  [is.term, is.items, is.struct("Macro.Env"), is.options],
  "Runs quoted code, and gives `{value, binding, env}` to go on from.",
  function* (ast, binding, env, options) {
    const {
      value,
      kept,
      env: last,
    } = yield* evaluateWith(ast, snapshotOf(ast, envFromStruct(env), binding), options);
    const after = withBindings(
      { ...last, variables: TermMap.empty },
      kept.map(([variable]) => variable),
    );
    return tuple(value, bindingOf(kept), envToStruct(after));
  },
);

/** The modules that running `ast` defines, each with its bytecode. */
export function* compile(ast: Term, file: string): Task {
  const { userModules } = currentWorld().linker;
  const before = new Set(userModules.values());
  yield* evalQuoted(ast, [], { ...initialEnv(file), line: 0 });
  const defined = [...userModules.values()].filter((module) => !before.has(module));
  return list(defined.map(({ name }) => tuple(name, BYTECODE)));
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
