// Where warnings and compile errors go when no Elixir code collects them.

import {
  type CellEvent,
  type Diagnostic,
  type Process,
  type Raised,
  currentProcess,
  currentWorld,
  finish,
  machine,
} from "../runtime";
import { formatDiagnostic, positionOf } from "../stdlib/exceptions";
import { STANDARD_ERROR, writeError } from "../stdlib/io/output";

const write = (diagnostic: Diagnostic): void => writeError(finish(formatDiagnostic(diagnostic)) ?? "");

/** Errors that will be the running cell's failure, unless its code rescues that. */
const held = new WeakMap<Process, Diagnostic[]>();

/** A warning about code that no cell holds names its file, and points at where the running code is. */
function warningEvent({ message, site }: Diagnostic): CellEvent {
  if (site?.place) return { type: "warning", message, place: site.place };
  const position = site ? `\n└─ ${positionOf(site)}` : "";
  return { type: "warning", message: message + position, place: currentWorld().sites[machine.site]?.place };
}

export function showDiagnostic(diagnostic: Diagnostic): void {
  const process = currentProcess();
  const { world, cellId } = process;
  if (world.names.has(STANDARD_ERROR)) write(diagnostic);
  else if (diagnostic.severity === "warning") world.host.emit(cellId, warningEvent(diagnostic));
  else if (held.has(process)) held.get(process)!.push(diagnostic);
  else write(diagnostic);
}

/** Call in the shell's process as a cell starts. */
export const holdErrors = (): void => void held.set(currentProcess(), []);

/** Call as it ends. Shows the errors that `failure` does not stand for. */
export function releaseErrors(failure?: Raised): void {
  const errors = held.get(currentProcess()) ?? [];
  held.delete(currentProcess());
  errors.filter((error) => !failure?.details.diagnostics?.includes(error)).forEach(write);
}
