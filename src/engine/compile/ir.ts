// The expander's output: code with no macros, no aliases and no scoping left to work out.

import type { Raised, Site } from "../runtime";
import { type Atom, type Code, EMPTY, type FunOrigin, type Term, Tuple, atom, list } from "../term";

/** One binding of a variable. The compiler only uses its identity. */
export type Slot = object;

export type Expr =
  | { readonly kind: "literal"; readonly value: Term }
  /** In a pattern, a value to compare with. */
  | { readonly kind: "variable"; readonly slot: Slot }
  /** Only in patterns. A slot that occurs twice in one pattern must match equal values. */
  | { readonly kind: "bind"; readonly slot: Slot }
  | { readonly kind: "wildcard" }
  /** Only in patterns. Matches any atom, as the name in `%name{}` does. */
  | { readonly kind: "any atom" }
  | ListExpr
  | { readonly kind: "tuple"; readonly items: readonly Expr[] }
  | MapExpr
  | BitstringExpr
  | { readonly kind: "block"; readonly body: readonly Expr[] }
  /** In a pattern, both sides must match. */
  | { readonly kind: "match"; readonly pattern: Expr; readonly value: Expr; readonly site: Site }
  | Branching
  | FnExpr
  | { readonly kind: "apply"; readonly callee: Expr; readonly args: readonly Expr[]; readonly site: Site }
  | RemoteExpr
  | LocalExpr
  | NativeExpr;

/** What a branch binds ends with it. */
export type Branching =
  ({ readonly kind: "case"; readonly subjects: readonly Expr[] } & Choice) | CondExpr | WithExpr | TryExpr;

export interface ListExpr {
  readonly kind: "list";
  readonly items: readonly Expr[];
  readonly tail: Expr;
}

export interface MapExpr {
  readonly kind: "map";
  /** The map to update, which must have the keys. */
  readonly base?: Expr;
  readonly pairs: readonly (readonly [key: Expr, value: Expr])[];
  readonly site: Site;
}

export interface SegmentType {
  readonly type: "integer" | "float" | "binary" | "bitstring" | "utf8" | "utf16" | "utf32";
  readonly unit: number;
  readonly signed: boolean;
  readonly little: boolean;
}

export interface Segment extends SegmentType {
  readonly value: Expr;
  /** Absent for the utf types, and for "all the rest". */
  readonly size?: Expr;
  /** In a pattern, it is bound to the offset at which the segment starts. */
  readonly start?: Slot;
}

export interface BitstringExpr {
  readonly kind: "bitstring";
  readonly segments: readonly Segment[];
  readonly site: Site;
}

export interface Clause {
  readonly patterns: readonly Expr[];
  /** Any one of them will do. */
  readonly guards: readonly Expr[];
  readonly body: Expr;
  /** The trees that the patterns and guards came from, for showing why the clause did not match. */
  readonly written?: WrittenHead;
}

export interface WrittenHead {
  /** `def` or one of its kin. */
  readonly kind?: string;
  readonly parameters: readonly Term[];
  readonly guards: readonly Term[];
}

export interface Choice {
  readonly clauses: readonly Clause[];
  /** The error when no clause matches. Absent where one always does. */
  readonly noMatch?: (...subjects: Term[]) => Raised;
  readonly site: Site;
}

/** The body of the first branch whose test is truthy. */
export interface CondExpr {
  readonly kind: "cond";
  readonly branches: readonly (readonly [test: Expr, body: Expr])[];
  readonly otherwise: Expr;
}

export interface WithStep extends Omit<Clause, "body"> {
  readonly value: Expr;
}

/** Runs `body` if every step matches, or else `otherwise` with the value that did not in `slot`. */
export interface WithExpr {
  readonly kind: "with";
  readonly steps: readonly WithStep[];
  readonly body: Expr;
  readonly slot: Slot;
  readonly otherwise: Expr;
}

export interface FnExpr extends Choice {
  readonly kind: "fn";
  readonly origin: FunOrigin;
  /** Spends no fuel, so never pauses. Only for a body that makes no calls. */
  readonly unmetered?: boolean;
}

export interface RemoteExpr {
  readonly kind: "remote";
  readonly module: Atom;
  readonly name: Atom;
  readonly args: readonly Expr[];
  readonly site: Site;
}

export interface LocalExpr {
  readonly kind: "local";
  readonly name: string;
  readonly args: readonly Expr[];
  readonly site?: Site;
}

/** A call of engine code. */
interface NativeExpr {
  readonly kind: "native";
  readonly code: Code;
  readonly args: readonly Expr[];
  readonly neverPauses?: boolean;
  readonly site?: Site;
}

/** Runs `body`, then `onValue` or `onError` with the outcome in `slot`. An error is a `Handle<Raised>`. */
export interface TryExpr {
  readonly kind: "try";
  readonly body: Expr;
  readonly slot: Slot;
  readonly onValue: Expr;
  readonly onError: Expr;
}

/** For code that cannot fail. */
export const NO_SITE: Site = { file: "", line: 0 };

export const literal = (value: Term): Expr => ({ kind: "literal", value });
export const variable = (slot: Slot): Expr => ({ kind: "variable", slot });
export const bind = (slot: Slot): Expr => ({ kind: "bind", slot });
export const WILDCARD: Expr = { kind: "wildcard" };
export const block = (...body: Expr[]): Expr => ({ kind: "block", body });
export const clause = (patterns: readonly Expr[], body: Expr): Clause => ({ patterns, guards: [], body });

/** Whether evaluating it does nothing, so that it may come earlier or more than once. */
export const isPlain = ({ kind }: Expr): boolean => kind === "literal" || kind === "variable";

/** The values of `exprs`, if all are literals. */
export function literalValues(exprs: readonly Expr[]): Term[] | undefined {
  return exprs.every((expr) => expr.kind === "literal") ? exprs.map(({ value }) => value) : undefined;
}

export function tupleExpr(items: readonly Expr[]): Expr {
  const values = literalValues(items);
  return values ? literal(new Tuple(values)) : { kind: "tuple", items };
}

export function listExpr(items: readonly Expr[], tail: Expr = literal(EMPTY)): Expr {
  const values = literalValues(items);
  return values && tail.kind === "literal"
    ? literal(list(values, tail.value))
    : { kind: "list", items, tail };
}

export const ERLANG = atom("erlang");

export const erlangCall = (name: string, args: readonly Expr[], site: Site): Expr => ({
  kind: "remote",
  module: ERLANG,
  name: atom(name),
  args,
  site,
});
