// Puts probes into expanded code. They are calls of engine code that never pause, and a call in tail position stays there.

import {
  type Choice,
  type Clause,
  ERLANG,
  type Expr,
  type FnExpr,
  NO_SITE,
  type Routine,
  type Slot,
  WILDCARD,
  type WithStep,
  bind,
  block,
  variable,
} from "../../compile";
import { Binding, type Env, provenanceOf } from "../../expand";
import { allParts, partsOf } from "../../expand/forms/pattern-parts";
import { currentWorld, keyOf, machine } from "../../runtime";
import { type Recursion, type SyntaxNode, complete, each } from "../../syntax";
import { Fun, Handle, NIL, type Term } from "../../term";
import type { Tally } from "./coverage";
import {
  branchesOf,
  callsUsersMacro,
  headOf,
  isLaterStage,
  isWorthAStep,
  linksOf,
  regionOf,
  signIn,
  termsInResultOf,
} from "./nodes";
import type { Recorder } from "./recorder";
import { type Open, type Probe, Thread } from "./thread";
import { type Written, encloses, isStructure, locate, calledName } from "./written";

/** Where an expression stands. */
interface Position {
  /** The innermost node around it that a person wrote. */
  readonly within: SyntaxNode | undefined;
  readonly isTail: boolean;
  readonly locals: Routine["locals"];
}

interface Instrumented {
  readonly choice: Choice;
  readonly isCall: boolean;
}

type Instrumenting<Value = Expr> = Recursion<Expr, Value>;

const assign = (slot: Slot, value: Expr): Expr => ({
  kind: "match",
  pattern: bind(slot),
  value,
  site: NO_SITE,
});

export class Instrumenter {
  /** A `fn` gets its probes with the code around it, so that its body is known even if it is never called. */
  private readonly done = new WeakMap<Choice, Instrumented>();

  constructor(private readonly recorder: Recorder) {}

  withProbes({ choice, locals }: Routine): Instrumented {
    if (!this.done.has(choice)) complete(this.routine(choice, { within: undefined, isTail: true, locals }));
    return this.done.get(choice)!;
  }

  /** Fills in `done`. */
  private *routine(choice: Choice | FnExpr, around: Position): Instrumenting {
    const at = { ...around, isTail: true };
    const clauses: Clause[] = [];
    let isCall = false;
    for (const [index, clause] of choice.clauses.entries()) {
      const head = headOf(choice, clause);
      const numbered = { number: index + 1, count: choice.clauses.length };
      isCall ||= head !== undefined;
      clauses.push(yield* this.clause(clause, at, head && { ...head, isStep: true, clause: numbered }));
    }
    this.done.set(choice, { choice: { ...choice, clauses }, isCall });
    return WILDCARD;
  }

  /** Code that tells the running thread. A process may outlive its recording, and then tells nobody. */
  private report(tell: (thread: Thread, ...values: Term[]) => Term | void, args: readonly Expr[] = []): Expr {
    const { recorder } = this;
    const code = (...values: Term[]): Term => {
      const thread = machine.follower;
      const isHeard = thread instanceof Thread && thread.recorder === recorder && thread.isRecording;
      return (isHeard ? tell(thread, ...values) : undefined) ?? values[0] ?? NIL;
    };
    return { kind: "native", code, args, neverPauses: true };
  }

  private counting(tally: Tally, begun?: Probe): Expr {
    const { recorder } = this;
    const code = (): Term => {
      const thread = machine.follower;
      if (!(thread instanceof Thread) || thread.recorder !== recorder) return NIL;
      thread.count(tally);
      if (begun && thread.isRecording) thread.begin(begun);
      return NIL;
    };
    return { kind: "native", code, args: [], neverPauses: true };
  }

  private *expression(expr: Expr, around: Position): Instrumenting {
    const { coverage } = this.recorder;
    const found: { written: Written; env: Env }[] = [];
    let { within } = around;
    const signs: Tally[] = [];
    for (const link of linksOf(expr)) {
      const written = locate(link);
      const sign = written || link.isClause ? undefined : signIn(link, expr);
      if (within && sign !== undefined) signs.push(coverage.addSign(within, sign));
      if (link.isClause && written) coverage.addRegion((within = regionOf(written)));
      if (link.isClause || !written) continue;
      if (callsUsersMacro(link)) coverage.addMacroCall(written.node, termsInResultOf(link));
      // A macro may give its call's metadata to several nodes of its result.
      if (within && encloses(written.node, within)) continue;
      // `dbg` and its like take a pipeline apart, and leave only its stages.
      const pipe = isLaterStage(written) ? written.parent : undefined;
      if (pipe && !(within && encloses(pipe.node, within))) found.push({ written: pipe, env: link.env });
      found.push({ written, env: link.env });
      within = written.node;
    }

    let result = yield* this.parts(expr, { ...around, within });
    for (const tally of signs) result = block(this.counting(tally), result);
    for (const { written, env } of found.reverse()) {
      const { node } = written;
      const isStep = isWorthAStep(written, expr);
      const mayRaise = !isStructure(node) && calledName(node) !== "__block__" && !isLaterStage(written);
      const probe = isStep || mayRaise ? { written, env, isStep } : undefined;
      result = block(this.counting(coverage.tallyOf(node), probe), result);
      if (probe && !around.isTail) result = this.report((thread, value) => thread.finish(value), [result]);
    }
    return result;
  }

  private operands(exprs: readonly Expr[], at: Position): Instrumenting<Expr[]> {
    return each(exprs, (expr) => this.operand(expr, at));
  }

  private operand(expr: Expr, at: Position): Instrumenting {
    return this.expression(expr, { ...at, isTail: false });
  }

  private *parts(expr: Expr, at: Position): Instrumenting {
    switch (expr.kind) {
      case "tuple":
        return { ...expr, items: yield* this.operands(expr.items, at) };
      case "list":
        return {
          ...expr,
          items: yield* this.operands(expr.items, at),
          tail: yield this.operand(expr.tail, at),
        };
      case "map": {
        const base = expr.base && (yield this.operand(expr.base, at));
        const pairs: [Expr, Expr][] = [];
        for (const [key, value] of expr.pairs)
          pairs.push([yield this.operand(key, at), yield this.operand(value, at)]);
        return { ...expr, base, pairs };
      }
      case "bitstring": {
        const segments = [];
        for (const segment of expr.segments) {
          const value = yield this.operand(segment.value, at);
          segments.push({ ...segment, value, size: segment.size && (yield this.operand(segment.size, at)) });
        }
        return { ...expr, segments };
      }
      case "block": {
        if (expr.body.length === 0) return expr;
        const statements = yield* this.operands(expr.body.slice(0, -1), at);
        return { kind: "block", body: [...statements, yield this.expression(expr.body.at(-1)!, at)] };
      }
      case "match": {
        const [slot, value] = [{}, yield this.operand(expr.value, at)];
        return block(assign(slot, { ...expr, value }), this.binding([expr.pattern]), variable(slot));
      }
      case "fn":
        // The closure stays a plain one, equal to the one that a plain run makes. Its calls are diverted like any.
        if (!expr.unmetered) yield this.routine(expr, at);
        return expr;
      case "apply":
      case "local":
      case "remote":
        return yield* this.call(expr, at);
      case "native":
        return { ...expr, args: yield* this.operands(expr.args, at) };
      case "case": {
        const subjects = yield* this.operands(expr.subjects, at);
        const branches = branchesOf(expr, at.within);
        const clauses: Clause[] = [];
        for (const [index, clause] of expr.clauses.entries()) {
          const within = branches ? branches[index] : at.within;
          clauses.push(yield* this.clause(clause, { ...at, within }, choiceProbe(clause)));
        }
        return { ...expr, subjects, clauses };
      }
      case "cond": {
        const branches: [Expr, Expr][] = [];
        for (const [test, body] of expr.branches)
          branches.push([yield this.operand(test, at), yield this.expression(body, at)]);
        return { ...expr, branches, otherwise: yield this.expression(expr.otherwise, at) };
      }
      case "with": {
        const steps: WithStep[] = [];
        for (const { patterns, guards, value } of expr.steps) {
          const binding = this.binding(patterns);
          steps.push(
            { patterns, guards: this.guards(guards, binding), value: yield this.operand(value, at) },
            { patterns: [WILDCARD], guards: [], value: binding },
          );
        }
        const body = yield this.expression(expr.body, at);
        return { ...expr, steps, body, otherwise: yield this.expression(expr.otherwise, at) };
      }
      case "try": {
        const before = {};
        const unwinding = this.report(
          (thread, open, error) =>
            thread.unwind((open as Handle<Open | undefined>).payload, (error as Handle<unknown>).payload),
          [variable(before), variable(expr.slot)],
        );
        return block(
          assign(
            before,
            this.report((thread) => new Handle(thread.open)),
          ),
          {
            ...expr,
            body: yield this.operand(expr.body, at),
            onValue: yield this.expression(expr.onValue, at),
            onError: block(unwinding, yield this.expression(expr.onError, at)),
          },
        );
      }
      default:
        return expr;
    }
  }

  /** A tail call announces its callee, so that the thread keeps no frame for it. */
  private *call(expr: Expr & { kind: "apply" | "local" | "remote" }, at: Position): Instrumenting {
    const given = yield* this.operands(expr.kind === "apply" ? [expr.callee, ...expr.args] : expr.args, at);
    const calling = (operands: readonly Expr[]): Expr =>
      expr.kind === "apply"
        ? { ...expr, callee: operands[0], args: operands.slice(1) }
        : { ...expr, args: operands };
    // The right side of `:erlang.andalso` must not be evaluated ahead.
    if (!at.isTail || (expr.kind === "remote" && expr.module === ERLANG)) return calling(given);

    const slots = given.map((): Slot => ({}));
    const link = expr.kind === "remote" && currentWorld().linker.link(expr.module, expr.name, slots.length);
    const local = expr.kind === "local" ? at.locals.get(keyOf(expr.name, slots.length)) : undefined;
    const targetOf = (callee: Term): Thread["tailCallee"] =>
      link ? link.code : callee instanceof Fun ? callee.origin : local;
    return block(
      ...given.map((operand, index) => assign(slots[index], operand)),
      this.report(
        (thread, callee) => void (thread.tailCallee = targetOf(callee)),
        expr.kind === "apply" ? [variable(slots[0])] : [],
      ),
      calling(slots.map(variable)),
    );
  }

  private *clause(clause: Clause, at: Position, probe: Probe | undefined): Instrumenting<Clause> {
    const binding = this.binding(clause.patterns);
    const chosen = probe ? [this.report((thread) => thread.chose(probe))] : [];
    const within = probe?.clause ? regionOf(probe.written) : at.within;
    const body = block(binding, ...chosen, yield this.expression(clause.body, { ...at, within }));
    return { ...clause, guards: this.guards(clause.guards, binding), body };
  }

  /** Each guard is one step. */
  private guards(guards: readonly Expr[], binding: Expr): Expr[] {
    return guards.map((guard) => {
      const link = provenanceOf(guard);
      const written = link && locate(link);
      if (!written) {
        this.noteUse(allParts(guard, (part) => (part.kind === "remote" ? part.args : partsOf(part))));
        return guard;
      }
      const probe = { written, env: link.env, isStep: true };
      const counting = this.counting(this.recorder.coverage.tallyOf(written.node));
      return block(
        binding,
        counting,
        this.report((thread, value) => thread.tested(probe, value), [guard]),
      );
    });
  }

  /** Code that reports the variables of patterns that have matched. */
  private binding(patterns: readonly Expr[]): Expr {
    const parts = patterns.flatMap((pattern) => allParts(pattern));
    const bindings = parts.flatMap((part) =>
      part.kind === "bind" && part.slot instanceof Binding ? [part.slot] : [],
    );
    this.noteUse(parts);
    if (bindings.length === 0) return block();
    return this.report((thread, ...values) => thread.bound(bindings, values), bindings.map(variable));
  }

  /** What a macro has put in a pattern or a guard, it has not dropped. */
  private noteUse(parts: readonly Expr[]): void {
    const { coverage } = this.recorder;
    for (const link of parts.flatMap(linksOf)) {
      const written = locate(link);
      if (written) coverage.tallyOf(written.node).isUsed = true;
    }
  }
}

/** For a clause of a `case` or its kin that a person wrote. */
function choiceProbe({ body }: Clause): Probe | undefined {
  const link = provenanceOf(body);
  const written = link?.isClause ? locate(link) : undefined;
  return written && { written, env: link!.env, isStep: true };
}
