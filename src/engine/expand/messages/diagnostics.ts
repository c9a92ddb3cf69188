// Warnings and compile errors. As in Elixir, an error is logged where it is found, and the `CompileError`
// that follows only says that compiling failed.

import { show } from "../../print";
import {
  type Diagnostic,
  type Process,
  Raised,
  type Site,
  type Task,
  currentProcess,
  exception,
  machine,
  registerSite,
} from "../../runtime";
import { metaOf } from "../../syntax";
import { Atom, type Term, binary, keywordGet, tupleItems } from "../../term";
import { type Env, isWritten, siteOf } from "../env/env";
import { type OpenModule, openModuleOf } from "../env/open-module";

/** Answers whether to show the diagnostic too. */
type Listener = (diagnostic: Diagnostic) => boolean;

const listeners = new WeakMap<Process, Listener>();

/** Runs `task` with this process's diagnostics going to `listener`. */
export function* listening<Value>(listener: Listener, task: Task<Value>): Task<Value> {
  const process = currentProcess();
  const [outer, { stack }] = [listeners.get(process), process];
  // After a Stop the process has moved on without running the clean-up below.
  listeners.set(process, (diagnostic) => process.stack !== stack || listener(diagnostic));
  try {
    return yield* task;
  } finally {
    if (outer) listeners.set(process, outer);
    else listeners.delete(process);
  }
}

export function report(diagnostic: Diagnostic): void {
  const process = currentProcess();
  if (listeners.get(process)?.(diagnostic) ?? true) process.world.observer.diagnosed(diagnostic);
}

/** A cell's tree has no columns, so its text tells them. */
function withWrittenColumn(site: Site, { source }: Env): Site {
  const { place } = site;
  if (!source || !place?.range) return site;
  const lines = source.parsed.source.slice(0, place.range.from).split("\n");
  return lines.length === place.line
    ? { ...site, place: { ...place, column: [...lines.at(-1)!].length + 1 } }
    : site;
}

function diagnosticAt(severity: Diagnostic["severity"], env: Env, node: Term, message: string): Diagnostic {
  const site = withWrittenColumn(siteOf(env, node), env);
  const column = keywordGet(metaOf(node), "column");
  if (typeof column !== "number") return { severity, message, site };
  const name = tupleItems(node, 3)?.[0];
  const isWord = name instanceof Atom && /^(?!__aliases__|__block__)[\p{L}_]/u.test(name.name);
  const endColumn = isWord ? column + [...name.name].length : undefined;
  return { severity, message, site: { ...site, column }, endColumn };
}

export const warnAt = (site: Site | undefined, message: string): void =>
  report({ severity: "warning", message, site });

export const warn = (env: Env, node: Term, message: string): void =>
  report(diagnosticAt("warning", env, node, message));

/** Logs an error that stops nothing. */
export const logError = (env: Env, node: Term, message: string): void =>
  report(diagnosticAt("error", env, node, message));

/** A warning helps only about code that a person typed. */
export function warnIfWritten(env: Env, node: Term, message: string): void {
  if (isWritten(env, node)) warn(env, node, message);
}

const errorsOfModules = new WeakMap<OpenModule, Diagnostic[]>();

function errorsIn(env: Env): Diagnostic[] {
  const module = openModuleOf(env);
  if (module && !errorsOfModules.has(module)) errorsOfModules.set(module, []);
  return module ? errorsOfModules.get(module)! : [];
}

function failedCompilation({ file, module }: Env, diagnostics: readonly Diagnostic[]): Raised {
  const subject = module ? `module ${show(module)}` : "file";
  const description = binary(`cannot compile ${subject} (errors have been logged)`);
  const reason = exception("CompileError", { file: binary(file), line: 0, description });
  const error = new Raised("error", reason, { diagnostics });
  error.site = registerSite(diagnostics[0].site!);
  return error;
}

/** Logs an error that ends compiling, and gives what to throw. */
export function compileError(env: Env, node: Term, message: string): Raised {
  const diagnostic = diagnosticAt("error", env, node, message);
  report(diagnostic);
  return failedCompilation(env, [...errorsIn(env), diagnostic]);
}

/** Logs an error. Inside a module's function, compiling goes on to find more; elsewhere this throws. */
export function reportError(env: Env, node: Term, message: string): void {
  if (!env.function || !openModuleOf(env)) throw compileError(env, node, message);
  const diagnostic = diagnosticAt("error", env, node, message);
  report(diagnostic);
  errorsIn(env).push(diagnostic);
}

/** Throws if `reportError` was called in the module of `env`. */
export function stopIfErrors(env: Env): void {
  if (errorsIn(env).length > 0) throw failedCompilation(env, errorsIn(env));
}

const tolerated = new WeakSet<Site>();

/**
 * Warns, once for each place, of something that earlier releases ran and that Elixir now refuses with `refusal`.
 * The program cannot capture this warning, which would change what it does.
 */
export function tolerate(refusal: string, site = currentProcess().world.sites[machine.site]): void {
  const { world, cellId } = currentProcess();
  if (!site || tolerated.has(site)) return;
  tolerated.add(site);
  world.host.emit(cellId, {
    type: "warning",
    message: `real Elixir 1.20 fails here: ${refusal}\nThe playground still runs it as Elixir 1.18 did, so that older notebooks keep working.`,
    place: site.place,
  });
}
