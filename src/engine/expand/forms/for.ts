// A comprehension is a fold: each generator is an `Enum.reduce/3` whose function holds the rest.

import {
  type Clause,
  type Expr,
  type Segment,
  type Slot,
  WILDCARD,
  bind,
  clause,
  listExpr,
  literal,
  tupleExpr,
  variable,
} from "../../compile";
import { toCode } from "../../print";
import { type Task, caseClause, nested } from "../../runtime";
import { argsOf, asVariable, callNode } from "../../syntax";
import {
  type Binary,
  EMPTY,
  FALSE,
  NIL,
  TRUE,
  type Term,
  alias,
  atom,
  bitSize,
  isBinary,
  keywordEntries,
  reversed,
} from "../../term";
import { findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { compileError } from "../messages/diagnostics";
import { collectInto, foldBits } from "../running/comprehension";
import { UNSIZED_BINARY, takesTheRest } from "./bitstring";
import { asStabs, expandHead, expandStabs, optionsByName, scoped, splitGuards } from "./clauses";
import { requireExpression } from "./context";
import { fnExpr } from "./fn";
import { splitOptions } from "./with";

/** The pattern and source of `<<a, b <- bits>>`. */
function bitsGenerator(step: Term): [pattern: Term, source: Term] | undefined {
  const segments = argsOf(step, "<<>>");
  const arrow = segments?.length ? argsOf(segments.at(-1)!, "<-", 2) : undefined;
  return arrow && [callNode("<<>>", [...segments!.slice(0, -1), arrow[0]]), arrow[1]];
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

export function* expandFor(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "for");
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const { steps, options: written } = splitOptions(form.args);
  const options = optionsByName(keywordEntries(written)!);
  const body = options.get("do");
  if (body === undefined) throw refuse(`missing :do option in "for"`);
  const unknown = [...options.keys()].find((key) => !["do", "into", "uniq", "reduce"].includes(key));
  if (unknown) throw refuse(`unsupported option :${unknown} given to for`);
  if (steps.length === 0 || !(argsOf(steps[0], "<-", 2) ?? bitsGenerator(steps[0]))) {
    const hint = "A generator has an arrow: for item <- items, do: ...";
    const item = asVariable(argsOf(steps[0] ?? NIL, "in", 2)?.[0] ?? NIL);
    if (item && !findBinding(scope.env.variables, item))
      throw refuse(`undefined variable "${item.name.name}"\n${hint}`);
    throw refuse(`for comprehensions must start with a generator\n${hint}`);
  }
  const [into, uniq = FALSE, reduce] = ["into", "uniq", "reduce"].map((key) => options.get(key));
  if (uniq !== TRUE && uniq !== FALSE)
    throw refuse(`:uniq option for comprehensions only accepts a boolean, got: ${toCode(uniq)}`);
  if (reduce !== undefined && (into !== undefined || options.has("uniq")))
    throw refuse("cannot use :reduce alongside :into/:uniq in comprehension");
  const stabs = asStabs(body);
  if (reduce === undefined && stabs)
    throw refuse("the do block was written using acc -> expr clauses but the :reduce option was not given");
  if (reduce !== undefined && !stabs?.every(({ parameters }) => parameters.length === 1))
    throw refuse(
      "when using :reduce with comprehensions, the do block must be written using acc -> expr clauses, where each clause expects the accumulator as a single argument",
    );

  const site = scope.site(form.node);
  const own = scope.inner();
  const start = yield* expand(reduce ?? into ?? EMPTY, own);
  const isPlainList = !stabs && uniq === FALSE && start.kind === "literal" && start.value === EMPTY;
  const collector: Slot = {};

  function* innermost(accumulator: Expr, inner: Scope): Task<Expr> {
    if (stabs)
      return {
        kind: "case",
        subjects: [accumulator],
        clauses: yield* expandStabs(stabs, inner),
        noMatch: caseClause,
        site,
      };
    const item = yield* expand(body!, inner);
    return isPlainList
      ? listExpr([item], accumulator)
      : { kind: "apply", callee: variable(collector), args: [item, accumulator], site };
  }

  function* fold(index: number, accumulator: Expr, inner: Scope): Task<Expr> {
    const step = steps[index];
    if (step === undefined) return yield* innermost(accumulator, inner);
    const [fromEnumerable, fromBits] = [argsOf(step, "<-", 2), bitsGenerator(step)];
    const generator = fromEnumerable ?? fromBits;
    if (!generator) {
      const branch = [
        yield* expand(step, inner),
        yield* nested(fold(index + 1, accumulator, inner)),
      ] as const;
      return { kind: "cond", branches: [branch], otherwise: accumulator };
    }

    const source = yield* expand(generator[1], inner.inner());
    const sofar: Slot = {};
    const {
      patterns: [pattern],
      guards,
    } = yield* expandHead(splitGuards([generator[0]]), inner);
    const rest = yield* nested(fold(index + 1, variable(sofar), inner));
    if (fromEnumerable) {
      const clauses = [
        { patterns: [pattern, bind(sofar)], guards, body: rest },
        clause([WILDCARD, bind(sofar)], variable(sofar)),
      ];
      return {
        kind: "remote",
        module: alias("Enum"),
        name: atom("reduce"),
        args: [source, accumulator, fnExpr(clauses, site)],
        site: inner.site(step),
      };
    }
    if (pattern.kind !== "bitstring" || pattern.segments.some(takesTheRest)) throw refuse(UNSIZED_BINARY);
    const tail: Slot = {};
    const taking = (segments: readonly Segment[], result: Expr): Clause => {
      const remainder: Segment = {
        value: bind(tail),
        type: "bitstring",
        unit: 1,
        signed: false,
        little: false,
      };
      return clause(
        [{ ...pattern, segments: [...segments, remainder] }, bind(sofar)],
        tupleExpr([variable(tail), result]),
      );
    };
    // A chunk of the right size whose values do not match is skipped.
    const anyValues = withAnyValues(pattern.segments);
    const clauses = [
      taking(pattern.segments, rest),
      taking(anyValues, variable(sofar)),
      clause([WILDCARD, WILDCARD], literal(NIL)),
    ];
    return { kind: "native", code: foldBits, args: [source, accumulator, fnExpr(clauses, site)], site };
  }

  const initial: Slot = {};
  const loop = yield* scoped(own, (inner) =>
    fold(0, stabs || isPlainList ? start : variable(initial), inner),
  );
  if (stabs) return loop;
  if (isPlainList) return { kind: "native", code: reversed, args: [loop], neverPauses: true };
  const fn = fnExpr([clause([bind(initial), bind(collector)], loop)], site);
  return { kind: "native", code: collectInto, args: [start, literal(uniq), fn], site };
}
