// Where warnings and compile errors go when no Elixir code collects them.

import { type Diagnostic, type Process, type Raised, currentProcess, finish } from "../runtime";
import { formatDiagnostic } from "../stdlib/exceptions";
import { STANDARD_ERROR, writeError } from "../stdlib/io/output";

const write = (diagnostic: Diagnostic): void => writeError(finish(formatDiagnostic(diagnostic)) ?? "");

/** Errors that will be the running cell's failure, unless its code rescues that. */
const held = new WeakMap<Process, Diagnostic[]>();

export function showDiagnostic(diagnostic: Diagnostic): void {
  const process = currentProcess();
  const { world, cellId } = process;
  const { severity, message, site } = diagnostic;
  if (world.names.has(STANDARD_ERROR)) write(diagnostic);
  else if (severity === "warning") world.host.emit(cellId, { type: "warning", message, place: site?.place });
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
