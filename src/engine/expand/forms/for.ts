// A comprehension is a fold: each generator is an `Enum.reduce/3` whose function holds the rest.

import {
  type BitstringExpr,
  type Expr,
  type FnExpr,
  type Segment,
  type Slot,
  WILDCARD,
  bind,
  bitsFold,
  clause,
  listExpr,
  literal,
  variable,
} from "../../compile";
import { type Site, type Task, caseClause, nested } from "../../runtime";
import { type Binary, EMPTY, NIL, type Term, alias, atom, bitSize, bool, isBinary } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { collectInto, countOpenFolds, finishList } from "../running/comprehension";
import { expandHead, expandSource, expandStabs, scoped, splitGuards } from "./clauses";
import { requireExpression } from "./context";
import { fnExpr } from "./fn";
import { asGenerator, readComprehension } from "./for-parts";

/** Expands the body, and adds its value to what the fold has so far. */
type Innermost = (accumulator: Expr, scope: Scope) => Task<Expr>;

export function* expandFor(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "for");
  const { steps, start: written, isUnique, body, reducer } = yield* readComprehension(form, scope);
  const site = scope.site(form.node);
  const own = scope.inner();
  const start = yield* expand(written, own);
  const loop = (initial: Expr, innermost: Innermost): Task<Expr> =>
    scoped(own, (inner) => fold(steps, initial, innermost, inner));

  if (reducer)
    return yield* loop(start, function* (accumulator, inner) {
      const clauses = yield* expandStabs(reducer, inner);
      return { kind: "case", subjects: [accumulator], clauses, noMatch: caseClause, site };
    });

  if (!isUnique && start.kind === "literal" && start.value === EMPTY) {
    const items = yield* loop(start, function* (accumulator, inner) {
      return listExpr([yield* expand(body, inner)], accumulator);
    });
    const before: Expr = { kind: "native", code: countOpenFolds, args: [], neverPauses: true };
    return { kind: "native", code: finishList, args: [before, items], neverPauses: true };
  }

  const [initial, collector]: Slot[] = [{}, {}];
  const collected = yield* loop(variable(initial), function* (accumulator, inner) {
    return {
      kind: "apply",
      callee: variable(collector),
      args: [yield* expand(body, inner), accumulator],
      site,
    };
  });
  const fn = fnExpr([clause([bind(initial), bind(collector)], collected)], site);
  return { kind: "native", code: collectInto, args: [start, literal(bool(isUnique)), fn], site };
}

function* fold(steps: readonly Term[], accumulator: Expr, innermost: Innermost, scope: Scope): Task<Expr> {
  if (steps.length === 0) return yield* innermost(accumulator, scope);
  const rest = (sofar: Expr): Task<Expr> => nested(fold(steps.slice(1), sofar, innermost, scope));
  const generator = asGenerator(steps[0]);
  if (!generator) {
    const test = yield* expand(steps[0], scope);
    return { kind: "cond", branches: [[test, yield* rest(accumulator)]], otherwise: accumulator };
  }

  const site = scope.site(generator.node);
  const source = yield* expandSource(generator.source, scope);
  const sofar: Slot = {};
  const { patterns, guards } = yield* expandHead(splitGuards([generator.pattern]), generator.node, scope);
  const body = yield* rest(variable(sofar));
  if (generator.takesBits) {
    const functions = bitsFunctions(patterns[0] as BitstringExpr, sofar, body, site);
    return bitsFold(source, accumulator, functions, site);
  }
  const clauses = [
    { patterns: [...patterns, bind(sofar)], guards, body },
    clause([WILDCARD, bind(sofar)], variable(sofar)),
  ];
  const args = [source, accumulator, fnExpr(clauses, site)];
  return { kind: "remote", module: alias("Enum"), name: atom("reduce"), args, site };
}

/** The two functions for `bitsFold`. A chunk of the right size whose values do not match is skipped. */
function bitsFunctions(pattern: BitstringExpr, sofar: Slot, body: Expr, site: Site): FnExpr[] {
  const [start, end]: Slot[] = [{}, {}];
  const any: Segment = { value: WILDCARD, type: "bitstring", unit: 1, signed: false, little: false };
  const chunk = (segments: readonly Segment[]): Expr[] => [
    bind(start),
    { ...pattern, segments: [{ ...any, size: variable(start) }, ...segments, { ...any, start: end }] },
  ];
  const measure = [
    clause(chunk(withAnyValues(pattern.segments)), variable(end)),
    clause([WILDCARD, WILDCARD], literal(NIL)),
  ];
  const step = [
    clause([...chunk(pattern.segments), bind(sofar)], body),
    clause([WILDCARD, WILDCARD, bind(sofar)], variable(sofar)),
  ];
  return [{ ...fnExpr(measure, site), unmetered: true }, fnExpr(step, site)];
}

/** Segments of the same widths that match any values. Integers stay bound, since a later size may read them. */
function withAnyValues(segments: readonly Segment[]): Segment[] {
  const bound = new Set<Slot>();
  return segments.map((segment) => {
    const { value, type } = segment;
    if (value.kind === "bind" && type !== "float" && !bound.has(value.slot)) {
      bound.add(value.slot);
      return segment;
    }
    const isText = value.kind === "literal" && isBinary(value.value);
    const widened: Partial<Segment> = isText
      ? { size: literal(bitSize(value.value as Binary)), unit: 1 }
      : {};
    return { ...segment, ...widened, type: type === "float" ? "integer" : type, value: WILDCARD };
  });
}
