import { show } from "../print";
import { type Process, type Raised, finish } from "../runtime";
import { logCrash } from "../stdlib/processes/crashes";
import { describeSafely } from "./failure";
import { failureText } from "./failure-text";

/** Logs the error that a spawned process did not catch. */
export function reportCrash(process: Process, error: Raised): void {
  const failure = finish(describeSafely(error)) ?? { kind: error.kind, message: show(error.reason) };
  const text = failureText(failure, ({ cellNumber }) => `cell ${cellNumber}`);
  logCrash(error, `Process ${show(process)} raised an exception\n${text}`);
}
