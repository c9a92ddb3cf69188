import { type Env, envFromStruct, envToStruct, evaluate, initialEnv, markAsOwn } from "../../expand";
import { argumentError, callRemote, isReflective, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  NIL,
  OK,
  type Term,
  TermMap,
  atom,
  bool,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  tuple,
} from "../../term";
import { asFunction } from "./attribute-rules";
import { type Draft, type Kind, draftFor, findDraft, keyOfLocal } from "./draft";
import { defineModule } from "./lifecycle";
import { definitionOf } from "./module/definition";
import { makeOverridable } from "./overridable";
import { isType, signatureIn } from "./typespecs";
import "./module/names";
import "./module/reserved-attributes";

const { def } = library("Module", "Works with module names, and with modules while they are being defined.");

def("open?(module)", [is.atom], "Whether the module is being defined right now.", (module) =>
  bool(findDraft(module) !== undefined),
);

const named = [is.atom, is.atom] as const;

def(
  "register_attribute(module, attribute, options)",
  [...named, is.list],
  "Makes an attribute `:accumulate` its values or `:persist` in the module.",
  (module, name, options) => {
    const [accumulate, persist] = ["accumulate", "persist"].map((key) => keywordFlag(options, key));
    draftFor("register_attribute/3", module).attributes.register(name, { accumulate, persist });
    return OK;
  },
);

def(
  "put_attribute(module, key, value)",
  [...named, is.term],
  "Sets an attribute, as `@key value` does.",
  (module, name, value) => {
    draftFor("put_attribute/3", module).attributes.assign(name, value);
    return OK;
  },
);

def(
  "get_attribute(module, key, default \\\\ nil)",
  [...named, is.orNil],
  "An attribute's value; if it accumulates, all of them, the latest first.",
  (module, name, otherwise) => draftFor("get_attribute/2", module, "read").attributes.get(name) ?? otherwise,
);

def(
  "get_last_attribute(module, key, default \\\\ nil)",
  [...named, is.orNil],
  "The value that an attribute was last set to.",
  (module, name, otherwise) =>
    draftFor("get_last_attribute/2", module, "read").attributes.all(name).at(-1) ?? otherwise,
);

def(
  "has_attribute?(module, key)",
  named,
  "Whether the attribute has been set or registered.",
  (module, name) => bool(draftFor("has_attribute?/2", module, "read").attributes.has(name)),
);

def(
  "delete_attribute(module, key)",
  named,
  "Removes an attribute's value, and returns it.",
  (module, name) => draftFor("delete_attribute/2", module).attributes.take(name) ?? NIL,
);

def("attributes_in(module)", [is.atom], "The names of all its attributes.", (module) =>
  list(draftFor("attributes_in/1", module, "read").attributes.names()),
);

/** `{name, arity}`, as its key. */
const nameAndArity = is.check("", (term) => {
  const named = asFunction(term);
  return named && keyOfLocal(named);
});
const definition = [is.atom, nameAndArity] as const;
const kind = is.oneOf("def", "defp", "defmacro", "defmacrop");

interface Listed {
  readonly name: string;
  readonly arity: number;
  readonly kind: Kind;
}

const pairs = (listed: readonly Listed[]): Term =>
  list(listed.map(({ name, arity }) => tuple(atom(name), arity)));

/** With the functions that `defprotocol` and `defimpl` have added. */
function definedIn({ locals, module }: Draft): Map<string, Listed> {
  const added = [...module.functions].filter(([, { name }]) => !isReflective(name));
  return new Map([
    ...added.map(([key, each]): [string, Listed] => [key, { ...each, kind: "def" }]),
    ...locals,
  ]);
}

def("defines?(module, tuple)", definition, "Whether it has defined `{name, arity}` so far.", (module, key) =>
  bool(definedIn(draftFor("defines?/2", module, "read")).has(key)),
);

def(
  "defines?(module, tuple, def_kind)",
  [...definition, kind],
  "Whether it has defined `{name, arity}` with that kind of `def`.",
  (module, key, kind) => bool(definedIn(draftFor("defines?/3", module, "read")).get(key)?.kind === kind),
);

def("definitions_in(module)", [is.atom], "Its functions and macros so far.", (module) =>
  pairs([...definedIn(draftFor("definitions_in/1", module, "read")).values()]),
);

def(
  "definitions_in(module, kind)",
  [is.atom, kind],
  "What it has defined so far with that kind of `def`.",
  (module, kind) =>
    pairs(
      [...definedIn(draftFor("definitions_in/2", module, "read")).values()].filter(
        (each) => each.kind === kind,
      ),
    ),
);

def(
  "get_definition(module, tuple, options \\\\ [])",
  [...definition, is.options],
  "`{:v1, kind, meta, clauses}` for `{name, arity}`, with its macros expanded; or `nil`.",
  (module, key, options) => {
    const local = draftFor("get_definition/3", module, "read").locals.get(key);
    return local ? definitionOf(local, { skipsClauses: keywordFlag(options, "skip_clauses") }) : NIL;
  },
);

def(
  "delete_definition(module, tuple)",
  definition,
  "Removes `{name, arity}`, and tells whether it was there.",
  (module, key) => bool(draftFor("delete_definition/2", module).locals.delete(key)),
);

def(
  "defines_type?(module, definition)",
  definition,
  "Whether it has defined the type `{name, arity}`.",
  (module, key) =>
    bool(
      draftFor("defines_type?/2", module, "read").typespecs.some(
        (spec) => isType(spec) && signatureIn(spec).key === key,
      ),
    ),
);

def(
  "spec_to_callback(module, definition)",
  definition,
  "Makes a callback of the `@spec` for `{name, arity}`, if there is one.",
  (module, key) => {
    const { typespecs } = draftFor("spec_to_callback/2", module);
    const specs = typespecs.filter((spec) => spec.kind === "spec" && signatureIn(spec).key === key);
    typespecs.push(...specs.map((spec) => ({ ...spec, kind: "callback" })));
    return bool(specs.length > 0);
  },
);

def(
  "make_overridable(module, tuples)",
  [is.atom, is.term],
  "Does what `defoverridable` does.",
  (module, which) => makeOverridable(draftFor("make_overridable/2", module), which),
);

def(
  "overridable?(module, tuple)",
  definition,
  "Whether `{name, arity}` has been made overridable.",
  (module, key) => bool(draftFor("overridable?/2", module, "read").overridables.has(key)),
);

def("overridables_in(module)", [is.atom], "All that has been made overridable.", (module) =>
  pairs(
    Array.from(draftFor("overridables_in/1", module, "read").overridables.values(), ({ local }) => local),
  ),
);

/** The environment that a `%Macro.Env{}`, or a keyword list of some of its fields, describes. */
function envFrom(options: Term): Env {
  if (options instanceof TermMap) return envFromStruct(options);
  const fields = [...envToStruct(initialEnv()).entries(), ...(keywordEntries(options) ?? [])];
  return envFromStruct(TermMap.from(fields));
}

const envOptions = is.either(is.struct("Macro.Env"), is.list);

def(
  "create(module, quoted, opts)",
  [is.atom, is.term, envOptions],
  "Defines a module whose body is given as quoted code.",
  (module, body, options) => {
    if (!(options instanceof TermMap) && keywordGet(options, "file") === undefined)
      throw argumentError("expected :file to be given as option");
    const env = { ...envFrom(options), variables: TermMap.empty };
    return defineModule(module, module, { env, values: new Map() }, (_draft, inside) =>
      evaluate(markAsOwn(body, module, env.line), inside),
    );
  },
);

def(
  "eval_quoted(module_or_env, quoted, binding \\\\ [], opts \\\\ [])",
  [is.either(is.struct("Macro.Env"), is.atom), is.term, is.options, is.optional(envOptions, EMPTY)],
  "Deprecated: `Code.eval_quoted/3` with the module's environment does the same.",
  (target, quoted, binding, options) => {
    const env = target instanceof Atom ? { ...envFrom(options), module: target } : envFrom(target);
    draftFor("eval_quoted/4", env.module);
    return callRemote("Code", "eval_quoted", quoted, binding, envToStruct(env));
  },
);
