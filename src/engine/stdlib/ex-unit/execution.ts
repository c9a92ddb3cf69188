// Runs one test: its setups, its body and what must follow it.

import { inspect, show } from "../../print";
import { type Task, argumentError, callRemote, currentProcess, runtimeError } from "../../runtime";
import {
  type Binary,
  EMPTY,
  FALSE,
  NIL,
  OK,
  TRUE,
  type Term,
  TermMap,
  atom,
  binary,
  equals,
  field,
  isBinary,
  isList,
  isTruthy,
  keywordEntries,
  structName,
  tagged,
  textOf,
  tuple,
} from "../../term";
import { Isolate } from "./isolation";
import { capturingLog } from "./logs";
import { merged, updated } from "./records";
import { setting } from "./settings";
import { RESERVED_TAGS, type Setup, type Suite, type Test } from "./suite";

export function* applySetups(setups: readonly Setup[], start: TermMap): Task<TermMap> {
  let context = start;
  for (const { module, name } of setups) {
    const result = yield callRemote(module, name, context);
    const added = result === OK ? EMPTY : (tagged(result, OK, 2)?.[0] ?? result);
    const entries = added instanceof TermMap && !structName(added) ? added.entries() : keywordEntries(added);
    if (!entries)
      throw runtimeError(
        `expected ExUnit setup callback in ${show(module)} to return the atom :ok, a keyword, or a map, got ${yield* inspect(result)} instead`,
      );
    for (const [key, value] of entries) {
      if (RESERVED_TAGS.has(key) && !equals(value, context.get(key) ?? value))
        throw runtimeError(
          `ExUnit setup callback in ${show(module)} is trying to set reserved field ${show(key)} to ${yield* inspect(value)}`,
        );
      context = context.put(key, value);
    }
  }
  return context;
}

/** An empty folder that is the test's alone, for the tag `:tmp_dir`. */
function* freshFolder({ module }: Suite, { name }: Test, tag: Term): Task {
  if (tag !== TRUE && !isBinary(tag))
    throw argumentError(`expected :tmp_dir to be a boolean or a string, got: ${show(tag)}`);
  const digest = yield callRemote("erlang", "md5", binary(`${show(module)}/${name.name}`));
  const suffix = ((yield callRemote("Base", "encode16", digest)) as Binary).slice(0, 8).toLowerCase();
  const safe = (text: string): string => text.replace(/[ "#%&*+/:<>?[\\\]{|}~]/g, "-");
  const relative = `tmp/${safe(show(module))}/${safe(name.name)}-${suffix}/${isBinary(tag) ? textOf(tag) : ""}`;
  const path = yield callRemote("Path", "expand", binary(relative));
  yield callRemote("File", "rm_rf!", path);
  yield callRemote("File", "mkdir_p!", path);
  return path;
}

function* testBody(suite: Suite, test: Test, start: TermMap): Task {
  if (test.refusal) throw test.refusal;
  yield callRemote("Process", "set_label", tuple(suite.module, test.name));
  const hashes = [
    yield callRemote("erlang", "phash2", suite.module),
    yield callRemote("erlang", "phash2", test.name),
  ];
  yield callRemote("rand", "seed", setting("rand_algorithm"), tuple(...hashes, setting("seed")));
  let context = updated(start, { test_pid: currentProcess() });
  const folder = field(context, "tmp_dir") ?? FALSE;
  if (isTruthy(folder)) context = context.put(atom("tmp_dir"), yield* freshFolder(suite, test, folder));
  context = yield* applySetups([...suite.setups, ...(test.describe?.setups ?? [])], context);
  return yield callRemote(suite.module, test.name, context);
}

export const microsecondsSince = (start: number): number => Math.round((performance.now() - start) * 1000);

/** Gives the test's `record` with its state, time and logs. `shared` is the context that `setup_all` left. */
export function* runTest(
  suite: Suite,
  test: Test,
  record: TermMap,
  shared: TermMap,
  isTimed: boolean,
): Task<TermMap> {
  const context = merged(shared, field(record, "tags") as TermMap);
  const timeout = field(context, "timeout") ?? setting("timeout");
  const isolate = new Isolate({
    milliseconds: isTimed && typeof timeout === "number" ? timeout : Infinity,
    subject: "test",
  });
  let time = 0;
  function* isolated(): Task {
    const start = performance.now();
    const state = yield* isolate.perform(testBody(suite, test, context), { stays: false });
    time = microsecondsSince(start);
    const afterwards = yield* isolate.close();
    return state === NIL ? afterwards : state;
  }
  const capture = field(context, "capture_log") ?? setting("capture_log");
  const { value: state, text } = isTruthy(capture)
    ? yield* capturingLog(isList(capture) ? capture : EMPTY, isolated())
    : { value: yield* isolated(), text: binary("") };
  return updated(record, { state, time, logs: text });
}
