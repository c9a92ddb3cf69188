import { type Expr, literal, tupleExpr } from "../compile";
import { show } from "../print";
import { type Task, machine, nested } from "../runtime";
import { type Call, asCall, asVariable, callNode } from "../syntax";
import { Atom, Bitstring, Cons, Float, Fun, Handle, Reference, type Term, TermMap, Tuple } from "../term";
import { expandCall } from "./calls/call";
import type { Scope } from "./env/scope";
import { expandList } from "./forms/collection";
import { pseudoVariable } from "./forms/pseudo-variable";
import { callsIfUndefined, expandVariable } from "./forms/variable";
import { compileError } from "./messages/diagnostics";
import { noted } from "./provenance";
import { specialForm } from "./special-forms";

/** A call in the tree, both whole and taken apart. */
export interface Form extends Call {
  readonly node: Term;
}

export type Expander = (form: Form, scope: Scope) => Task<Expr>;

/** In a `Handle`, this is code that expands in its own way. */
export class Intrinsic {
  constructor(readonly expand: (scope: Scope) => Expr) {}
}

/** One level of the tree takes about as much native stack as this many plain calls. */
const LEVEL_COST = 16;

/** Expands any code: an expression, or a pattern or guard where `scope.env.context` says so. */
export function* expand(node: Term, scope: Scope): Task<Expr> {
  if (node instanceof Handle)
    return node.payload instanceof Intrinsic ? node.payload.expand(scope) : literal(node);
  if (node instanceof Tuple || node instanceof Cons) {
    const variable = asVariable(node);
    if (variable && callsIfUndefined(variable, scope.env))
      return yield* expand(callNode(variable.name, [], variable.meta), scope);
    if (variable) {
      const expr = pseudoVariable(variable.name, node, scope) ?? expandVariable(variable, node, scope);
      return noted(expr, node, scope.env);
    }
    machine.fuel -= LEVEL_COST;
    return noted(yield* nested(expandBranch(node, scope)), node, scope.env);
  }
  const isLocalFun = node instanceof Fun && node.origin.type !== "external";
  if (isLocalFun || node instanceof TermMap || node instanceof Reference || node instanceof Bitstring)
    throw invalid(node, scope);
  if (scope.matching && node instanceof Float && Object.is(node.value, 0)) scope.matching.hasBareZero = true;
  return noted(literal(node), node, scope.env);
}

function* expandBranch(node: Tuple | Cons, scope: Scope): Task<Expr> {
  if (node instanceof Cons) return yield* expandList(node, scope);
  if (node.items.length === 2) return tupleExpr(yield* expandAll(node.items, scope));
  const call = asCall(node);
  if (!call) throw invalid(node, scope);
  const special = call.head instanceof Atom ? specialForm(call.head.name, call.args.length) : undefined;
  return yield* (special ?? expandCall)({ ...call, node }, scope);
}

export const expandAll = (nodes: readonly Term[], scope: Scope): Task<Expr[]> =>
  scope.siblings(nodes, (node) => expand(node, scope));

const invalid = (node: Term, scope: Scope) =>
  compileError(
    scope.env,
    node,
    `invalid quoted expression: ${show(node)}\nMaps and long tuples are data, not code. Macro.escape/1 turns it into code.`,
  );
