// Runs test modules, one test at a time.

import { inspect, show } from "../../print";
import { type Task, call, callRemote, currentProcess, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  FALSE,
  NIL,
  OK,
  type Term,
  TermMap,
  atom,
  atomMap,
  binary,
  bool,
  equals,
  field,
  isBinary,
  isList,
  isTruthy,
  keywordEntries,
  keywordFlag,
  keywordGet,
  listItems,
  structName,
  tagged,
  textOf,
  tupleItems,
} from "../../term";
import { reasonToPassOver } from "./filters";
import { Isolate, type Limit, type Problem } from "./isolation";
import { capturingLog } from "./logs";
import { Report, type Verdict } from "./report";
import { setting } from "./settings";
import { RESERVED_TAGS, type Setup, type Suite, type Test, merged } from "./suite";

const isAsync = (suite: Suite): boolean => keywordFlag(suite.options!, "async");

/** Seed 0 keeps the order of definition. */
function* inRunningOrder<Item>(items: readonly Item[]): Task<readonly Item[]> {
  const seed = setting("seed");
  if (seed === 0) return items;
  let state = yield callRemote("rand", "seed_s", atom("exsss"), seed);
  const [left, shuffled] = [[...items], [] as Item[]];
  while (left.length > 0) {
    const [position, next] = tupleItems(yield callRemote("rand", "uniform_s", left.length, state), 2)!;
    shuffled.push(left.splice(Number(position) - 1, 1)[0]);
    state = next;
  }
  return shuffled;
}

function* applySetups(setups: readonly Setup[], start: TermMap): Task<TermMap> {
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

function limitOf(tags: TermMap, subject: string): Limit {
  const timeout = field(tags, "timeout") ?? setting("timeout");
  return {
    milliseconds: typeof timeout === "number" && !isTruthy(setting("trace")) ? timeout : Infinity,
    subject,
  };
}

/** An empty folder that is the test's alone, for the tag `:tmp_dir`. */
function* freshFolder(suite: Suite, test: Test, tag: Term): Task {
  const name = `${test.name.name.replace(/[^\p{L}\p{N}_.-]/gu, "-")}-${suite.tests.indexOf(test) + 1}`;
  const path = yield callRemote(
    "Path",
    "expand",
    binary(`tmp/${show(suite.module)}/${name}/${isBinary(tag) ? textOf(tag) : ""}`),
  );
  yield callRemote("File", "rm_rf!", path);
  yield callRemote("File", "mkdir_p!", path);
  return path;
}

function* testBody(suite: Suite, test: Test, shared: TermMap): Task {
  let context = merged(shared, test.tags, atomMap({ test_pid: currentProcess() }));
  const folder = field(context, "tmp_dir") ?? FALSE;
  if (isTruthy(folder)) context = context.put(atom("tmp_dir"), yield* freshFolder(suite, test, folder));
  context = yield* applySetups([...suite.setups, ...(test.describe?.setups ?? [])], context);
  return yield callRemote(suite.module, test.name, context);
}

function* runTest(suite: Suite, test: Test, shared: TermMap): Task<Verdict> {
  let problem: Problem | undefined;
  function* isolated(): Task {
    const isolate = new Isolate(limitOf(test.tags, test.type));
    problem = yield* isolate.perform(testBody(suite, test, shared), { stays: false });
    const afterwards = yield* isolate.close();
    problem ??= afterwards;
    return NIL;
  }
  const capture = field(test.tags, "capture_log") ?? setting("capture_log");
  const logs = isTruthy(capture)
    ? (yield* capturingLog(isList(capture) ? capture : EMPTY, isolated())).text
    : void (yield* isolated());
  return problem ? { status: "failed", problem, logs } : { status: "passed" };
}

function* runSuite(suite: Suite, parameters: TermMap, report: Report): Task<void> {
  const facts = merged(parameters, atomMap({ module: suite.module, async: bool(isAsync(suite)) }));
  yield* report.suiteStarted(suite, parameters);
  const tests = [];
  for (const test of yield* inRunningOrder(suite.tests)) {
    const status = yield* reasonToPassOver(merged(test.tags, facts));
    if (status) yield* report.testFinished(test, { status });
    else tests.push(test);
  }
  if (tests.length === 0) return;

  let shared = merged(suite.tags, facts);
  function* prepare(): Task<void> {
    shared = yield* applySetups(suite.setupsForAll, shared);
  }
  const isolate = new Isolate({ milliseconds: Infinity, subject: "setup_all" });
  const problem = yield* isolate.perform(prepare(), { stays: true });
  for (const test of tests) {
    if (report.hasGivenUp) break;
    report.testStarted();
    yield* report.testFinished(test, problem ? { status: "invalid" } : yield* runTest(suite, test, shared));
  }
  const afterwards = yield* isolate.close();
  if (problem ?? afterwards) yield* report.suiteFailed((problem ?? afterwards)!, { afterTests: !problem });
}

/** Gives the counts, as `ExUnit.run/1` does. `loadTime` is how many milliseconds the script took to get here. */
export function* runSuites(suites: readonly Suite[], loadTime?: number): Task<TermMap> {
  const report = new Report();
  yield* report.started();
  const times = [];
  for (const async of [true, false]) {
    const start = performance.now();
    for (const suite of yield* inRunningOrder(suites.filter((each) => isAsync(each) === async))) {
      const variants = listItems(keywordGet(suite.options!, "parameterize") ?? NIL) ?? [TermMap.empty];
      for (const parameters of variants)
        if (!report.hasGivenUp) yield* runSuite(suite, is.map.accept(parameters)!, report);
    }
    times.push(performance.now() - start);
  }
  yield* report.finished({ load: loadTime, async: times[0], sync: times[1] });
  const counts = report.counts();
  for (const callback of listItems(setting("after_suite")) ?? []) yield call(callback, counts);
  return counts;
}
