import { Raised, type Site, currentProcess, exception } from "../runtime";
import { type Term, binary } from "../term";
import { type Env, siteOf, writtenSpan } from "./env";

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

export function warn(env: Env, node: Term, message: string): void {
  const { world, cellId } = currentProcess();
  world.host.emit(cellId, { type: "warning", message, place: siteOf(env, node).place });
}

/** A warning helps only about code that a person typed. */
export function warnIfWritten(env: Env, node: Term, message: string): void {
  if (writtenSpan(env, node)) warn(env, node, message);
}
