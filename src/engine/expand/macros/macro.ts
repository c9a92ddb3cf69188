// Calling a macro, and declaring one in the library.

import { show } from "../../print";
import {
  type Accepted,
  type Answer,
  type Library,
  Raised,
  type Task,
  declareMacro,
  keyOf,
  libraryModules,
  limitReached,
  machine,
  registerSite,
} from "../../runtime";
import type { Check } from "../../runtime/checks";
import { metaOf } from "../../syntax";
import { type Atom, Handle, type List, type Term } from "../../term";
import { type Env, siteOf, writtenSpan } from "../env/env";
import type { Macro } from "../env/resolve";
import { mark, nextCounter } from "./hygiene";
import type { Expansion } from "./trace";

const MAX_DEPTH = 1000;

/** A macro whose argument grows is slow long before it is deep. A large result alone is no sign of one. */
const MAX_GROWTH = 70_000;
const DEPTH_OF_RECURSION = 12;

/** An error that it raises learns of this call, and of the calls of users' macros that wrote it. */
function* callMacro({ module, name, code }: Macro, node: Term, args: readonly Term[], env: Env): Task {
  const site = siteOf(env, node);
  const working = (machine.site = registerSite({ ...site, macro: { module, name, arity: args.length } }));
  try {
    const result = yield code(new Handle<Env>({ ...env, line: site.line, call: node }), ...args);
    machine.site = working;
    return result;
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    error.passes(working);
    error.passes(registerSite(site));
    for (let macro = env.expansion; macro && !error.isTraced; macro = macro.parent)
      if (!libraryModules.has(macro.module))
        error.passes(registerSite({ ...siteOf(env, macro.before), macro }));
    throw error;
  }
}

/** Calls the macro on its quoted arguments. The caller goes on to expand `after`, whose new nodes get `line`. */
export function* applyMacro(
  macro: Macro,
  node: Term,
  args: readonly Term[],
  env: Env,
  line?: number,
): Task<Expansion> {
  const { module, name } = macro;
  const result = yield* callMacro(macro, node, args, env);

  const outer = startsAfresh(node, env) ? undefined : env.expansion;
  const depth = (outer?.depth ?? 0) + 1;
  let growth = outer?.growth ?? 0;
  const count = (): void => {
    if (depth > MAX_DEPTH || (++growth > MAX_GROWTH && depth > DEPTH_OF_RECURSION))
      throw endless(outer, macro, args.length);
  };
  // The stepper may hide the library's macros, and must then find the code inside them as it was.
  const sparesWritten = env.source !== undefined && libraryModules.has(module);
  const after = mark(result, {
    module,
    counter: nextCounter(env.module),
    line,
    sparesWritten,
    count,
  });
  const writtenCall = outer?.writtenCall ?? node;
  return {
    module,
    name,
    arity: args.length,
    before: node,
    after,
    parent: env.expansion,
    depth,
    growth,
    writtenCall,
  };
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
function endless(outer: Expansion | undefined, macro: Macro, arity: number) {
  let culprit: Pick<Expansion, "module" | "name" | "arity"> = { ...macro, arity };
  for (let link = outer; link && culprit.module.name === "Elixir.Kernel"; link = link.parent) culprit = link;
  return limitReached(
    `the macro ${show(culprit.module)}.${keyOf(culprit.name, culprit.arity)} never stops expanding\n` +
      "A macro works on code before any of it runs, so a call in its own result is always expanded, even in a branch that would not be taken.",
  );
}

/** Lets a macro show a step of its own work in the stepper. `before` must be a node of the code so far. */
export function traceRule(env: Env, module: Atom, rule: string, before: Term, after: Term): void {
  const step = { module, name: rule, arity: 0, rule, before, after };
  env.source?.trace.record({ ...step, parent: env.expansion, depth: 0, growth: 0, writtenCall: before });
}

/** Declares macros as `def` declares functions. The body gets the caller's environment first. */
export const macrosOf =
  ({ module }: Library) =>
  <const Checks extends readonly Check<unknown>[]>(
    signature: string,
    checks: Checks,
    doc: string,
    body: (env: Env, ...args: Accepted<Checks>) => Answer,
  ): void =>
    declareMacro<Env>(module, signature, checks, doc, body as (env: Env, ...args: unknown[]) => Answer);
