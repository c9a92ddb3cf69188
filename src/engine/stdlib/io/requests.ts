// The asking side of the I/O protocol.

import {
  Process,
  Raised,
  type Task,
  badArgument,
  currentProcess,
  exception,
  plainBadArgument,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  type Binary,
  ERROR,
  OK,
  type Term,
  atom,
  binary,
  errorTuple,
  isBinary,
  tagged,
  tuple,
} from "../../term";
import { registeredAs } from "../signals/signals";
import { CELL_ERRORS, CELL_OUTPUT, isCellLeader } from "./console";
import { type Amount, chardataBytes, directDevices, perform } from "./device";
import { STANDARD_ERROR } from "./output";
import { TERMINATED, UNICODE, askDevice, putChars } from "./protocol";

export const STDIO = atom("stdio");
export const STANDARD_IO = atom("standard_io");
const NO_DEVICE = atom("arguments");

/** A device under its Erlang name. */
export const isDevice = is.check<Atom | Process>("not a valid device type", (term) =>
  term === STDIO
    ? STANDARD_IO
    : term === atom("stderr")
      ? STANDARD_ERROR
      : term instanceof Process
        ? term
        : is.atom.accept(term),
);

export function* request(device: Term, what: Term): Task {
  const self = currentProcess();
  const server =
    device === STANDARD_IO ? self.groupLeader : device instanceof Process ? device : registeredAs(device);
  const direct = server?.alive && (isCellLeader(server) ? CELL_OUTPUT : directDevices.get(server));
  if (server) return yield* direct ? perform(direct, what, self) : askDevice(server, what);
  if (device === STANDARD_IO || device === atom("user")) return yield* perform(CELL_OUTPUT, what, self);
  return device === STANDARD_ERROR ? yield* perform(CELL_ERRORS, what, self) : errorTuple(NO_DEVICE);
}

function explained(original: Atom, problem: string): Raised {
  const reason = binary(`:\n\n  * 1st argument: ${problem}\n`);
  return new Raised("error", original, { exception: exception("ErlangError", { original, reason }) });
}

function writeFailure(reason: Term): Raised {
  if (reason === NO_DEVICE) return badArgument(1, "the device does not exist");
  if (reason === atom("ebadf")) return badArgument(1, "bad file number (ebadf)");
  if (reason === TERMINATED) return explained(TERMINATED, "the device has terminated");
  if (tagged(reason, atom("no_translation"), 3))
    return explained(atom("no_translation"), "device failed to transcode string from unicode to latin1");
  return plainBadArgument();
}

/** `:io.put_chars/2`. */
export function* writeChardata(device: Term, data: Term): Task {
  const bytes: Binary | undefined = chardataBytes(data);
  if (bytes === undefined && !isBinary(data)) throw plainBadArgument();
  const reason = tagged(yield* request(device, putChars(UNICODE, bytes ?? (data as Binary))), ERROR, 2)?.[0];
  if (reason !== undefined) throw writeFailure(reason);
  return OK;
}

export const read = (device: Term, amount: Amount, encoding: Term, prompt: Term): Task =>
  request(
    device,
    amount === "line"
      ? tuple(atom("get_line"), encoding, prompt)
      : tuple(atom("get_chars"), encoding, prompt, amount),
  );
