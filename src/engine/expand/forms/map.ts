// Maps and structs.

import { type Expr, bind, clause, literal, literalValues, variable } from "../../compile";
import { show, toCode } from "../../print";
import {
  type StructInfo,
  type Task,
  buildStruct,
  callRemote,
  erlangError,
  loadModule,
  machine,
  refuseIfReal,
  registerSite,
} from "../../runtime";
import { argsOf } from "../../syntax";
import {
  Atom,
  NIL,
  STRUCT_KEY,
  type Term,
  TermMap,
  list,
  listItems,
  structName,
  tupleItems,
} from "../../term";
import type { Binding } from "../env/env";
import { openModules } from "../env/open-module";
import type { Scope } from "../env/scope";
import { type Form, expand, expandAll } from "../expand";
import { compileError, warn } from "../messages/diagnostics";
import { allParts } from "./pattern";

type Pair = readonly [key: Expr, value: Expr];

function* expandContents(
  node: Term,
  args: readonly Term[],
  scope: Scope,
): Task<{ base?: Expr; pairs: Pair[] }> {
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
  return { base, pairs };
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

function mapExpr(pairs: readonly Pair[], node: Term, scope: Scope): Expr {
  const entries = pairs.map(literalValues);
  if (scope.env.context === "match" || !entries.every((entry) => entry !== undefined))
    return { kind: "map", pairs, site: scope.site(node) };
  return literal(TermMap.from(entries.map(([key, value]) => [key, value])));
}

export function* expandMap({ node, args }: Form, scope: Scope): Task<Expr> {
  const { base, pairs } = yield* expandContents(node, args, scope);
  return base ? { kind: "map", base, pairs, site: scope.site(node) } : mapExpr(pairs, node, scope);
}

function* findStruct(name: Atom, node: Term, { env }: Scope): Task<StructInfo> {
  const open = openModules().get(name);
  const module = open ? undefined : yield* loadModule(name);
  const struct = (open ?? module)?.struct;
  if (struct) return struct;
  if (!open) yield* refuseIfReal(name, "__struct__", 1);
  const shown = show(name);
  if (!module && env.contextModules.includes(name) && !env.function)
    throw compileError(
      env,
      node,
      `cannot access struct ${shown}, the struct was not yet defined or the struct is being accessed in the same context that defines it\nA cell or a module's body is expanded as a whole before any of it runs. Use the struct in a function, or in the next cell.`,
    );
  throw compileError(
    env,
    node,
    `${shown}.__struct__/1 is undefined, cannot expand struct ${shown}\nA struct needs a module with defstruct, defined before this code.`,
  );
}

export function* expandStruct({ node, args: [written, map] }: Form, scope: Scope): Task<Expr> {
  const refuse = (message: string) => compileError(scope.env, node, message);
  const contents = argsOf(map, "%{}");
  if (!contents) throw refuse(`expected struct to be followed by a map, got: ${toCode(map)}`);
  const isPattern = scope.env.context === "match";
  const site = scope.site(node);
  const nameExpr = yield* expand(written, scope);
  const { base, pairs } = yield* expandContents(node, contents, scope);
  const name = nameExpr.kind === "literal" ? nameExpr.value : undefined;
  if (!(name instanceof Atom)) {
    if (isPattern && ["bind", "wildcard", "variable"].includes(nameExpr.kind)) {
      const module: Expr = { kind: "match", pattern: nameExpr, value: { kind: "any atom" }, site };
      return { kind: "map", pairs: [[literal(STRUCT_KEY), module], ...pairs], site };
    }
    const expected = isPattern
      ? "in a match to be a compile time atom, alias or a variable"
      : "to be a compile time atom or alias";
    throw refuse(`expected struct name ${expected}, got: ${toCode(written)}`);
  }

  const keys = pairs.map(([key]) => {
    if (key.kind === "literal" && key.value instanceof Atom) return key.value;
    const shown =
      key.kind === "literal" ? show(key.value) : key.kind === "variable" && (key.slot as Binding).name.name;
    throw refuse(
      `invalid key${shown ? ` ${shown}` : ""} for struct, struct keys must be atoms, got: \n${toCode(map)}`,
    );
  });
  const struct = yield* findStruct(name, node, scope);
  if (!isPattern && !base) {
    machine.site = registerSite(site);
    const built = struct.isHandwritten
      ? yield callRemote(name, "__struct__", list(contents))
      : buildStruct(
          struct,
          keys.map((key) => [key, NIL]),
        );
    if (!(built instanceof TermMap) || structName(built) !== name)
      throw refuse(
        `expected ${show(name)}.__struct__/1 to return a map with a :__struct__ key that holds the name of the struct (atom), got: ${show(built)}`,
      );
    const unset = built.entries().filter(([key]) => !keys.includes(key as Atom));
    return mapExpr(
      [...unset.map(([key, value]): Pair => [literal(key), literal(value)]), ...pairs],
      node,
      scope,
    );
  }
  const unknown = keys.find((key) => !struct.defaults.has(key));
  if (unknown) throw refuse(`unknown key ${show(unknown)} for struct ${show(name)}`);
  const tag: Pair = [literal(STRUCT_KEY), nameExpr];
  if (!base) return { kind: "map", pairs: [tag, ...pairs], site };

  const slot = {};
  const pattern: Expr = {
    kind: "match",
    pattern: { kind: "map", pairs: [tag], site },
    value: bind(slot),
    site,
  };
  const noMatch = (value: Term) => erlangError("badstruct", name, value);
  const checked: Expr = {
    kind: "case",
    subjects: [base],
    clauses: [clause([pattern], variable(slot))],
    noMatch,
    site,
  };
  return { kind: "map", base: checked, pairs, site };
}
