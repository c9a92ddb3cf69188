// Runs test modules, one test at a time, and tells the formatters.

import { type Task, call, callRemote, currentProcess, exit, notAvailable } from "../../runtime";
import {
  INFINITY,
  NIL,
  OK,
  TRUE,
  type Term,
  TermMap,
  type Tuple,
  atom,
  atomMap,
  binary,
  bool,
  field,
  isTruthy,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../term";
import { pairList } from "../collections/map/pairs";
import { attempt } from "../support/attempt";
import { applySetups, microsecondsSince, runTest } from "./execution";
import { type Filters, evaluateFilters, normalizeFilters } from "./filters";
import { Isolate } from "./isolation";
import { merged, moduleRecord, updated } from "./records";
import { Report } from "./report";
import { CLI_FORMATTER, setting, settings } from "./settings";
import type { Suite, Test } from "./suite";
import { Tally } from "./tally";

const isAsync = (suite: Suite): boolean => keywordFlag(suite.options!, "async");

/** Seed 0 keeps the order of definition. */
function* inRunningOrder<Item>(items: readonly Item[]): Task<readonly Item[]> {
  const seed = setting("seed");
  if (seed === 0) return items;
  const self = currentProcess();
  const { dictionary } = self;
  yield callRemote("rand", "seed", setting("rand_algorithm"), tuple(seed, seed, seed));
  const order = listItems(yield callRemote("Enum", "shuffle", list([...items.keys()])))!;
  self.dictionary = dictionary;
  return order.map((index) => items[Number(index)]);
}

class Run {
  readonly tally = new Tally();
  private report: Report | undefined;
  private readonly servers: Term[] = [];

  constructor(
    private readonly options: TermMap,
    private readonly filters: Filters,
  ) {}

  /** `loadTime` is how many milliseconds the script took to get here. */
  *all(suites: readonly Suite[], loadTime: number | undefined): Task<void> {
    const options = pairList(this.options);
    yield* this.startFormatters(options);
    yield* this.announce("suite_started", options);
    const start = performance.now();
    yield* this.suites(suites.filter(isAsync));
    const async = suites.some(isAsync) ? microsecondsSince(start) : NIL;
    yield* this.suites(suites.filter((suite) => !isAsync(suite)));
    if (this.hasGivenUp) yield* this.announce("max_failures_reached");
    const load = loadTime === undefined ? NIL : Math.round(loadTime * 1000);
    yield* this.announce("suite_finished", atomMap({ async, load, run: microsecondsSince(start) }));
    for (const server of this.servers)
      yield* attempt(() => callRemote("GenServer", "stop", server, atom("normal"), INFINITY));
  }

  private get hasGivenUp(): boolean {
    const most = setting("max_failures");
    return typeof most === "number" && this.tally.failures >= most;
  }

  private *startFormatters(options: Term): Task<void> {
    for (const formatter of listItems(setting("formatters")) ?? []) {
      if (formatter === CLI_FORMATTER) this.report = new Report(options, this.tally);
      else {
        const [status, server] = ((yield callRemote("GenServer", "start", formatter, options)) as Tuple)
          .items;
        if (status !== OK) throw exit(server);
        this.servers.push(server);
      }
    }
  }

  private *announce(event: string, subject?: Term): Task<void> {
    const message = subject ? tuple(atom(event), subject) : atom(event);
    for (const server of this.servers) yield callRemote("GenServer", "cast", server, message);
    if (this.report) yield* this.report.hear(event, subject ?? NIL);
  }

  private *finish(test: TermMap): Task<TermMap> {
    this.tally.addTest(test);
    yield* this.announce("test_finished", test);
    return test;
  }

  /** Reports a test that ends in this state without running. */
  private *passOver(test: TermMap, state: Term): Task<TermMap> {
    const record = updated(test, { state });
    yield* this.announce("test_started", record);
    return yield* this.finish(record);
  }

  private *suites(suites: readonly Suite[]): Task<void> {
    for (const suite of suites)
      for (const parameters of listItems(keywordGet(suite.options!, "parameterize") ?? NIL) ?? [
        TermMap.empty,
      ])
        if (!this.hasGivenUp) yield* this.suite(suite, parameters as TermMap);
  }

  /** The tests that the filters leave, each with its record for this run. */
  private *choose(suite: Suite, parameters: TermMap): Task<[Test, TermMap][]> {
    const [ids, records] = [setting("only_test_ids"), suite.tests.map(({ record }) => record)];
    const facts = {
      async: bool(isAsync(suite)),
      module: suite.module,
      test_group: (isAsync(suite) && keywordGet(suite.options!, "group")) || NIL,
    };
    const chosen: [Test, TermMap][] = [];
    for (const test of yield* inRunningOrder(suite.tests)) {
      if (ids !== NIL && !isTruthy(yield callRemote("Enum", "member?", ids, tuple(suite.module, test.name))))
        continue;
      const tags = updated(test.tags, { ...facts, test: test.name });
      const verdict = yield* evaluateFilters(this.filters, tags, records);
      if (verdict === OK) chosen.push([test, updated(test.record, { tags, parameters })]);
      else yield* this.passOver(test.record, verdict);
    }
    return chosen;
  }

  private *suite(suite: Suite, parameters: TermMap): Task<void> {
    const module = moduleRecord({
      file: binary(suite.file),
      name: suite.module,
      "setup_all?": bool(suite.setupsForAll.length > 0),
      parameters,
      tags: suite.tags,
      tests: list(suite.tests.map(({ record }) => record)),
    });
    yield* this.announce("module_started", module);
    const chosen = yield* this.choose(suite, parameters);
    const outcome =
      chosen.length === 0 || isTruthy(setting("dry_run"))
        ? updated(module, { tests: list(chosen.map(([, record]) => record)) })
        : yield* this.tests(suite, module, chosen);
    this.tally.addModule(outcome);
    if (!this.hasGivenUp || field(outcome, "state") !== NIL) yield* this.announce("module_finished", outcome);
  }

  /** Gives `module` with its state, and its tests with theirs. */
  private *tests(suite: Suite, module: TermMap, chosen: readonly [Test, TermMap][]): Task<TermMap> {
    const facts = atomMap({ module: suite.module, async: bool(isAsync(suite)) });
    let shared = merged(suite.tags, field(module, "parameters") as TermMap, facts);
    function* prepare(): Task<void> {
      shared = yield* applySetups(suite.setupsForAll, shared);
    }
    const isolate = new Isolate({ milliseconds: Infinity, subject: "setup_all" });
    const state = yield* isolate.perform(prepare(), { stays: true });
    const finished = [];
    for (const [test, record] of chosen) {
      if (this.hasGivenUp) break;
      if (state !== NIL)
        finished.push(yield* this.passOver(record, tuple(atom("invalid"), updated(module, { state }))));
      else {
        yield* this.announce("test_started", record);
        const isTimed = !isTruthy(field(this.options, "trace")!);
        finished.push(yield* this.finish(yield* runTest(suite, test, record, shared, isTimed)));
      }
    }
    const afterwards = yield* isolate.close();
    return updated(module, { state: state === NIL ? afterwards : state, tests: list(finished) });
  }
}

/** Gives the counts, as `ExUnit.run/1` does. */
export function* runSuites(suites: readonly Suite[], loadTime?: number): Task<TermMap> {
  if (setting("failures_manifest_path") !== NIL)
    throw notAvailable("ExUnit's option :failures_manifest_path");
  const filters = yield* normalizeFilters(setting("include"), setting("exclude"));
  const traces = isTruthy(setting("trace")) || setting("slowest") !== 0 || setting("slowest_modules") !== 0;
  const options = updated(settings(), {
    include: list(filters.include),
    exclude: list(filters.exclude),
    ...(traces && { trace: TRUE, max_cases: 1 }),
  });
  for (let remaining = Number(setting("repeat_until_failure")); ; remaining--) {
    const run = new Run(updated(options, { remaining_runs: remaining }), filters);
    yield* run.all(suites, loadTime);
    const counts = run.tally.counts();
    for (const callback of listItems(setting("after_suite")) ?? []) yield call(callback, counts);
    if (!(remaining > 0) || run.tally.failures > 0) return counts;
  }
}
