import type { Env } from "../../expand";
import { carryOut, fieldsPlan } from "../../print";
import { keyOf, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  NIL,
  TermMap,
  alias,
  atom,
  binary,
  bool,
  field,
  keyword,
  keywordGet,
  list,
  okOrError,
  tuple,
  tupleItems,
} from "../../term";
import { definspect } from "../inspect/definspect";
import "./env-compiling";
import { environment, stacktraceAt } from "./environment";

const {
  def,
  defstruct,
  module: self,
} = library("Macro.Env", "What is in scope at a point in the code: `__ENV__` and `__CALLER__`.");

defstruct({
  aliases: EMPTY,
  context: NIL,
  context_modules: EMPTY,
  file: binary("nofile"),
  function: NIL,
  functions: EMPTY,
  lexical_tracker: NIL,
  line: 0,
  macro_aliases: EMPTY,
  macros: EMPTY,
  module: NIL,
  requires: EMPTY,
  tracers: EMPTY,
  versioned_vars: TermMap.empty,
});

definspect("Macro.Env", (env, options) => {
  const shown = self.struct!.fields.filter(({ name }) => name !== "tracers" && name !== "versioned_vars");
  return carryOut(fieldsPlan(env, "Macro.Env", shown, true, options), options);
});

const struct = is.struct("Macro.Env");
const pairOf = <Second>(second: is.Check<Second>): is.Check<[Atom, Second]> =>
  is.check("not a pair", (term) => {
    const [first, rest] = tupleItems(term, 2) ?? [];
    const accepted = first instanceof Atom ? second.accept(rest) : undefined;
    return accepted === undefined ? undefined : [first as Atom, accepted];
  });

def("location(env)", [struct], "The file and line, as a keyword list.", (env) =>
  keyword({ file: field(env, "file"), line: field(env, "line") }),
);
def("stacktrace(env)", [environment], "The place, as a stack trace of one entry.", (env) =>
  list([stacktraceAt(env)]),
);
def("in_match?(env)", [environment], "Whether the code is a pattern.", (env) =>
  bool(env.context === "match"),
);
def("in_guard?(env)", [environment], "Whether the code is a guard.", (env) => bool(env.context === "guard"));
def("to_match(env)", [struct], "The environment for a pattern at that place.", (env) =>
  env.put(atom("context"), atom("match")),
);
def("to_guard(env)", [struct], "The environment for a guard at that place.", (env) =>
  env.put(atom("context"), atom("guard")),
);
def("vars(env)", [environment], "The variables in scope, each as `{name, context}`.", (env) =>
  list(env.variables.keys()),
);
def("has_var?(env, var)", [environment, is.term], "Whether `{name, context}` is in scope.", (env, variable) =>
  bool(env.variables.has(variable)),
);
def(
  "required?(env, module)",
  [environment, is.atom],
  "Whether the module's macros may be called.",
  (env, module) => bool(env.requires.has(module)),
);
def(
  "prepend_tracer(env, tracer)",
  [struct, is.term],
  "Adds a compiler tracer. The playground calls none.",
  (env, tracer) => env.put(atom("tracers"), new Cons(tracer, field(env, "tracers") ?? EMPTY)),
);
def("prune_compile_info(env)", [struct], "The environment without its tracers.", (env) =>
  env.put(atom("tracers"), EMPTY).put(atom("lexical_tracker"), NIL),
);

function importsOf(
  { imports }: Env,
  name: Atom,
  arity: number,
): [kind: "function" | "macro", module: Atom][] {
  const key = keyOf(name.name, arity);
  return (["function", "macro"] as const).flatMap((kind) =>
    imports
      .filter((each) => each[`${kind}s`].has(key))
      .map(({ module }): [typeof kind, Atom] => [kind, module]),
  );
}

def(
  "lookup_import(env, name_arity)",
  [environment, pairOf(is.index)],
  "The modules that `{name, arity}` is imported from, each as `{:function | :macro, module}`.",
  (env, [name, arity]) =>
    list(importsOf(env, name, arity).map(([kind, module]) => tuple(atom(kind), module))),
);

def(
  "lookup_alias_as(env, atom)",
  [environment, is.atom],
  "The aliases that stand for a module.",
  (env, module) => list([...env.aliases].filter(([, target]) => target === module).map(([name]) => name)),
);

def("fetch_alias(env, atom)", [environment, is.atom], "", (env, { name }) =>
  okOrError(env.aliases.get(alias(name))),
);
def("fetch_macro_alias(env, atom)", [struct, is.atom], "", (env, { name }) => {
  const entry = keywordGet(field(env, "macro_aliases") ?? EMPTY, alias(name).name);
  return okOrError(entry);
});
