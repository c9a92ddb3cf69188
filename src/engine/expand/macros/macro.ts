// Calling a macro, and declaring one in the library.

import {
  type Accepted,
  type Answer,
  type Library,
  Raised,
  type Task,
  declareMacro,
  keyOf,
  libraryModules,
  machine,
  registerSite,
} from "../../runtime";
import type { Check } from "../../runtime/checks";
import { metaOf } from "../../syntax";
import { type Atom, Handle, type Term } from "../../term";
import { type Env, isGenerated, siteOf } from "../env/env";
import type { Macro } from "../env/resolve";
import type { Expansion } from "../env/trace";
import { warnIfDeprecated } from "../messages/call-warnings";
import { withStop } from "./generated";
import { mark, nextCounter } from "./hygiene";
import { Progress } from "./runaway";

/** An error that it raises learns of this call, and of the calls of users' macros that wrote it. */
function* callMacro({ module, name, code }: Macro, node: Term, args: readonly Term[], env: Env): Task {
  const site = siteOf(env, node);
  const working = (machine.site = registerSite({ ...site, macro: { module, name, arity: args.length } }));
  try {
    const result = yield code(new Handle<Env>({ ...env, call: node }), ...args);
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

interface Application {
  /** Given to the nodes of the result that have none. */
  readonly line?: number;
  /** Whether `generated: true` spreads into the arguments too, as where the compiler meets `Module.macro()`. */
  readonly hasNoStops?: boolean;
  readonly warnsIfDeprecated?: boolean;
}

/** Calls the macro on its quoted arguments, with `env` as its `__CALLER__`. */
export function* applyMacro(
  macro: Macro,
  node: Term,
  args: readonly Term[],
  env: Env,
  { line, hasNoStops, warnsIfDeprecated = true }: Application = {},
): Task<Expansion> {
  const { module } = macro;
  if (warnsIfDeprecated) warnIfDeprecated(module, "macros", keyOf(macro.name, args.length), node, env);
  const generated = isGenerated(metaOf(node));
  const isLibrary = libraryModules.has(module);
  // Our own macros never look at a stop, so they get one only where it has something to stop.
  const given = hasNoStops || (isLibrary && !generated) ? args : args.map(withStop);
  const result = yield* callMacro(macro, node, given, env);

  const name = { module, name: macro.name, arity: args.length };
  const progress = new Progress(name, node, env);
  const after = mark(result, {
    module,
    counter: nextCounter(env.module),
    line,
    generated,
    // The stepper may hide the library's macros, and must then find the code inside them as it was.
    sparesWritten: env.source !== undefined && isLibrary && !generated,
    skipsSettled: isLibrary && !generated,
    count: () => progress.countNode(),
  });
  const { depth, growth, writtenCall } = progress;
  return { ...name, before: node, after, parent: env.expansion, depth, growth, writtenCall };
}

/** For a step that no others lie within. */
function traceLeaf(env: Env, step: Omit<Expansion, "parent" | "depth" | "growth" | "writtenCall">): void {
  env.source?.trace.record({ ...step, parent: env.expansion, depth: 0, growth: 0, writtenCall: step.before });
}

/** `applyMacro` as a step that the stepper shows, also if the macro raises. */
export function* applyTraced(
  macro: Macro,
  node: Term,
  args: readonly Term[],
  env: Env,
  application: Application,
): Task<Expansion> {
  try {
    const expansion = yield* applyMacro(macro, node, args, env, application);
    env.source?.trace.record(expansion);
    return expansion;
  } catch (error) {
    const { module, name } = macro;
    if (error instanceof Raised && !error.details.fatal)
      traceLeaf(env, { module, name, arity: args.length, before: node, after: node, hasRaised: true });
    throw error;
  }
}

/** Lets a macro show a step of its own work in the stepper. `before` must be a node of the code so far. */
export const traceRule = (env: Env, module: Atom, rule: string, before: Term, after: Term): void =>
  traceLeaf(env, { module, name: rule, arity: 0, rule, before, after });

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
