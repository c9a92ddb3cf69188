// `Macro.expand_once/2` and `Macro.expand/2`: they rewrite the root of a tree, and look no further in.

import { type Task, negate } from "../../runtime";
import { argsOf, asCall, asRemoteCall, asVariable } from "../../syntax";
import { Atom, type Term, TermMap, isInteger } from "../../term";
import { joinAlias, resolveAlias } from "../env/aliases";
import { type Env, KERNEL } from "../env/env";
import { remoteMacro, resolveLocal } from "../env/resolve";
import { compileTimeValue } from "../forms/pseudo-variable";
import { escape } from "../quoting/escape";
import { specialForm } from "../special-forms";
import { applyMacro } from "./macro";

/** Gives `node` itself if there is nothing to rewrite. */
export function* expandOnce(node: Term, env: Env): Task {
  const variable = asVariable(node);
  if (variable) {
    const value = compileTimeValue(variable.name.name, env);
    return value === undefined ? node : escape(value);
  }
  const call = asCall(node);
  if (!call) return node;
  const { head, meta, args } = call;
  if (argsOf(node, "__aliases__")?.length) {
    const isAtom = (part: Term): part is Atom => part instanceof Atom;
    if (args.every(isAtom)) return resolveAlias(args, meta, env);
    const parts = [yield* expandOnce(args[0], env), ...args.slice(1)];
    return parts.every(isAtom) ? joinAlias(parts) : node;
  }
  if (head instanceof Atom) {
    const target = specialForm(head.name, args.length)
      ? undefined
      : yield* resolveLocal(head.name, args.length, node, env);
    if (target?.kind === "macro") return (yield* applyMacro(target, node, args, env)).after;
    const isSign = target?.module === KERNEL && args.length === 1 && (head.name === "-" || head.name === "+");
    const operand = isSign ? yield* expandOnce(args[0], env) : undefined;
    return operand !== undefined && isInteger(operand)
      ? head.name === "-"
        ? negate(operand)
        : operand
      : node;
  }
  const remote = asRemoteCall(node);
  if (!remote) return node;
  const known = compileTimeValue(asVariable(remote.receiver)?.name.name ?? "", env);
  if (known instanceof TermMap && known.has(remote.name)) return escape(known.get(remote.name)!);
  const receiver = yield* expandOnce(remote.receiver, env);
  const macro =
    receiver instanceof Atom ? remoteMacro(receiver, remote.name.name, args.length, env) : undefined;
  return macro ? (yield* applyMacro(macro, node, args, env)).after : node;
}

export function* expandFully(node: Term, env: Env): Task {
  for (;;) {
    const expanded = yield* expandOnce(node, env);
    if (expanded === node) return node;
    node = expanded;
  }
}
