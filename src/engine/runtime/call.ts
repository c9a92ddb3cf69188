import { type Atom, type Code, Fun, type Result, type Term, atom, funOrigin, list, tuple } from "../term";
import { erlangError } from "./errors";
import { moduleAtom } from "./library-table";
import { type Answer, LIBRARY_STACK_COST, machine, postpone, releasingStack, settle } from "./machine";
import { currentWorld } from "./process";
import type { Raised } from "./raised";

/** The error for calling `callee`, which is no function of that many arguments. */
export const badCall = (callee: Term, args: readonly Term[]): Raised =>
  callee instanceof Fun ? erlangError("badarity", tuple(callee, list(args))) : erlangError("badfun", callee);

/** `callee.(args)`. The result may be PAUSED: yield it from a task, or return it. */
export function call(callee: Term, ...args: Term[]): Result {
  // As long as `args` is only spread, JavaScript engines make no array for it.
  return callee instanceof Fun &&
    callee.arity === args.length &&
    (machine.fuel -= 1 + LIBRARY_STACK_COST) >= 0
    ? releasingStack(callee.code(...args))
    : refuseOrPostpone(callee, ...args);
}

function refuseOrPostpone(callee: Term, ...args: Term[]): Result {
  if (!(callee instanceof Fun) || callee.arity !== args.length) throw badCall(callee, args);
  return postpone(callee.code, args);
}

/** `&module.name/arity`. A string module is a library's name, as in `library`. */
export function externalFun(module: Atom | string, name: Atom | string, arity: number): Fun {
  const target = typeof module === "string" ? moduleAtom(module) : module;
  return currentWorld().linker.link(target, typeof name === "string" ? atom(name) : name, arity).fun;
}

/** `module.name(args)`, which loads the module if need be. */
export const callRemote = (module: Atom | string, name: Atom | string, ...args: Term[]): Result =>
  call(externalFun(module, name, args.length), ...args);

const [EVALUATOR, EXPRESSION] = [atom("erl_eval"), atom("expr")];

/** An Elixir function written in TypeScript. It equals only itself. */
export const nativeFun = (arity: number, body: (...args: Term[]) => Answer): Fun =>
  plainFun(arity, (...args) => settle(body(...args)));

/** `nativeFun` for a body that is no task, and that runs for each item. */
export const plainFun = (arity: number, code: Code): Fun =>
  new Fun(arity, code, funOrigin("local", EVALUATOR, EXPRESSION), []);
