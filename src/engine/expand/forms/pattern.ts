import type { Expr, Slot } from "../../compile";
import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { argsOf, asVariable } from "../../syntax";
import { Atom, type Term, TermMap } from "../../term";
import { type Binding, findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expand, expandAll } from "../expand";
import { compileError, warnIfWritten } from "../messages/diagnostics";
import { requireExpression } from "./context";
import { contextNote, read } from "./variable";

/** Runs `task` in a new pattern. `outer` is what its pins can see. */
function* inPattern<Value>(scope: Scope, task: () => Task<Value>, outer = scope.env.variables): Task<Value> {
  const enclosing = scope.matching;
  scope.matching = { outer, bound: TermMap.empty };
  const result = yield* scope.within({ context: "match" }, task);
  scope.matching = enclosing;
  return result;
}

/** Patterns that match together, such as a clause's parameters. */
export const expandPatterns = (nodes: readonly Term[], scope: Scope): Task<Expr[]> =>
  inPattern(scope, () => expandAll(nodes, scope));

/** The patterns directly inside a pattern. */
function partsOf(pattern: Expr): readonly Expr[] {
  switch (pattern.kind) {
    case "tuple":
      return pattern.items;
    case "list":
      return [...pattern.items, pattern.tail];
    case "map":
      return pattern.pairs.flat();
    case "match":
      return [pattern.pattern, pattern.value];
    case "bitstring":
      return pattern.segments.map(({ value }) => value);
    default:
      return [];
  }
}

/** A pattern with all the patterns inside it that `parts` leads to. */
export function allParts(pattern: Expr, parts = partsOf): Expr[] {
  const found = [pattern];
  for (const next of found) for (const part of parts(next)) found.push(part);
  return found;
}

const binds = (pattern: Expr, slot: Slot): boolean =>
  allParts(pattern).some((part) => part.kind === "bind" && part.slot === slot);

/** The patterns that `a = b = c` joins. */
const sidesOf = (pattern: Expr): Expr[] =>
  allParts(pattern, (part) => (part.kind === "match" ? partsOf(part) : [])).filter(
    ({ kind }) => kind !== "match" && kind !== "wildcard",
  );

/** A variable that stands for the whole on one side of `=`, and for a part on the other. */
function containingItself(pattern: Expr, value: Expr): Binding | undefined {
  const pairs = [[pattern, value]];
  for (const [lefts, rights] of pairs) {
    for (const left of sidesOf(lefts)) {
      for (const right of sidesOf(rights)) {
        if (left.kind === "tuple" && right.kind === "tuple" && left.items.length === right.items.length)
          left.items.forEach((item, index) => pairs.push([item, right.items[index]]));
        const [whole, other] = left.kind === "bind" ? [left, right] : [right, left];
        if (whole.kind === "bind" && other.kind !== "bind" && binds(other, whole.slot))
          return whole.slot as Binding;
      }
    }
  }
  return undefined;
}

const DATA: ReadonlySet<Expr["kind"]> = new Set(["tuple", "list", "map", "bitstring", "fn"]);

export function* expandMatch(form: Form, scope: Scope): Task<Expr> {
  const [left, right] = form.args;
  const site = scope.site(form.node);
  if (scope.env.context === "match") {
    const [pattern, value] = yield* expandAll(form.args, scope);
    const circular = containingItself(pattern, value);
    if (circular)
      throw compileError(
        scope.env,
        form.node,
        `recursive variable definition in patterns:\n\n${toCode(form.node)}\n\nHere ${circular.name.name} would have to be a part of itself. Give the part and the whole different names.`,
      );
    return { kind: "match", pattern, value, site };
  }
  requireExpression(form, scope, "=");
  const outer = scope.env.variables;
  const value = yield* expand(right, scope);
  const isData = value.kind === "literal" ? !(value.value instanceof Atom) : DATA.has(value.kind);
  if (isData && argsOf(left, "__aliases__", 1))
    warnIfWritten(
      scope.env,
      left,
      `${toCode(left)} is an alias, so this will never match\nA variable starts with a small letter or an underscore.`,
    );
  return { kind: "match", pattern: yield* inPattern(scope, () => expand(left, scope), outer), value, site };
}

export function* expandPin({ node, args: [pinned] }: Form, scope: Scope): Task<Expr> {
  const { env, matching } = scope;
  if (!matching || !env.context)
    throw compileError(
      env,
      node,
      `misplaced operator ${toCode(node)}\nThe pin only works in a pattern, where it stands for a variable's value.`,
    );
  const found = asVariable(pinned);
  if (!found) {
    // A macro, such as var!/1, may still give a variable.
    const expr = yield* scope.within({ context: undefined, variables: matching.outer }, () =>
      expand(pinned, scope),
    );
    if (expr.kind === "variable") return expr;
    throw compileError(
      env,
      node,
      `invalid argument for unary operator ^, expected an existing variable, got: ${toCode(node)}`,
    );
  }
  const binding = findBinding(matching.outer, found);
  if (binding) return read(binding);
  throw compileError(
    env,
    node,
    `undefined variable ^${found.name.name}${contextNote(found)}\nOnly a variable that was bound before this pattern can be pinned.`,
  );
}
