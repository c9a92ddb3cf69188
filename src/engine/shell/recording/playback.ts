// All that there is to see at one step of a recording.

import { type CellSource, bindingsOf } from "../../expand";
import { show } from "../../print";
import { type Task, libraryModules } from "../../runtime";
import { type Span, asVariable, subterms } from "../../syntax";
import { type Atom, NIL, type Term, isAlias } from "../../term";
import { Printer } from "./printing";
import type { MarkedCell, Moment, Playback, Printed, Variable, WaitingCall } from "./protocol";
import type { Recorder, Step } from "./recorder";
import { callText, spanOfStep, stepOfOutput, summaryOf } from "./summary";
import type { Activation } from "./thread";
import { type Written, childOf, isDefinition, calledName, spanOf, textAt } from "./written";

const MOST_CALLS = 8;
const MOST_VARIABLES = 30;
const MOST_VALUES = 100;
const OUTPUT_LENGTH = 4000;

function* outwards(from: Activation | undefined): Generator<Activation> {
  for (let activation = from; activation; activation = activation.outer) yield activation;
}

/** What each expression has given in the calls under way. Of a recursion, only the innermost call counts. */
function valuesSoFar(steps: readonly Step[], index: number): Map<Written, Term> {
  const innermost = new Map<object, Activation>();
  for (const activation of outwards(steps[index].activation))
    if (!innermost.has(activation.routine.choice)) innermost.set(activation.routine.choice, activation);
  const underWay = new Set(innermost.values());
  const values = new Map<Written, Term>();
  for (let at = index; at >= 0 && values.size < MOST_VALUES; at--) {
    const step = steps[at];
    if (step.kind === "value" && underWay.has(step.activation) && !values.has(step.probe.written))
      values.set(step.probe.written, step.value);
  }
  return values;
}

function waitingIn(cell: CellSource, { activation }: Step): Span | undefined {
  for (let open = activation.caller; open; open = open.outer)
    if (open.probe.written.cell === cell) return spanOf(open.probe.written.node);
  return undefined;
}

function excerptAround(written: Written): Moment["excerpt"] {
  let statement = written;
  for (let outer: Written | undefined = written; outer; outer = outer.parent) {
    if (isDefinition(outer.node)) return { lines: spanOfClauses(outer), tree: spanOf(outer.node) };
    if (outer.parent || calledName(outer.node) !== "__block__") statement = outer;
  }
  return { lines: spanOf(statement.node), tree: spanOf(statement.node) };
}

/** A definition, with those beside it that have the same name. */
function spanOfClauses({ node, parent }: Written): Span {
  const definedBy = ({ children: [head] }: Written["node"]): Term | undefined =>
    subterms((calledName(head) === "when" ? head.children[0] : head)?.term ?? NIL)?.[0];
  const siblings = calledName(parent?.node) === "__block__" ? parent!.node.children : [node];
  const clauses = siblings.filter((each) => isDefinition(each) && definedBy(each) === definedBy(node));
  return { from: clauses[0].from, to: clauses.at(-1)!.to };
}

/** A macro of the library has variables too, which would tell a reader nothing. */
const isUsers = (context: Atom): boolean =>
  context === NIL || (isAlias(context) && !libraryModules.has(context));

/** The body of a `for` sees into the call around it, and a cell runs only once, so its values cannot be another run's. */
function scopesOf(innermost: Activation): Activation[] {
  const scopes = [];
  let isEnclosing = true;
  for (const activation of outwards(innermost)) {
    const { closure, definition } = activation.routine;
    if (isEnclosing || !(closure ?? definition)) scopes.push(activation);
    isEnclosing &&= !activation.isCall;
  }
  return scopes;
}

/** A step over a call leads to the next step of this call or one around it, and a step out to one around it. */
function jumpsFrom(steps: readonly Step[], index: number): Moment["jumps"] {
  const { thread, depth } = steps[index].activation;
  const next = (direction: 1 | -1, isStop: (activation: Activation) => boolean): number => {
    for (let at = index + direction; at >= 0 && at < steps.length; at += direction)
      if (steps[at].activation.thread === thread && isStop(steps[at].activation)) return at;
    return direction > 0 ? steps.length - 1 : 0;
  };
  const around = new Set(outwards(steps[index].activation));
  const isHere = (other: Activation): boolean => {
    let call: Activation | undefined = other;
    while (call && !call.isCall && !around.has(call)) call = call.outer;
    return other.depth <= depth && (!call || around.has(call));
  };
  return {
    over: next(1, isHere),
    back: next(-1, isHere),
    out: depth === 0 ? index : next(1, (other) => other.depth < depth),
  };
}

/** The last `OUTPUT_LENGTH` characters, with neighbours of one kind joined. */
function endOf(output: readonly Printed[]): Printed[] {
  const kept: Printed[] = [];
  let room = OUTPUT_LENGTH;
  for (let index = output.length - 1; index >= 0 && room > 0; index--) {
    const { text, isFromMacro } = output[index];
    const later = kept[0]?.isFromMacro === isFromMacro ? kept.shift()!.text : "";
    kept.unshift({ text: text.slice(-room) + later, isFromMacro });
    room -= text.length;
  }
  return kept;
}

class Scene {
  private readonly printer = new Printer();
  private readonly step: Step;
  private readonly values: Map<Written, Term>;
  private readonly brief = (value: Term): Task<string> => this.printer.brief(value);

  constructor(
    private readonly recorder: Recorder,
    private readonly index: number,
  ) {
    this.step = recorder.steps[index];
    this.values = valuesSoFar(recorder.steps, index);
  }

  *moment(): Task<Moment> {
    const { recorder, step, index } = this;
    const { written } = step.probe;
    const output = endOf(recorder.output.filter((printed) => stepOfOutput(recorder, printed) === index));
    const print = step.kind === "clause" ? this.brief : (value: Term) => this.printer.lines(value);
    return {
      ...(yield* summaryOf(recorder, step, output, print)),
      index,
      elsewhere: written.cell === recorder.cell() ? undefined : yield* this.marked(written.cell),
      excerpt: excerptAround(written),
      calls: yield* this.calls(),
      moreCalls: Math.max(step.activation.depth - MOST_CALLS, 0),
      variables: yield* this.variables(),
      stages: yield* this.stages(),
      earlierOutput: endOf(recorder.output.filter(({ at }) => at < index)),
      jumps: jumpsFrom(recorder.steps, index),
    };
  }

  *marked(cell: CellSource): Task<MarkedCell> {
    const { recorder, step } = this;
    const values = [];
    for (const [written, value] of this.values)
      if (written.cell === cell) values.push({ ...spanOf(written.node), text: yield* this.brief(value) });
    const { process } = step.activation.thread;
    // What such a process did before it next entered a function was not seen.
    const wasUnderWay =
      process !== recorder.process && recorder.older.has(process) && cell !== recorder.cell();
    const isHere = step.probe.written.cell === cell;
    return {
      ...unmarked(recorder, cell),
      ...(wasUnderWay && { never: [], counts: [] }),
      current: isHere ? spanOfStep(step) : undefined,
      waiting: isHere ? undefined : waitingIn(cell, step),
      values,
    };
  }

  private *calls(): Task<WaitingCall[]> {
    const calls: WaitingCall[] = [];
    let callee: Activation | undefined;
    for (const activation of outwards(this.step.activation)) {
      if (calls.length === MOST_CALLS) break;
      const hasHandedOver = callee?.isTailCall ?? false;
      if (activation.isCall) calls.push({ call: yield* callText(activation, this.brief), hasHandedOver });
      callee = activation;
    }
    return calls;
  }

  private *variables(): Task<Variable[]> {
    const scopes = scopesOf(this.step.activation);
    const variables: Variable[] = [];
    for (const binding of bindingsOf(this.step.probe.env).toSorted((a, b) => a.id - b.id)) {
      const value = scopes.find(({ values }) => values.has(binding))?.values.get(binding);
      const context = asVariable(binding.node)?.context ?? NIL;
      if (value === undefined || !isUsers(context) || variables.length === MOST_VARIABLES) continue;
      const owner = context === NIL ? undefined : show(context);
      variables.push({ name: binding.name.name, value: yield* this.brief(value), owner });
    }
    return variables;
  }

  private *stages(): Task<Moment["stages"]> {
    const stages: Moment["stages"][number][] = [];
    let written = this.step.probe.written;
    if (this.step.kind !== "value" || calledName(written.node) !== "|>") return stages;
    for (; calledName(written.node) === "|>"; written = childOf(written, 0))
      stages.unshift({ source: `|> ${textAt(childOf(written, 1))}`, value: yield* this.valueOf(written) });
    return [{ source: textAt(written), value: yield* this.valueOf(written) }, ...stages];
  }

  /** Empty for a literal. */
  private *valueOf(written: Written): Task<string> {
    return this.values.has(written) ? yield* this.brief(this.values.get(written)!) : "";
  }
}

const unmarked = ({ coverage }: Recorder, cell: CellSource): MarkedCell => ({
  ...coverage.marksOf(cell),
  cellId: cell.cellId,
  cellNumber: cell.cellNumber,
  source: cell.parsed.source,
  values: [],
});

export function* playback(recorder: Recorder, wanted: number): Task<Playback> {
  const { steps, cut, leftProcesses, hasBegun } = recorder;
  const cell = recorder.cell();
  const totals = { count: steps.length, cut, leftProcesses };
  if (!cell || !hasBegun) return totals;
  if (steps.length === 0) return { ...totals, cell: unmarked(recorder, cell) };
  const scene = new Scene(recorder, Math.max(0, Math.min(wanted, steps.length - 1)));
  return { ...totals, cell: yield* scene.marked(cell), moment: yield* scene.moment() };
}
