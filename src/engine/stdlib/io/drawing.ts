// The part of rich output that needs none of Kino's code.

import { currentProcess } from "../../runtime";
import { emitOutput } from "./output";

/** Shows one calm line in the running process's cell, or on standard error where nothing is drawn. */
export function showNote(text: string): void {
  const self = currentProcess();
  const { host } = self.world;
  if (host.drawsOutputs)
    host.emit(self.cellId, { type: "drawn", output: { kind: "note", text }, size: text.length });
  else emitOutput(self, "stderr", `${text}\n`);
}
