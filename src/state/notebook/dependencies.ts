// Which cells above a cell it needs. The answer errs on the side of too many.
import { parseCell } from "../../engine/syntax";
import { asCall, asVariable } from "../../engine/syntax/ast";
import { Atom, listItems, type Term, Tuple } from "../../engine/term";
import type { Cell, CodeCell } from "./notebook";
import { ancestorsOf, lineagesOf } from "./sections";

/** With one of these, names no longer tell what a cell depends on: it reflects, or shares state. */
const UNTRACEABLE = new Set(
  `v binding var! __ENV__ Code Module send receive flush spawn spawn_link spawn_monitor Process Agent GenServer
  Task Supervisor DynamicSupervisor Registry Application System File StringIO ets erlang rand timer
  persistent_term counters atomics digraph gen_server gen_statem global sys random PartitionSupervisor IEx`.split(
    /\s+/,
  ),
);
const CHANGE_ALL_BELOW = new Set(["import", "require", "alias", "use", "defimpl"]);
const DEFINE_MODULES = new Set(["defmodule", "defprotocol"]);

interface Summary {
  /** Variables, aliases and atoms. */
  readonly mentions: Set<string>;
  readonly defines: Set<string>;
  changesAllBelow: boolean;
  /** Whether it starts with an operator, and so needs the result of the cell above. */
  continues: boolean;
}

function childrenOf(term: Term): readonly Term[] {
  const call = asCall(term);
  if (call) return [call.head, ...call.args];
  return term instanceof Tuple ? term.items : (listItems(term) ?? []);
}

function addNames(root: Term, names: Set<string>): void {
  const pending = [root];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const name = asVariable(term)?.name ?? term;
    if (!(name instanceof Atom)) for (const child of childrenOf(term)) pending.push(child);
    // Operators, `_` and the names that the parser makes up connect nothing.
    else if (/^(\p{L}|_[^_]|__ENV__)/u.test(name.name)) names.add(name.name);
  }
}

function addDefinitions(root: Term, summary: Summary): void {
  const pending = [{ term: root, inModule: false }];
  for (const { term, inModule } of pending) {
    const call = asCall(term);
    const head = call?.head ?? term;
    const name = head instanceof Atom ? head.name : "";
    const subject = call?.args[0];
    if (name === "defimpl" || (!inModule && call && CHANGE_ALL_BELOW.has(name)))
      summary.changesAllBelow = true;
    if (subject !== undefined && !inModule && (DEFINE_MODULES.has(name) || name === "="))
      addNames(subject, summary.defines);
    // In Blue, a match can be written `(:=; x; 1)`.
    if (!call && name === "=") summary.mentions.forEach((mention) => summary.defines.add(mention));
    for (const child of call?.args ?? childrenOf(term))
      pending.push({ term: child, inModule: inModule || DEFINE_MODULES.has(name) });
  }
}

function summarize({ source, exercise }: CodeCell): Summary {
  const summary: Summary = {
    mentions: new Set(),
    defines: new Set(),
    changesAllBelow: false,
    continues: false,
  };
  for (const code of [
    source,
    exercise?.solution ?? "",
    exercise?.value ?? "",
    ...(exercise?.tests ?? []).map((test) => test.code),
  ]) {
    const parsed = parseCell(code);
    if (!parsed.ok) continue;
    const mentionsHistory = summary.mentions.has("v") || /\bv\b/.test(code);
    addNames(parsed.ast, summary.mentions);
    // The `v()` that a continuation implies reaches only one cell back.
    if (!mentionsHistory) summary.mentions.delete("v");
    if (parsed.continuation) summary.continues = true;
    addDefinitions(parsed.ast, summary);
  }
  return summary;
}

const summaries = new WeakMap<CodeCell, Summary>();

function summaryOf(cell: CodeCell): Summary {
  if (!summaries.has(cell)) summaries.set(cell, summarize(cell));
  return summaries.get(cell)!;
}

const overlap = (a: Set<string>, b: Set<string>) => [...a].some((name) => b.has(name));

/** The cell at `position`, after those that it needs of the code cells that it follows. */
export function withDependencies(cells: readonly Cell[], position: number, promptId?: string): Cell[] {
  const target = cells[position];
  if (target.kind !== "code") return [target];
  const followed = new Set(
    ancestorsOf(lineagesOf(cells, promptId).get(target.id)).map(({ cellId }) => cellId),
  );
  const above = cells.filter((cell): cell is CodeCell => followed.has(cell.id));
  const wanted = new Set(summaryOf(target).mentions);
  let isContinued = summaryOf(target).continues;
  const needed = [target];
  for (const cell of above.toReversed()) {
    const { mentions, defines, changesAllBelow, continues } = summaryOf(cell);
    if (!isContinued && !changesAllBelow && !overlap(defines, wanted)) continue;
    needed.unshift(cell);
    mentions.forEach((name) => wanted.add(name));
    isContinued = continues;
  }
  return overlap(wanted, UNTRACEABLE) ? [...above, target] : needed;
}
