import { Process, Raised, type Site, currentProcess, exception } from "../../runtime";
import { type Term, binary } from "../../term";
import { type Env, siteOf, writtenSpan } from "../env/env";

/** The number that `machine.site` and `Raised.site` know a site by. */
export const registerSite = (site: Site): number => currentProcess().world.sites.push(site) - 1;

/** `message` is Elixir's first sentence, then any hint of ours on a new line. */
export function compileError(env: Env, node: Term, message: string): Raised {
  const site = siteOf(env, node);
  const fields = { file: binary(site.file), line: site.line, description: binary(message) };
  const error = new Raised("error", exception("CompileError", fields));
  error.site = registerSite(site);
  return error;
}

/** The processes within `Code.with_diagnostics/2`. A listener answers whether to show the warning too. */
export const warningListeners = new WeakMap<Process, (message: string, site: Site | undefined) => boolean>();

export function warnAt(site: Site | undefined, message: string): void {
  const process = currentProcess();
  if (warningListeners.get(process)?.(message, site) === false) return;
  process.world.host.emit(process.cellId, { type: "warning", message, place: site?.place });
}

export const warn = (env: Env, node: Term, message: string): void => warnAt(siteOf(env, node), message);

/** A warning helps only about code that a person typed. */
export function warnIfWritten(env: Env, node: Term, message: string): void {
  if (writtenSpan(env, node)) warn(env, node, message);
}
