import { type Expr, literal } from "../../compile";
import { toCode } from "../../print";
import { type Task, badArgument, externalFun, keyOf } from "../../runtime";
import {
  argsOf,
  asCall,
  asRemoteCall,
  asVariable,
  callNode,
  metaOf,
  replaceNodes,
  variableNode,
} from "../../syntax";
import {
  Atom,
  EMPTY,
  type FunOrigin,
  TRUE,
  type Term,
  type Tuple,
  atom,
  funOrigin,
  keywordDelete,
  keywordGet,
  keywordPut,
  list,
} from "../../term";
import { inlinedName } from "../calls/inline";
import type { Env } from "../env/env";
import { type OpenModule, openModuleOf } from "../env/open-module";
import { remoteMacro, resolveLocal } from "../env/resolve";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { expandFully } from "../macros/expand-once";
import { nextCounter } from "../macros/hygiene";
import { warnIfDeprecated, warnIfUndefined } from "../messages/call-warnings";
import { compileError, warnIfWritten } from "../messages/diagnostics";
import { specialForm } from "../special-forms";
import { requireExpression } from "./context";

const MOST_ARGUMENTS = 255;

export function* expandCapture(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "&");
  const { node } = form;
  const { env } = scope;
  const [written] = argsOf(form.args[0], "__block__", 1) ?? form.args;
  const captured = withDivisorAsArity(written, node, scope);
  if (typeof captured === "number")
    throw compileError(env, node, `capture argument &${captured} must be used within the capture operator &`);
  if (argsOf(captured, "__block__"))
    throw compileError(
      env,
      node,
      `block expressions are not allowed inside the capture operator &, got: ${toCode(captured)}`,
    );

  const { parameters, body, isNamed } =
    readNameAndArity(captured, node, env) ?? readPlaceholders(captured, node, env);
  const external = isNamed && (yield* captureByName(body, scope));
  if (external) return external;
  const fn = yield* expand(callNode("fn", [callNode("->", [list(parameters), body])], form.meta), scope);
  const open = isNamed && openModuleOf(env);
  return open ? asLocalCapture(fn, env.module!, open) : fn;
}

/** The `fn` that a capture stands for. */
interface Captured {
  readonly parameters: readonly Term[];
  readonly body: Term;
  /** Whether the body only passes the parameters on to a function that it names. */
  readonly isNamed: boolean;
}

/** The parameters share one name, and only their counters tell them apart. */
function parameter(position: number, env: Env, meta: Term = EMPTY): Term {
  const numbered = keywordPut(meta, "capture", position);
  return variableNode("_&", atom("&"), keywordPut(numbered, "counter", nextCounter(env.module)));
}

const unnumbered = (env: Env, node: Term, position: number) =>
  compileError(env, node, `capture argument &${position} must be numbered between 1 and ${MOST_ARGUMENTS}`);

/** `&name/2` or `&Module.name/2`; `undefined` for any other capture. */
function readNameAndArity(captured: Term, capture: Term, env: Env): Captured | undefined {
  const [name, arity] = argsOf(captured, "/", 2) ?? [];
  if (typeof arity !== "number") return undefined;
  if (!(asVariable(name) || asRemoteCall(name)?.args.length === 0) || hasPlaceholder(name)) return undefined;
  if (arity > MOST_ARGUMENTS) throw unnumbered(env, capture, arity);
  if (asRemoteCall(name) && keywordGet(metaOf(name), "no_parens") !== TRUE)
    warnIfWritten(
      env,
      capture,
      `extra parentheses on a remote function capture &${toCode(name)}/${arity} have been deprecated\nA capture names the function, and does not call it.`,
    );
  const parameters = Array.from({ length: arity }, (_, index) => parameter(index + 1, env));
  return { parameters, body: callNode((name as Tuple).items[0], parameters, metaOf(name)), isNamed: true };
}

/** An expression with `&1` and so on in it. */
function readPlaceholders(captured: Term, capture: Term, env: Env): Captured {
  const parameters: Term[] = [];
  const used = new Map<number, Term>();
  const body = replacePlaceholders(captured, (position, node) => {
    if (typeof position !== "number")
      throw compileError(
        env,
        node,
        `nested captures are not allowed\nWrite one of them with fn: ${toCode(node)}`,
      );
    if (position < 1 || position > MOST_ARGUMENTS) throw unnumbered(env, node, position);
    used.set(position, node);
    return (parameters[position - 1] ??= parameter(position, env, metaOf(node)));
  });
  const args = asCall(captured)?.args;
  if (used.size === 0)
    throw compileError(
      env,
      args ? captured : capture,
      `invalid args for &, expected one of:\n\n  &Module.name/arity, &name/arity, or an expression with &1 in it\n\nGot: ${toCode(captured)}`,
    );
  refuseGap(used, env);
  const passesThrough =
    args?.length === used.size && args.every((arg, index) => argsOf(arg, "&", 1)?.[0] === index + 1);
  return { parameters, body, isNamed: passesThrough && !hasPlaceholder((captured as Tuple).items[0]) };
}

function refuseGap(used: ReadonlyMap<number, Term>, env: Env): void {
  const positions = [...used.keys()].sort((left, right) => left - right);
  const gap = positions.findIndex((position, index) => position !== index + 1);
  if (gap >= 0)
    throw compileError(
      env,
      used.get(positions[gap])!,
      `capture argument &${positions[gap]} cannot be defined without &${gap + 1} (you cannot skip arguments, all arguments must be numbered)`,
    );
}

/** Elixir reads `&(&1.name / 2)` as `&module.name/2`, with `&1` for the module. */
function withDivisorAsArity(captured: Term, capture: Term, { env }: Scope): Term {
  const [name, arity] = argsOf(captured, "/", 2) ?? [];
  const isField = name !== undefined && asRemoteCall(name)?.args.length === 0 && hasPlaceholder(name);
  if (!isField || typeof arity !== "number" || arity > MOST_ARGUMENTS) return captured;
  warnIfWritten(
    env,
    capture,
    `this captures a function of arity ${arity}, and does not divide\nTo divide a field, write it with fn.`,
  );
  const args = Array.from({ length: arity }, (_, index) => callNode("&", [index + 1]));
  return callNode(asCall(name)!.head, args, keywordDelete(metaOf(name), "no_parens"));
}

const localOrigins = new WeakMap<OpenModule, Map<string, FunOrigin>>();

/** Every capture of one of a module's own functions is the same value, and has that function's name. */
function asLocalCapture(fn: Expr, module: Atom, open: OpenModule): Expr {
  const body = fn.kind === "fn" ? fn.clauses[0].body : undefined;
  if (fn.kind !== "fn" || body?.kind !== "local") return fn;
  // A macro may have made the call, from other arguments.
  const { patterns } = fn.clauses[0];
  const passes = (arg: Expr, pattern?: Expr) =>
    arg.kind === "variable" && pattern?.kind === "bind" && arg.slot === pattern.slot;
  if (body.args.length !== patterns.length || !body.args.every((arg, index) => passes(arg, patterns[index])))
    return fn;
  const origins = localOrigins.get(open) ?? new Map<string, FunOrigin>();
  const key = keyOf(body.name, body.args.length);
  const origin = origins.get(key) ?? funOrigin("local", module, atom(body.name));
  localOrigins.set(open, origins.set(key, origin));
  return { ...fn, origin };
}

const replacePlaceholders = (code: Term, replace: (argument: Term, node: Term) => Term): Term =>
  replaceNodes(code, (node) => {
    const captured = argsOf(node, "&", 1);
    return captured && replace(captured[0], node);
  });

const hasPlaceholder = (node: Term): boolean => replacePlaceholders(node, () => 0) !== node;

/** The function that `call` names, where it has a value of its own. A macro has none. */
function* captureByName(node: Term, scope: Scope): Task<Expr | undefined> {
  const call = asCall(node)!;
  const arity = call.args.length;
  const external = function* (module: Atom, name: Atom): Task<Expr> {
    warnIfDeprecated(module, "functions", keyOf(name.name, arity), node, scope.env);
    if (scope.env.function) yield* warnIfUndefined(module, name, arity, node, scope.env);
    return literal(externalFun(...(yield* inlinedName(module, name, arity)), arity));
  };
  const remote = asRemoteCall(node);
  if (remote) {
    const written = yield* expandFully(remote.receiver, scope.env);
    if (!asVariable(written) && !(written instanceof Atom)) return undefined;
    const receiver = yield* expand(written, scope);
    if (receiver.kind === "literal" && receiver.value instanceof Atom)
      return (yield* remoteMacro(receiver.value, remote.name.name, arity, remote.meta, scope.env))
        ? undefined
        : yield* external(receiver.value, remote.name);
    const code = (module: Term): Term => {
      if (!(module instanceof Atom)) throw badArgument(1, "not an atom");
      return externalFun(module, remote.name, arity);
    };
    return { kind: "native", code, args: [receiver], neverPauses: true, site: scope.site(node) };
  }
  if (!(call.head instanceof Atom) || specialForm(call.head.name, arity)) return undefined;
  const target = yield* resolveLocal(call.head.name, arity, node, scope.env);
  if (target?.kind === "function") return yield* external(target.module, call.head);
  return undefined;
}
