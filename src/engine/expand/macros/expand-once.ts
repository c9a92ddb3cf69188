// `Macro.expand_once/2` and `Macro.expand/2`: they rewrite the root of a tree, and look no further in.

import { type Task, negate, nested } from "../../runtime";
import { argsOf, asCall, asRemoteCall, asVariable } from "../../syntax";
import { Atom, NIL, type Term, TermMap, isInteger } from "../../term";
import { areAtoms, joinAlias, resolveAlias } from "../env/aliases";
import { type Env, KERNEL } from "../env/env";
import { ownMacros, remoteMacro, resolveLocal } from "../env/resolve";
import { compileTimeValue } from "../forms/pseudo-variable";
import { escape } from "../quoting/escape";
import { specialForm } from "../special-forms";
import { applyMacro } from "./macro";

/** A pattern cannot hold `__ENV__`, so there it stays as it is. */
function knownValue(node: Term, env: Env): Term | undefined {
  const name = asVariable(node)?.name.name;
  if (!name || (name === "__ENV__" && env.context === "match")) return undefined;
  return compileTimeValue(name, env);
}

/** Gives `node` itself if there is nothing to rewrite. */
export function* expandOnce(node: Term, env: Env): Task {
  const value = knownValue(node, env);
  if (value !== undefined) return escape(value);
  const call = asCall(node);
  if (!call) return node;
  const { head, meta, args } = call;
  if (argsOf(node, "__aliases__")?.length) {
    if (areAtoms(args)) return resolveAlias(args, meta, env);
    const parts = [yield* nested(expandOnce(args[0], env)), ...args.slice(1)];
    return areAtoms(parts) ? joinAlias(parts) : node;
  }
  if (head instanceof Atom) {
    if (specialForm(head.name, args.length)) return node;
    const target = yield* resolveLocal(head.name, args.length, node, env, ownMacros);
    if (target?.kind === "macro") return (yield* applyMacro(target, node, args, env)).after;
    const isSign = target?.module === KERNEL && args.length === 1 && (head.name === "-" || head.name === "+");
    const operand = isSign ? yield* nested(expandOnce(args[0], env)) : NIL;
    if (!isInteger(operand)) return node;
    return head.name === "-" ? negate(operand) : operand;
  }
  const remote = asRemoteCall(node);
  if (!remote) return node;
  const known = args.length === 0 ? knownValue(remote.receiver, env) : undefined;
  if (known instanceof TermMap && known.has(remote.name)) return escape(known.get(remote.name)!);
  const receiver = yield* nested(expandOnce(remote.receiver, env));
  const macro =
    receiver instanceof Atom && (yield* remoteMacro(receiver, remote.name.name, args.length, meta, env));
  return macro ? (yield* applyMacro(macro, node, args, env)).after : node;
}

export function* expandFully(node: Term, env: Env): Task {
  for (;;) {
    const expanded = yield* expandOnce(node, env);
    if (expanded === node) return node;
    node = expanded;
  }
}
