// A step in words.

import { remoteName, show } from "../../print";
import { type Task, breathe } from "../../runtime";
import type { Span } from "../../syntax";
import type { Term } from "../../term";
import { describeSafely } from "../failure";
import { splitMessage } from "../failure-text";
import { Printer, apart } from "./printing";
import type { Printed, StepList, StepSummary } from "./protocol";
import type { Recorder, Step } from "./recorder";
import type { Activation, Probe } from "./thread";
import { calledName, spanOf } from "./written";

type Print = (value: Term) => Task<string>;

/** The expression, or the head of the clause with its guard. */
export function spanOfStep({ kind, probe: { written } }: Step): Span {
  const { node, parent } = written;
  if (kind !== "clause") return spanOf(node);
  if (calledName(parent?.node) === "when") return spanOf(parent!.node);
  if (calledName(node) !== "->") return spanOf(node);
  const [head] = node.children;
  // Of `fn -> ...`, the word and the arrow stand in.
  return head.from < head.to ? spanOf(head) : { from: parent!.node.from, to: node.from + "->".length };
}

export function* callText({ routine: { definition }, args }: Activation, print: Print): Task<string> {
  const texts = [];
  for (const arg of args) texts.push(yield* print(arg));
  const name = definition ? `${show(definition.module)}.${remoteName(definition.name)}` : "fn.";
  return `${name}(${texts.join(", ")})`;
}

function* valueText(step: Step, print: Print): Task<string> {
  if (step.kind === "value") return yield* print(step.value);
  if (step.kind === "clause") return step.probe.clause ? yield* callText(step.activation, print) : "";
  const { error } = step;
  const { kind, message } = (yield* apart(describeSafely(error))) ?? {
    kind: error.kind,
    message: show(error.reason),
  };
  const [headline, rest] = splitMessage(message);
  // A headline such as MatchError's has its value on a line below.
  return `** (${kind}) ${headline}${headline.endsWith(":") ? ` ${splitMessage(rest)[0].trim()}` : ""}`;
}

const lines = new WeakMap<Probe, number>();

function lineOf({ probe }: Step, offset: number): number {
  if (!lines.has(probe))
    lines.set(probe, probe.written.cell.parsed.source.slice(0, offset).split("\n").length);
  return lines.get(probe)!;
}

export function* summaryOf(
  recorder: Recorder,
  step: Step,
  output: readonly Printed[],
  print: Print,
): Task<StepSummary> {
  const { cell } = step.probe.written;
  const { source } = cell.parsed;
  const { from, to } = spanOfStep(step);
  const { thread, depth } = step.activation;
  return {
    kind: step.kind,
    source: source.slice(from, to),
    value: yield* valueText(step, print),
    clause: step.probe.clause,
    cellNumber: cell.cellNumber,
    line: lineOf(step, from),
    depth,
    process: thread.process === recorder.process ? undefined : show(thread.process),
    output,
  };
}

/** What came after the last step belongs to that one. */
export const stepOfOutput = ({ steps }: Recorder, { at }: { at: number }): number =>
  Math.min(at, steps.length - 1);

export function* stepList(recorder: Recorder): Task<StepList> {
  const printer = new Printer();
  // A loop hands the same list or map through thousands of steps.
  const texts = new Map<Term, string>();
  function* print(value: Term): Task<string> {
    if (!texts.has(value)) texts.set(value, yield* printer.line(value));
    return texts.get(value)!;
  }
  const output = new Map<number, Printed[]>();
  for (const printed of recorder.output) {
    const index = stepOfOutput(recorder, printed);
    if (!output.has(index)) output.set(index, []);
    output.get(index)!.push(printed);
  }
  const steps: StepSummary[] = [];
  for (const [index, step] of recorder.steps.entries()) {
    steps.push(yield* summaryOf(recorder, step, output.get(index) ?? [], print));
    yield breathe();
  }
  return { steps, cut: recorder.cut };
}
