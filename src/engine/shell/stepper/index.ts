// Turns the trace of a cell's run into the steps that the page shows.

import { type CellSource, type Expansion, KERNEL } from "../../expand";
import { show, toCodeWithRanges } from "../../print";
import { keyOf } from "../../runtime";
import { type MarkHook, outlineOfTerm } from "../../syntax";
import { type Term, alias } from "../../term";
import type { ExpansionSteps, Stage, StepFilter } from "../protocol";
import { erlangCallsNote, specialFormsNote } from "./notes";
import { Origins } from "./origins";
import { excerpt, replay } from "./replay";
import { spelledAsIn } from "./spelling";

/** Two stages stand side by side, and the guard in `if`'s expansion just fits a line. */
const COLUMNS = 76;

const knownOrigins = new WeakMap<CellSource, Origins>();

const isDefinition = ({ module, name }: Expansion): boolean =>
  (module === KERNEL || module === alias("Protocol")) && (name.startsWith("def") || name === "@");

function isShown(step: Expansion, origins: Origins, { showKernel, showDefinitions }: StepFilter): boolean {
  if (step.hasRaised) return true;
  // What `defexception` and its like write for themselves is machinery too.
  let link: Expansion | undefined = step;
  while (link?.module === KERNEL && !isDefinition(link)) link = origins.makerOf(link.before);
  if (link && isDefinition(link)) return showDefinitions;
  return showKernel || step.module !== KERNEL;
}

/** The shown steps before the last of `steps`, with the hidden ones that made the code which any of them rewrote. */
function appliedBefore(
  steps: readonly Expansion[],
  origins: Origins,
  trace: readonly Expansion[],
): Expansion[] {
  const applied = new Set<Expansion>();
  for (const step of steps) {
    for (
      let link: Expansion | undefined = step;
      link && !applied.has(link);
      link = origins.makerOf(link.before)
    )
      applied.add(link);
  }
  applied.delete(steps.at(-1)!);
  return trace.filter((step) => applied.has(step));
}

function marking(rewritten: readonly number[], origins: Origins): MarkHook {
  return (node, path) => {
    const isRewritten =
      path.length === rewritten.length && path.every((index, at) => index === rewritten[at]);
    const generation = origins.generationOf(node);
    if (isRewritten) return { highlight: "rewritten", generation };
    return generation === undefined ? undefined : { generation };
  };
}

/** Some nodes have no text of their own, such as the `to_string` in an interpolation. One around them stands in. */
function printed(tree: Term, rewritten: readonly number[], origins: Origins): Omit<Stage, "outline"> {
  const { text, ranges } = toCodeWithRanges(tree, marking(rewritten, origins), COLUMNS);
  const isMarked = rewritten.length === 0 || ranges.some(({ mark }) => mark.highlight);
  return isMarked ? { code: text, ranges } : printed(tree, rewritten.slice(0, -1), origins);
}

export function expansionSteps(source: CellSource, filter: StepFilter, wanted: number): ExpansionSteps {
  const origins = knownOrigins.get(source) ?? new Origins(source);
  knownOrigins.set(source, origins);
  const { expansions, isCut } = source.trace;
  const shown = expansions.filter((step) => isShown(step, origins, filter));
  const totals = { count: shown.length, hidden: expansions.length - shown.length, isCut };
  const formsNote = specialFormsNote(source.parsed.ast, shown.length > 0);
  if (shown.length === 0) return { ...totals, notes: formsNote ? [formsNote] : [] };

  const index = Math.max(0, Math.min(wanted, shown.length - 1));
  const step = shown[index];
  const whole = replay(
    source.parsed.ast,
    appliedBefore(shown.slice(0, index + 1), origins, expansions),
    step,
  );
  const { before, after, path } = whole ?? excerpt(step);
  const { module, name, arity, rule, hasRaised } = step;
  const respell = spelledAsIn(source.parsed);
  const stage = (tree: Term): Stage => ({
    ...printed(respell(tree), path, origins),
    outline: outlineOfTerm(tree, marking(path, origins)),
  });
  const notes = [module === KERNEL && !hasRaised && erlangCallsNote(step.after), formsNote];
  return {
    ...totals,
    notes: notes.filter((note) => typeof note === "string"),
    step: {
      index,
      macro: rule ? show(module) : `${show(module)}.${keyOf(name, arity)}`,
      rule,
      isExcerpt: !whole,
      before: stage(before),
      after: hasRaised ? undefined : stage(after),
    },
  };
}
