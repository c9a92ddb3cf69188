// Where the engine's own text goes: the cell, unless Elixir code has put a device in its place.

import { type Process, type Task, currentProcess, currentWorld, erlangError, machine } from "../../runtime";
import { OK, Reference, atom, binary, tuple } from "../../term";
import { IO_REQUEST, UNICODE, askDevice, putChars } from "./protocol";

export const STANDARD_ERROR = atom("standard_error");

export function emitOutput(from: Process, stream: "stdout" | "stderr", text: string): void {
  // A process that works beside the cells, as one that prints a value for a tool does, has nowhere to write.
  if (from.cellId === "") return;
  machine.follower?.printed(text);
  from.world.host.emit(from.cellId, { type: "output", stream, text });
}

/** Writes to the running process's standard output. */
export function* writeOutput(text: string): Task<void> {
  const self = currentProcess();
  if (!self.groupLeader) return emitOutput(self, "stdout", text);
  const reply = yield* askDevice(self.groupLeader, putChars(UNICODE, binary(text)));
  if (reply !== OK) throw erlangError("terminated");
}

/** Writes to standard error, which a device takes over by registering as `:standard_error`. Never waits. */
export function writeError(text: string): void {
  const device = currentWorld().names.get(STANDARD_ERROR);
  if (device) device.send(tuple(IO_REQUEST, device, new Reference(), putChars(UNICODE, binary(text))));
  else emitOutput(currentProcess(), "stderr", text);
}
