import { ERLANG, type Expr, GUARD_FUNCTIONS, erlangCall, listExpr, literal } from "../../compile";
import { show, toCode } from "../../print";
import { type Task, keyOf, libraryLoaders, loadModule, negate, refuseIfReal } from "../../runtime";
import { type RemoteCall, argsOf, asRemoteCall, asVariable, lineOf } from "../../syntax";
import { Atom, EMPTY, type Numeric, TRUE, Tuple, alias, isNumeric, keywordGet, listItems } from "../../term";
import { type Env, KERNEL, findBinding, lineIn, writtenSpan } from "../env/env";
import { openModuleOf } from "../env/open-module";
import { type Macro, refuseIfLacking, remoteMacro, resolveLocal } from "../env/resolve";
import type { Scope } from "../env/scope";
import { type Form, expand, expandAll } from "../expand";
import { contextName, failed, requireExpression } from "../forms/context";
import { applyTraced } from "../macros/macro";
import { warnIfDeprecated, warnIfUndefined, warnOfJoinedStrings } from "../messages/call-warnings";
import { compileError } from "../messages/diagnostics";
import { misplacedCallHint, undefinedHint } from "../messages/hints";
import { dotCall, fieldAccess } from "../running/dot";
import { inlined, inlinedName, rewriteKernelCall } from "./inline";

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

function* expandMacro(macro: Macro, { node, head, args }: Form, scope: Scope): Task<Expr> {
  const line = lineIn(scope.env, node);
  const application = { line: lineOf(node), hasNoStops: !(head instanceof Atom) };
  const expansion = yield* applyTraced(macro, node, args, { ...scope.env, line }, application);
  return yield* scope.within({ expansion, line }, () => expand(expansion.after, scope));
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
  if (env.context) {
    const hint = "Only a macro that is defined above can be called there.";
    const standIn = failed(
      env,
      node,
      `cannot find or invoke local ${key} inside a ${contextName(scope)}\n${hint}`,
    );
    yield* expandAll(args, scope);
    return standIn;
  }
  open.noteLocalCall(name.name, args.length, node, env);
  return { kind: "local", name: name.name, args: yield* expandAll(args, scope), site: scope.site(node) };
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
    const macro = yield* remoteMacro(receiver.value as Atom, name.name, args.length, form.meta, scope.env);
    return yield* macro
      ? expandMacro(macro, form, scope)
      : callFunction(form, receiver.value as Atom, name, scope);
  }
  if (!(written instanceof Tuple || written instanceof Atom)) throw invalidCall(form, scope);
  const { env } = scope;
  if (env.context === "guard" && hasNoParens) return erlangCall("map_get", [literal(name), receiver], site);
  if (env.context === "guard")
    return failed(
      env,
      node,
      `cannot invoke remote function inside a ${contextName(scope)}\nTo read a map's field, leave out the parentheses.`,
    );
  if (env.context) {
    const text = asVariable(written)?.name.name ?? toCode(written);
    throw compileError(
      env,
      node,
      `cannot invoke remote function ${text}.${keyOf(name.name, args.length)} inside a match${misplacedCallHint(env, hasNoParens)}`,
    );
  }
  const code = hasNoParens ? fieldAccess(name, site) : dotCall(name, site);
  return { kind: "native", code, args: [receiver, ...(yield* expandAll(args, scope))], site };
}

function* callFunction(form: Form, writtenModule: Atom, writtenName: Atom, scope: Scope): Task<Expr> {
  const { env } = scope;
  const site = scope.site(form.node);
  const [module, name] = inlined(writtenModule, writtenName, form.args.length);
  const key = keyOf(name.name, form.args.length);
  // Fetched now, the module cannot make its first caller wait, which would change the order of processes.
  if (libraryLoaders.has(module)) yield* loadModule(module);
  warnIfDeprecated(module, "functions", key, form.node, env);
  const isSign = module === ERLANG && (key === "-/1" || key === "+/1");
  const signed = (number: Numeric): Expr => literal(key === "-/1" ? negate(number) : number);
  if (isSign && isNumeric(form.args[0])) return signed(form.args[0]);
  const args = yield* expandAll(form.args, scope);
  const [first] = args;
  // A pattern takes a sign only directly before a number.
  if (isSign && env.context !== "match" && first.kind === "literal" && isNumeric(first.value))
    return signed(first.value);
  if (module === ERLANG && key === "++/2" && env.context === "match") return prefixPattern(form, args, env);
  if (module === ERLANG && !env.context) warnOfJoinedStrings(key, args, form.node, env);
  if (env.function && !env.context) yield* warnIfUndefined(module, name, args.length, form.node, env);
  const rewritten = module === KERNEL ? rewriteKernelCall(key, args, site, !env.context) : undefined;
  const isGuardSafe = rewritten !== undefined || (module === ERLANG && GUARD_FUNCTIONS.has(key));
  if (!env.context || (env.context === "guard" && isGuardSafe))
    return rewritten ?? { kind: "remote", module, name, args, site };

  const [owner, called] = yield* inlinedName(module, name, args.length);
  const place = `${show(owner)}.${keyOf(called.name, args.length)} inside a ${contextName(scope)}`;
  throw compileError(
    env,
    form.node,
    (yield* loadModule(module))?.macros.has(key)
      ? `you must require the module ${show(module)} before invoking macro ${place}\nWrite require ${show(module)} above it.`
      : `cannot invoke remote function ${place}${misplacedCallHint(env, module === alias("Access"))}`,
  );
}

/** `[1, 2] ++ rest` is a call, and yet a pattern. */
function prefixPattern({ node, args }: Form, [left, right]: readonly Expr[], env: Env): Expr {
  if (left.kind === "list" && left.tail.kind === "literal" && left.tail.value === EMPTY)
    return listExpr(left.items, right);
  const items = left.kind === "literal" ? listItems(left.value) : undefined;
  if (items) return items.length > 0 ? listExpr(items.map(literal), right) : right;
  throw compileError(
    env,
    node,
    `invalid argument for ++ operator inside a match, expected a literal proper list, got: ${toCode(args[0])}`,
  );
}
