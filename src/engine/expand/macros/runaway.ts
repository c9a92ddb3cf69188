// Stopping a macro that never stops expanding. Elixir would go on until its memory ran out.

import { show } from "../../print";
import { type Raised, keyOf, limitReached } from "../../runtime";
import { metaOf, replaceNodes } from "../../syntax";
import type { List, Term, Tuple } from "../../term";
import { type Env, KERNEL, writtenSpan } from "../env/env";
import type { Expansion, MacroName } from "../env/trace";

const MAX_DEPTH = 1000;

/** A macro whose argument grows is slow long before it is deep. A large result alone is no sign of one. */
const MAX_GROWTH = 70_000;
const DEPTH_OF_RECURSION = 12;

/** How many of the expansions around a call are searched for calls of the same macro. */
const CALLS_COMPARED = 48;

/** Measures one expansion, as its result is walked. */
export class Progress implements Pick<Expansion, "depth" | "growth" | "writtenCall"> {
  depth: number;
  growth: number;
  readonly writtenCall: Term;

  constructor(
    private readonly macro: MacroName,
    private readonly call: Term,
    private readonly env: Env,
  ) {
    const outer = startsAfresh(call, env) ? undefined : env.expansion;
    this.depth = (outer?.depth ?? 0) + 1;
    this.growth = outer?.growth ?? 0;
    this.writtenCall = outer?.writtenCall ?? call;
  }

  countNode(): void {
    if (this.depth <= MAX_DEPTH && (++this.growth <= MAX_GROWTH || this.depth <= DEPTH_OF_RECURSION)) return;
    if (!this.isShrinking()) throw endless(this.macro, this.env);
    this.depth = 1;
    this.growth = 0;
  }

  /** A long pipeline, or a macro that works through a list, has less left to do at each call. */
  private isShrinking(): boolean {
    const { module, name, arity } = this.macro;
    const size = sizeOf(this.call);
    let link = this.env.expansion;
    for (let count = 0; link && count < CALLS_COMPARED; count++, link = link.parent) {
      const isSameMacro = link.module === module && link.name === name && link.arity === arity;
      if (isSameMacro && sizeOf(link.before) <= size) return false;
    }
    return true;
  }
}

const sizes = new WeakMap<Tuple, number>();

function sizeOf(call: Term): number {
  let size = sizes.get(call as Tuple) ?? 0;
  if (size > 0) return size;
  replaceNodes(call, () => void size++);
  sizes.set(call as Tuple, size);
  return size;
}

/** The metadata of written calls. It spares each step of a long pipeline a search through all the others. */
const expandedBefore = new WeakSet<List>();

/** Whether a person wrote this call, and it is no copy that its own expansion has made. */
function startsAfresh(node: Term, env: Env): boolean {
  if (!writtenSpan(env, node)) return false;
  const meta = metaOf(node);
  if (expandedBefore.has(meta)) {
    for (let link = env.expansion; link; link = link.parent) if (metaOf(link.before) === meta) return false;
  }
  expandedBefore.add(meta);
  return true;
}

/** Blames the macro that recurs, which need not be the one in hand: `if` is often on the way. */
function endless(macro: MacroName, env: Env): Raised {
  let culprit = macro;
  for (let link = env.expansion; link && culprit.module === KERNEL; link = link.parent) culprit = link;
  return limitReached(
    `the macro ${show(culprit.module)}.${keyOf(culprit.name, culprit.arity)} never stops expanding\n` +
      "A macro works on code before any of it runs, so a call in its own result is always expanded, even in a branch that would not be taken.",
    "endless macro",
  );
}
