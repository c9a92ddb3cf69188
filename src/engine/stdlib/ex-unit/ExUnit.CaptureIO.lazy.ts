import { show } from "../../print";
import {
  NORMAL,
  Process,
  type Task,
  argumentError,
  call,
  callRemote,
  currentProcess,
  currentWorld,
  functionClause,
  library,
  plainBadArgument,
  runtimeError,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  EMPTY,
  FALSE,
  OK,
  TRUE,
  type Term,
  type Tuple,
  atom,
  isBinary,
  keyword,
  keywordGet,
  rawBinary,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { openStringDevice } from "../files/string-device";
import { STANDARD_ERROR } from "../io/output";
import { STANDARD_IO, STDIO, isDevice } from "../io/requests";
import { register, unregister } from "../signals/signals";
import { withCleanup } from "./cleanup";

const { def } = library(
  "ExUnit.CaptureIO",
  "Catches what is printed, and supplies what is read, for a test to check.",
);

/** Captures of one name share the device that stands in for it. Each has its encoding here. */
const standIns = new WeakMap<Process, Term>();

const inputIn = (options: Term): Term =>
  isBinary(options) ? options : (keywordGet(options, "input") ?? rawBinary(""));
const encodingIn = (options: Term): Term => keywordGet(options, "encoding") ?? atom("unicode");

function* openDevice(options: Term, capturesPrompt: Term): Task<Process> {
  const input = inputIn(options);
  if (!isBinary(input)) throw functionClause("StringIO", "open", [input, options]);
  const modes = keyword({
    capture_prompt: capturesPrompt,
    encoding: encodingIn(options),
  });
  const device = tagged(yield* openStringDevice(input, modes), OK, 2)![0] as Process;
  currentProcess().unlink(device);
  return device;
}

function* written(device: Process): Task<Binary> {
  return tupleItems(yield callRemote("StringIO", "contents", device), 2)![1] as Binary;
}

function* recording(device: Process, fun: Term): Task<Tuple> {
  const { length } = yield* written(device);
  const value = yield call(fun);
  return tuple(value, rawBinary((yield* written(device)).slice(length)));
}

function* captureLeader(member: Process, options: Term, fun: Term): Task<Tuple> {
  if (!member.alive) throw plainBadArgument();
  const device = yield* openDevice(options, keywordGet(options, "capture_prompt") ?? TRUE);
  const original = member.groupLeader;
  member.groupLeader = device;
  return yield* withCleanup(recording(device, fun), () => {
    member.groupLeader = original;
    device.terminate(NORMAL);
  });
}

function* captureName(name: Atom, options: Term, fun: Term): Task<Tuple> {
  const original = currentWorld().names.get(name);
  if (original && standIns.has(original)) {
    if (standIns.get(original) !== encodingIn(options))
      throw argumentError(
        `attempted to change the encoding for a currently captured device ${show(name)}.\nThe inner capture shares the outer one's device.`,
      );
    if (inputIn(options) !== "")
      throw argumentError(
        `attempted multiple captures on device ${show(name)} with input. Only the outermost capture can give input.`,
      );
    return yield* recording(original, fun);
  }
  if (!original && name !== STANDARD_ERROR && name !== atom("user"))
    throw runtimeError(`could not find IO device registered at ${show(name)}`);
  const device = yield* openDevice(options, FALSE);
  standIns.set(device, encodingIn(options));
  if (original) unregister(original);
  register(name, device);
  return yield* withCleanup(recording(device, fun), () => {
    device.terminate(NORMAL);
    if (original?.alive) register(name, original);
  });
}

function withIo(device: Atom | Process, options: Term, fun: Term): Task<Tuple> {
  if (device instanceof Process) return captureLeader(device, options, fun);
  return device === STANDARD_IO
    ? captureLeader(currentProcess(), options, fun)
    : captureName(device, options, fun);
}

const inputOrOptions = is.either(is.binary, is.list);

for (const [name, gives, pick] of [
  ["with_io", "`{result, output}`", (both: Tuple): Term => both],
  ["capture_io", "what it printed", (both: Tuple): Term => both.items[1]],
] as const) {
  const capture = function* (device: Atom | Process, options: Term, fun: Term): Task {
    return pick(yield* withIo(device, options, fun));
  };
  def(
    `${name}(device_pid_input_or_options \\\\ :stdio, fun)`,
    [is.optional(is.either(isDevice, inputOrOptions), STDIO), is.fun(0)],
    `Runs the function, and gives ${gives}. A string is its input; \`:stderr\` captures that device.`,
    (given, fun) =>
      given instanceof Atom || given instanceof Process
        ? capture(given, EMPTY, fun)
        : capture(STANDARD_IO, given, fun),
  );
  def(
    `${name}(device_or_pid, input_or_options, fun)`,
    [isDevice, inputOrOptions, is.fun(0)],
    `Like \`${name}/2\`, with both a device and its input.`,
    capture,
  );
}
