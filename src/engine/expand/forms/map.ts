import { type Expr, literal, literalValues } from "../../compile";
import { show, toCode } from "../../print";
import type { Task } from "../../runtime";
import { argsOf } from "../../syntax";
import { NIL, type Term, TermMap, listItems, tupleItems } from "../../term";
import type { Binding } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expandAll } from "../expand";
import { compileError, warn } from "../messages/diagnostics";
import { allParts } from "./pattern-parts";

export type Pair = readonly [key: Expr, value: Expr];

interface Contents {
  readonly base: Expr | undefined;
  readonly pairs: readonly Pair[];
  /** Where a failed update is said to be. */
  readonly place: Term;
}

export function* expandContents(node: Term, args: readonly Term[], scope: Scope): Task<Contents> {
  const refuse = (message: string) => compileError(scope.env, node, message);
  const update = args.length === 1 ? argsOf(args[0], "|", 2) : undefined;
  const { context } = scope.env;
  if (update && context)
    throw refuse(`cannot use map/struct update syntax in ${context}, got: ${toCode(node)}`);
  const entries = update ? (listItems(update[1]) ?? [update[1]]) : args;
  const exprs = yield* expandAll([...(update?.slice(0, 1) ?? []), ...entries], scope);
  const base = update && exprs.shift();
  const pairs = exprs.map((expr, index): Pair => {
    const parts =
      expr.kind === "literal"
        ? tupleItems(expr.value, 2)?.map(literal)
        : expr.kind === "tuple"
          ? expr.items
          : undefined;
    if (parts?.length !== 2)
      throw refuse(`expected key-value pairs in a map, got: ${toCode(entries[index])}`);
    return [parts[0], parts[1]];
  });

  let seen = TermMap.empty;
  for (const [key] of pairs) {
    const unbound = context === "match" ? variableIn(key) : undefined;
    if (unbound)
      throw refuse(
        `cannot use variable ${unbound} as map key inside a pattern\nA pattern looks keys up, so write a literal, or pin a variable with ^.`,
      );
    if (key.kind !== "literal") continue;
    if (seen.has(key.value)) {
      const message = `key ${show(key.value)} will be overridden in map`;
      if (context === "match") throw refuse(message);
      warn(scope.env, node, message);
    }
    seen = seen.put(key.value, NIL);
  }
  return { base, pairs, place: update ? args[0] : node };
}

/** The name of a variable that the pattern would bind. */
function variableIn(pattern: Expr): string | undefined {
  for (const part of allParts(pattern)) {
    if (part.kind === "wildcard") return "_";
    if (part.kind === "any atom") return "^";
    if (part.kind === "bind") return (part.slot as Binding).name.name;
  }
  return undefined;
}

export function mapExpr(pairs: readonly Pair[], node: Term, scope: Scope): Expr {
  const entries = pairs.map(literalValues);
  if (scope.env.context === "match" || !entries.every((entry) => entry !== undefined))
    return { kind: "map", pairs, site: scope.site(node) };
  return literal(TermMap.from(entries.map(([key, value]) => [key, value])));
}

export function* expandMap({ node, args }: Form, scope: Scope): Task<Expr> {
  const { base, pairs, place } = yield* expandContents(node, args, scope);
  return base ? { kind: "map", base, pairs, site: scope.site(place) } : mapExpr(pairs, node, scope);
}
