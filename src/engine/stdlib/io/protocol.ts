// Erlang's I/O protocol: a device is any process that answers `{:io_request, from, tag, request}`.

import { type Process, type Task, currentProcess } from "../../runtime";
import { type Binary, type Term, atom, errorTuple, tagged, tuple } from "../../term";
import { awaitReply, monitor } from "../signals/monitors";

export const EOF = atom("eof");
export const UNICODE = atom("unicode");
export const LATIN1 = atom("latin1");
export const IO_REQUEST = atom("io_request");
export const IO_REPLY = atom("io_reply");
export const TERMINATED = atom("terminated");

export const putChars = (encoding: Term, bytes: Binary): Term => tuple(atom("put_chars"), encoding, bytes);

/** The device's answer, or `{:error, :terminated}`. */
export function* askDevice(device: Process, request: Term): Task {
  const self = currentProcess();
  if (!device.alive) return errorTuple(TERMINATED);
  if (device === self) return errorTuple(atom("calling_self"));
  const watch = monitor(device);
  device.send(tuple(IO_REQUEST, self, watch, request));
  const reply = yield* awaitReply(watch, (message) => tagged(message, IO_REPLY, 3)?.[0] === watch);
  return tagged(reply, IO_REPLY, 3)?.[1] ?? errorTuple(TERMINATED);
}
