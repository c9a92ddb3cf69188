// The cell as an I/O device. Its users call it directly; it is a process only for code that asks for its pid.

import {
  type Process,
  type Task,
  awaitPromise,
  currentProcess,
  currentWorld,
  perWorld,
  run,
} from "../../runtime";
import { OK, type Term, binary, errorTuple, rawBinary, textOf, atom, validTextOf } from "../../term";
import { type Device, answerRequest, asRead, measure } from "./device";
import { emitOutput } from "./output";
import { EOF, LATIN1, UNICODE } from "./protocol";

const terminal = perWorld(() => ({ unread: rawBinary(""), leader: undefined as Process | undefined }));

const cellDevice = (stream: "stdout" | "stderr"): Device => ({
  encoding: UNICODE,
  write(bytes, encoding, client) {
    const text = encoding === LATIN1 ? bytes : validTextOf(bytes);
    if (text === undefined) return errorTuple(atom("put_chars"));
    emitOutput(client as Process, stream, text);
    return OK;
  },
  *read(amount, encoding, prompt, client) {
    if (stream === "stderr") return errorTuple(atom("enotsup"));
    const state = terminal();
    while (measure(state.unread, amount, encoding) === undefined) {
      const line = yield* awaitPromise(
        currentWorld().host.readLine((client as Process).cellId, textOf(prompt)),
      );
      if (line === undefined && state.unread === "") return EOF;
      if (line === undefined) break;
      state.unread = rawBinary(`${state.unread}${binary(line)}\n`);
    }
    const data = rawBinary(state.unread.slice(0, measure(state.unread, amount, encoding)));
    state.unread = rawBinary(state.unread.slice(data.length));
    return asRead(data, amount);
  },
});

export const CELL_OUTPUT = cellDevice("stdout");
export const CELL_ERRORS = cellDevice("stderr");

function* serve(): Task {
  for (;;) yield* answerRequest(CELL_OUTPUT, yield currentProcess().receive(() => true));
}

export function groupLeaderOf(member: Process): Process {
  if (member.groupLeader) return member.groupLeader;
  const state = terminal();
  if (!state.leader?.alive) state.leader = member.world.spawn(member, () => run(serve()));
  return state.leader;
}

export const isCellLeader = (device: Term): boolean => device === terminal().leader;

export function setGroupLeader(member: Process, leader: Process): void {
  member.groupLeader = isCellLeader(leader) ? undefined : leader;
}
