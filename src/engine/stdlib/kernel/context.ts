// Macros that reach into the place where they are called: its variables, its aliases, its module.

import { type Env, bindingsOf, expandFully, joinAlias } from "../../expand";
import { toCode } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, asRemoteCall, asVariable, callNode, metaOf, withMeta } from "../../syntax";
import {
  Atom,
  EMPTY,
  TRUE,
  type Term,
  atom,
  compare,
  equals,
  keyword,
  keywordDelete,
  keywordPut,
  list,
  tuple,
} from "../../term";
import { defmacro, quote } from "./declare";

defmacro(
  "var!(var, context \\\\ nil)",
  [is.term, is.orNil],
  "Inside `quote`, turns hygiene off for this variable, so that it is the caller's.",
  function* (env, ast, written) {
    const variable = asVariable(ast);
    if (!variable) throw argumentError(`expected a variable to be given to var!, got: ${toCode(ast)}`);
    const context = yield* expandFully(written, env);
    if (!(context instanceof Atom))
      throw argumentError(`expected var! context to expand to an atom, got: ${toCode(context)}`);
    return tuple(
      variable.name,
      keywordPut(keywordDelete(variable.meta, "counter"), "if_undefined", atom("raise")),
      context,
    );
  },
);

defmacro(
  "alias!(alias)",
  [is.where(is.term, (ast) => ast instanceof Atom || argsOf(ast, "__aliases__") !== undefined)],
  "Inside `quote`, turns hygiene off for this alias, so that it means what it does to the caller.",
  (_env, ast) => (ast instanceof Atom ? ast : withMeta(ast, keywordDelete(metaOf(ast), "alias"))),
);

defmacro(
  "binding(context \\\\ nil)",
  [is.orNil],
  "The variables in scope with their values, as a keyword list.",
  (env, context) => {
    const names = bindingsOf(env).flatMap((binding) =>
      equals(binding.context, context) ? [binding.name] : [],
    );
    return list(
      names.sort(compare).map((name) => {
        const variable = tuple(name, keyword({ generated: TRUE }), context);
        return tuple(name, env.context === "match" ? callNode("^", [variable]) : variable);
      }),
    );
  },
);

/** The modules that `Base` or `Base.{A, B}` names. */
function* modulesIn(ast: Term, env: Env): Task<Term[]> {
  const several = asRemoteCall(ast);
  if (several?.name !== atom("{}")) return [yield* expandFully(ast, env)];
  const base = yield* expandFully(several.receiver, env);
  return several.args.map((each) => {
    const parts = [base, ...(argsOf(each, "__aliases__") ?? [each])];
    return parts.every((part) => part instanceof Atom) ? joinAlias(parts) : each;
  });
}

defmacro(
  "use(module, opts \\\\ [])",
  [is.term, is.optional(is.term, EMPTY)],
  "Requires the module, and puts the code from its `__using__/1` macro here.",
  function* (env, ast, options) {
    const modules = yield* modulesIn(ast, env);
    if (!modules.every((module) => module instanceof Atom))
      throw argumentError(
        `invalid arguments for use, expected a compile time atom or alias, got: ${toCode(ast)}`,
      );
    return callNode(
      "__block__",
      modules.map((module) => quote`require ${module}; ${module}.__using__(${options})`),
    );
  },
);
