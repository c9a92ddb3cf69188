// Calling, failing, and asking about functions.

import { notAModule } from "../../expand";
import {
  Raised,
  type Task,
  badArgument,
  call,
  callRemote,
  errorBehind,
  externalFun,
  keyOf,
  loadModule,
  notAvailable,
  raising,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Fun,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  bool,
  isList,
  keyword,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../term";
import { kernel } from "../kernel/declare";
import { defbif, defshared } from "./builtins";

defshared(
  "apply(fun, args)",
  [is.term, is.term],
  "Calls a function with a list of arguments.",
  (fun, args) => {
    const items = listItems(args);
    if (!items) throw badArgument(1, "not a list");
    return call(fun, ...items);
  },
);
defshared(
  "apply(module, function_name, args)",
  [is.term, is.atom, is.items],
  "Calls a module's function with a list of arguments.",
  (module, name, args) => {
    if (module instanceof Atom) return callRemote(module, name, ...args);
    throw notAModule(module, name, args);
  },
);

defshared("throw(term)", [is.term], "Leaves for the nearest `catch`, which gets the term.", (term) =>
  raising(new Raised("throw", term)),
);
defshared(
  "exit(reason)",
  [is.term],
  "Ends this process with a reason, unless a `catch` takes the exit.",
  (reason) => raising(new Raised("exit", reason)),
);
defbif(
  "error(reason, args \\\\ :none, options \\\\ [])",
  [is.term, is.orNil, is.orNil],
  "Raises an error with any term as its reason.",
  (reason, args, options) =>
    raising(
      new Raised("error", reason, {
        ownArgs: isList(args) ? args : undefined,
        errorInfo: keywordGet(options, "error_info"),
      }),
    ),
);

defbif(
  "nif_error(reason)",
  [is.term],
  "Raises an error from a function that native code was to replace.",
  (reason) => callRemote("erlang", "error", reason),
);

const failureKind = is.oneOf("error", "exit", "throw");

defbif(
  "raise(kind, reason, stacktrace)",
  [is.term, is.term, is.term],
  "Raises an error, exit or throw with a given stack trace.",
  (kindName, reason, stacktrace) => {
    const kind = failureKind.accept(kindName);
    if (!kind || !listItems(stacktrace)?.every((entry) => entry instanceof Tuple && entry.items.length > 1))
      return atom("badarg");
    const original = errorBehind(stacktrace);
    const error = new Raised(kind, reason, {
      ...(original?.reason === reason && original.details),
      stacktrace,
    });
    if (original) Object.assign(error, { site: original.site, waiting: original.waiting, isTraced: true });
    return raising(error);
  },
);

function* exports(table: "functions" | "macros", module: Atom, name: Atom, arity: number): Task {
  return bool((yield* loadModule(module))?.[table].has(keyOf(name.name, arity)) ?? false);
}

const MFA = [is.atom, is.atom, is.index] as const;
const EXPORTS = "Whether the module has a public function of that name and arity.";
const exportsFunction = (module: Atom, name: Atom, arity: number): Task =>
  exports("functions", module, name, arity);

defbif("function_exported(module, function, arity)", MFA, EXPORTS, exportsFunction);
kernel.defbif("function_exported?(module, function, arity)", MFA, EXPORTS, exportsFunction);
kernel.def(
  "macro_exported?(module, macro, arity)",
  MFA,
  "Whether the module has a public macro of that name and arity.",
  (module, name, arity) => exports("macros", module, name, arity),
);
defbif("module_loaded(module)", [is.atom], "Whether the module is loaded.", function* (module) {
  return bool((yield* loadModule(module)) !== undefined);
});

const MAX_ARITY = 255;

export function makeFun(module: Atom, name: Atom, arity: number): Fun {
  if (arity < 0 || arity > MAX_ARITY) throw badArgument(3, "out of range");
  return externalFun(module, name, arity);
}

const funFacts = ({ origin, arity, captured }: Fun): Record<string, Term> => ({
  module: origin.module,
  name: origin.name,
  arity,
  env: list(captured),
  type: atom(origin.type),
});

export const funInfo = (fun: Fun): Term => keyword(funFacts(fun));

/** These describe bytecode. */
const BYTECODE_FACTS = ["pid", "index", "new_index", "new_uniq", "uniq"];

export function funInfoItem(fun: Fun, item: Term): Term {
  const [facts, name] = [funFacts(fun), item instanceof Atom ? item.name : ""];
  if (Object.hasOwn(facts, name)) return tuple(item, facts[name]);
  if (!BYTECODE_FACTS.includes(name)) throw badArgument(2, "invalid item");
  if (fun.origin.type === "local") throw notAvailable(`the :${name} of an anonymous function`);
  return tuple(item, UNDEFINED);
}

defbif("make_fun(module, function, arity)", MFA, "The function `&module.function/arity`.", makeFun);
defbif("fun_info_mfa(fun)", [is.fun()], "A function's `{module, name, arity}`.", ({ origin, arity }) =>
  tuple(origin.module, origin.name, arity),
);
defbif("fun_info(fun)", [is.fun()], "A function's module, name, arity, captured values and type.", funInfo);
defbif("fun_info(fun, item)", [is.fun(), is.term], "One `{item, value}` of `fun_info/1`.", funInfoItem);
