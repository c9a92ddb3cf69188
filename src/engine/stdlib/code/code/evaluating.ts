// Running quoted code, source text and files.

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
import {
  type Task,
  callRemote,
  currentWorld,
  functionClause,
  library,
  perWorld,
  raised,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  type Binary,
  EMPTY,
  NIL,
  OK,
  TRUE,
  type Term,
  TermMap,
  binary,
  compare,
  keywordEntries,
  keywordGet,
  list,
  tagged,
  textOf,
  tuple,
  tupleItems,
} from "../../../term";
import { defexception } from "../../exceptions";
import { sourceText } from "./parsing";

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
    if (!(name instanceof Atom)) throw functionClause("elixir_erl_var", "load_pair", [item]);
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

function* evalQuoted(ast: Term, binding: readonly Term[], env: Env): Task {
  const { value, snapshot } = yield* evaluate(ast, snapshotOf(env, binding));
  return tuple(value, bindingOf(snapshot.values));
}

const parseIn = (source: string, { file, line }: Env): Term => parseOrRaise(source, file, { line }).ast;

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
function* compile(ast: Term, file: string): Task {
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
    return yield* compile(parseIn(yield* sourceText(source), initialEnv(file)), file);
  },
);

defexception("Code.LoadError", { file: NIL, message: NIL, reason: NIL });

function* expandPath(file: Binary, folder: Term): Task<Binary> {
  return (yield folder === NIL
    ? callRemote("Path", "expand", file)
    : callRemote("Path", "expand", file, folder)) as Binary;
}

function* parseFile(path: Binary): Task {
  const result = yield callRemote("File", "read", path);
  const contents = tagged(result, OK, 2)?.[0];
  if (contents !== undefined) return parseIn(yield* sourceText(contents), initialEnv(textOf(path)));
  const reason = tupleItems(result, 2)![1] as Atom;
  throw raised("Code.LoadError", {
    file: path,
    reason,
    message: binary(`could not load ${textOf(path)}. Reason: ${reason.name}`),
  });
}

const requiredFiles = perWorld(() => new Set<Binary>());

def(
  "eval_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Runs a file, and gives `{value, binding}`.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    return yield* evalQuoted(yield* parseFile(path), [], initialEnv(textOf(path)));
  },
);

def(
  "compile_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Runs a file, and lists the modules that it defined.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    return yield* compile(yield* parseFile(path), textOf(path));
  },
);

def(
  "require_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Like `compile_file/2` the first time, and `nil` after that.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    if (requiredFiles().has(path)) return NIL;
    const modules = yield* compile(yield* parseFile(path), textOf(path));
    requiredFiles().add(path);
    return modules;
  },
);

def("required_files()", [], "The files that `require_file/2` has run.", () => list([...requiredFiles()]));

def("unrequire_files(files)", [is.items], "Lets `require_file/2` run these files again.", (files) => {
  for (const file of files) requiredFiles().delete(file as Binary);
  return OK;
});
