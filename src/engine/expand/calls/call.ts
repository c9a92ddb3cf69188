import { ERLANG, type Expr, GUARD_FUNCTIONS, erlangCall, listExpr, literal } from "../../compile";
import { show, toCode } from "../../print";
import { type Site, type Task, findModule, keyOf, loadModule, negate, refuseIfReal } from "../../runtime";
import { type RemoteCall, argsOf, asRemoteCall, asVariable, lineOf } from "../../syntax";
import { Atom, EMPTY, TRUE, type Term, Tuple, alias, isNumeric, keywordGet, listItems } from "../../term";
import { KERNEL, findBinding, writtenSpan } from "../env/env";
import { openModuleOf } from "../env/open-module";
import { type Macro, remoteMacro, resolveLocal } from "../env/resolve";
import type { Scope } from "../env/scope";
import { type Form, expand, expandAll } from "../expand";
import { requireExpression } from "../forms/context";
import { applyMacro } from "../macros/macro";
import { warnIfDeprecated, warnIfUndefined, warnOfJoinedStrings } from "../messages/call-warnings";
import { compileError } from "../messages/diagnostics";
import { misplacedCallHint, undefinedHint } from "../messages/hints";
import { dotCall, fieldAccess } from "../running/dot";
import { inlined } from "./inline";

export function* expandCall(form: Form, scope: Scope): Task<Expr> {
  if (form.head instanceof Atom) return yield* expandLocal(form, form.head, scope);
  const remote = asRemoteCall(form.node);
  if (remote) return yield* expandRemote(form, remote, scope);
  const callee = argsOf(form.head, ".", 1);
  if (!callee) throw invalidCall(form, scope);
  requireExpression(form, scope, "anonymous call");
  const [fun, ...args] = yield* expandAll([...callee, ...form.args], scope);
  return { kind: "apply", callee: fun, args, site: scope.site(form.node) };
}

function invalidCall({ node }: Form, { env }: Scope) {
  const hint =
    asRemoteCall(node) && writtenSpan(env, node)
      ? "\nValues have no methods. Pass the value to a module's function, as in String.length(text)."
      : "";
  return compileError(env, node, `invalid call ${toCode(node)}${hint}`);
}

function* expandMacro(macro: Macro, { node, args }: Form, scope: Scope): Task<Expr> {
  warnIfDeprecated(macro.module, "macros", keyOf(macro.name, args.length), node, scope.env);
  const expansion = yield* applyMacro(macro, node, args, scope.env, lineOf(node));
  scope.env.source?.trace.record(expansion);
  return yield* scope.within({ expansion, line: scope.site(node).line }, () =>
    expand(expansion.after, scope),
  );
}

function* expandLocal(form: Form, name: Atom, scope: Scope): Task<Expr> {
  const { node, args } = form;
  const { env } = scope;
  const key = keyOf(name.name, args.length);
  refuseAmbiguousOperator(form, name, scope);
  const target = yield* resolveLocal(name.name, args.length, node, env);
  if (target?.kind === "macro") return yield* expandMacro(target, form, scope);
  if (target) return yield* callFunction(form, target.module, name, scope);

  const open = env.function && openModuleOf(env);
  if (!open) {
    if (env.helpers) {
      const helpers = yield* loadModule(env.helpers);
      const code = helpers?.macros.get(key)?.code;
      if (code)
        return yield* expandMacro({ kind: "macro", module: env.helpers, name: name.name, code }, form, scope);
      if (helpers?.functions.has(key)) return yield* callFunction(form, env.helpers, name, scope);
      yield* refuseIfReal(env.helpers, name.name, args.length);
    }
    for (const { module } of env.imports) yield* refuseIfLacking(module, name.name, args.length);
    throw compileError(
      env,
      node,
      `undefined function ${key} (there is no such import)${undefinedHint(name.name, node, env)}`,
    );
  }
  if (env.context)
    throw compileError(
      env,
      node,
      `cannot find or invoke local ${key} inside a ${env.context}\nOnly a macro that is defined above can be called there.`,
    );
  open.noteLocalCall(name.name, args.length, node, env);
  return { kind: "local", name: name.name, args: yield* expandAll(args, scope), site: scope.site(node) };
}

/** An import that would have brought this name, if we had it. */
export function* refuseIfLacking(module: Atom, name: string, arity: number): Task<void> {
  const { functions, macros } = findModule(module)!;
  const key = keyOf(name, arity);
  if (!functions.has(key) && !macros.has(key)) yield* refuseIfReal(module, name, arity);
}

function refuseAmbiguousOperator({ node, meta, args }: Form, name: Atom, { env }: Scope): void {
  const context = keywordGet(meta, "ambiguous_op");
  if (!(context instanceof Atom) || !findBinding(env.variables, { name, meta, context })) return;
  const written = `${name.name} ${toCode(args[0])}`;
  throw compileError(
    env,
    node,
    `"${written}" looks like a function call but there is a variable named "${name.name}"\nPut a space on both sides of the operator, or on neither.`,
  );
}

function* expandRemote(form: Form, { receiver: written, name }: RemoteCall, scope: Scope): Task<Expr> {
  const { node, args } = form;
  const site = scope.site(node);
  const receiver = yield* expand(written, scope);
  const hasNoParens = args.length === 0 && keywordGet(form.meta, "no_parens") === TRUE;
  const isModule = receiver.kind === "literal" && receiver.value instanceof Atom;
  if (isModule && !(hasNoParens && /^(nil|true|false)$/.test((receiver.value as Atom).name))) {
    const macro = remoteMacro(receiver.value as Atom, name.name, args.length, scope.env);
    return yield* macro
      ? expandMacro(macro, form, scope)
      : callFunction(form, receiver.value as Atom, name, scope);
  }
  if (!(written instanceof Tuple || written instanceof Atom)) throw invalidCall(form, scope);
  const { env } = scope;
  if (env.context === "guard" && hasNoParens) return erlangCall("map_get", [literal(name), receiver], site);
  if (env.context === "guard")
    throw compileError(
      env,
      node,
      "cannot invoke remote function inside a guard\nTo read a map's field, leave out the parentheses.",
    );
  if (env.context) {
    const text = asVariable(written)?.name.name ?? toCode(written);
    throw compileError(
      env,
      node,
      `cannot invoke remote function ${text}.${keyOf(name.name, args.length)} inside a match${misplacedCallHint(env, hasNoParens)}`,
    );
  }
  const code = hasNoParens ? fieldAccess(name) : dotCall(name);
  return { kind: "native", code, args: [receiver, ...(yield* expandAll(args, scope))], site };
}

function* callFunction(form: Form, writtenModule: Atom, writtenName: Atom, scope: Scope): Task<Expr> {
  const { env } = scope;
  const site = scope.site(form.node);
  const [module, name] = inlined(writtenModule, writtenName, form.args.length);
  const key = keyOf(name.name, form.args.length);
  warnIfDeprecated(module, "functions", key, form.node, env);
  const args = yield* expandAll(form.args, scope);
  const folded =
    module === ERLANG ? foldForPattern(key, form.args, args, env.context === "match") : undefined;
  if (folded) return folded;
  if (module === ERLANG && !env.context) warnOfJoinedStrings(key, args, form.node, env);
  if (key === "++/2" && module === ERLANG && env.context === "match")
    throw compileError(
      env,
      form.node,
      `invalid argument for ++ operator inside a match, expected a literal proper list, got: ${toCode(form.args[0])}`,
    );
  if (env.function && !env.context) yield* warnIfUndefined(module, name, form, env);
  const expr = (module === KERNEL && rewriteKernelCall(key, args, site)) || {
    kind: "remote",
    module,
    name,
    args,
    site,
  };
  const isGuardSafe =
    expr.kind === "remote" &&
    expr.module === ERLANG &&
    GUARD_FUNCTIONS.has(keyOf(expr.name.name, args.length));
  if (!env.context || (env.context === "guard" && isGuardSafe)) return expr;
  const hint = findModule(module)?.macros.has(key)
    ? `\nIt is a macro: write require ${show(module)} first.`
    : misplacedCallHint(env, module === alias("Access"));
  throw compileError(
    env,
    form.node,
    `cannot invoke remote function ${show(module)}.${key} inside a ${env.context}${hint}`,
  );
}

/** `-1` and `[1, 2] ++ rest` are calls, and yet patterns. */
function foldForPattern(
  key: string,
  written: readonly Term[],
  [left, right]: readonly Expr[],
  inPattern: boolean,
): Expr | undefined {
  // A pattern takes a sign only directly before a number.
  const isSign = (key === "-/1" || key === "+/1") && (!inPattern || isNumeric(written[0]));
  if (isSign && left.kind === "literal" && isNumeric(left.value))
    return key === "-/1" ? literal(negate(left.value)) : left;
  if (key !== "++/2" || !inPattern) return undefined;
  if (left.kind === "list" && left.tail.kind === "literal" && left.tail.value === EMPTY)
    return listExpr(left.items, right);
  const items = left.kind === "literal" ? listItems(left.value) : undefined;
  return items && (items.length ? listExpr(items.map(literal), right) : right);
}

/** Kernel's guards whose arguments `:erlang` takes the other way round. */
function rewriteKernelCall(key: string, args: readonly Expr[], site: Site): Expr | undefined {
  if (key === "is_map_key/2") return erlangCall("is_map_key", [args[1], args[0]], site);
  if (key !== "elem/2") return undefined;
  const [tuple, index] = args;
  const position =
    index.kind === "literal" && typeof index.value === "number"
      ? literal(index.value + 1)
      : erlangCall("+", [index, literal(1)], site);
  return erlangCall("element", [position, tuple], site);
}
