// What a run prints, and its counts.

import { counted, inspect, show, styleSequence } from "../../print";
import { Raised, type Task, currentWorld, exceptionOf, stacktraceOf } from "../../runtime";
import {
  EMPTY,
  TermMap,
  type Tuple,
  alias,
  atomMap,
  bool,
  field,
  isTruthy,
  keywordGet,
  list,
  listItems,
  structName,
  tuple,
} from "../../term";
import { describeFailure, formatBanner, formatStacktraceEntry } from "../exceptions";
import { writeOutput } from "../io/output";
import { EXIT } from "../processes/signals";
import { type Paint, formatAssertion, hang } from "./assertion-error";
import { filtersOf } from "./filters";
import type { Problem } from "./isolation";
import { setting } from "./settings";
import type { Suite, Test } from "./suite";

export type Verdict =
  | { readonly status: "passed" | "skipped" | "excluded" | "invalid" }
  | { readonly status: "failed"; readonly problem: Problem; readonly logs?: string };

const MARGIN = 5;
const NEW_LINE = hang("\n", MARGIN);

const MARKS = { passed: ["green", "."], skipped: ["yellow", "*"], invalid: ["yellow", "?"] } as const;

function seconds(milliseconds: number): string {
  const hundredths = Math.floor(milliseconds / 10);
  return hundredths < 10 ? `0.0${hundredths}` : (Math.floor(hundredths / 10) / 10).toFixed(1);
}

export class Report {
  private readonly tally = { passed: 0, failed: 0, skipped: 0, excluded: 0, invalid: 0 };
  private readonly types = new Map<string, number>();
  private readonly traces = isTruthy(setting("trace"));
  private readonly hasColours = isTruthy(
    keywordGet(setting("colors"), "enabled") ?? bool(currentWorld().host.drawsColors ?? false),
  );
  private suite!: Suite;
  private parameters = TermMap.empty;
  private passedBeforeSuite = 0;
  private testStart = 0;

  private readonly paint: Paint = (colour, text) =>
    this.hasColours ? `${styleSequence(colour)}${text}${styleSequence("reset")}` : text;

  /** Whether `:max_failures` is reached. */
  get hasGivenUp(): boolean {
    const most = setting("max_failures");
    return typeof most === "number" && this.tally.failed + this.tally.invalid >= most;
  }

  private get total(): number {
    return Object.values(this.tally).reduce((sum, count) => sum + count);
  }

  counts(): TermMap {
    const { failed, invalid, skipped, excluded } = this.tally;
    return atomMap({ total: this.total, failures: failed + invalid, skipped, excluded });
  }

  *started(): Task<void> {
    let text = `Running ExUnit with seed: ${show(setting("seed"))}, max_cases: ${this.traces ? 1 : show(setting("max_cases"))}\n`;
    for (const [name, verb] of [
      ["exclude", "Excluding"],
      ["include", "Including"],
    ] as const)
      if (filtersOf(name).length > 0) text += `${verb} tags: ${yield* inspect(list(filtersOf(name)))}\n`;
    yield* this.write(`${text}\n`);
  }

  *suiteStarted(suite: Suite, parameters: TermMap): Task<void> {
    [this.suite, this.parameters, this.passedBeforeSuite] = [suite, parameters, this.tally.passed];
    if (this.traces) yield* this.write(`\n${show(suite.module)} [${suite.file}]\n`);
  }

  testStarted(): void {
    this.testStart = performance.now();
  }

  *testFinished(test: Test, verdict: Verdict): Task<void> {
    const { status } = verdict;
    this.tally[status]++;
    this.types.set(test.type, (this.types.get(test.type) ?? 0) + 1);
    if (this.traces) {
      const hasRun = status === "passed" || status === "failed";
      const line = `  * ${test.name.name} (${hasRun ? `${(performance.now() - this.testStart).toFixed(2)}ms` : status}) [L#${test.line}]`;
      yield* this.write(`${this.paint(hasRun ? (status === "passed" ? "green" : "red") : "yellow", line)}\n`);
    } else if (status !== "failed" && status !== "excluded")
      yield* this.write(this.paint(MARKS[status][0], MARKS[status][1]));
    if (verdict.status !== "failed") return;

    const parameters = this.parameters.size > 0 ? [`Parameters: ${yield* inspect(this.parameters)}`] : [];
    // A test without a body fails nowhere in particular.
    const trace = field(test.tags, "not_implemented") ? [] : yield* this.trace(verdict.problem, test);
    yield* this.failure([
      `${test.name.name} (${show(this.suite.module)})`,
      ...parameters,
      test.location,
      yield* this.explain(verdict.problem),
      ...trace,
    ]);
    if (verdict.logs)
      yield* this.write(
        `${hang(`${" ".repeat(MARGIN)}The following output was logged:\n${verdict.logs}`, MARGIN)}\n`,
      );
  }

  /** If it is the cleaning up that failed, the tests that had passed count as failed. */
  *suiteFailed(problem: Problem, { afterTests }: { afterTests: boolean }): Task<void> {
    if (afterTests) {
      this.tally.failed += this.tally.passed - this.passedBeforeSuite;
      this.tally.passed = this.passedBeforeSuite;
    }
    const heading = `${show(this.suite.module)}: failure on setup_all callback, all tests have been invalidated`;
    yield* this.failure([heading, yield* this.explain(problem), ...(yield* this.trace(problem))]);
  }

  *finished({ load, async, sync }: { load?: number; async: number; sync: number }): Task<void> {
    const { failed, excluded, invalid, skipped } = this.tally;
    const isAllExcluded = excluded > 0 && excluded === this.total;
    if (this.hasGivenUp) yield* this.write(this.paint("red", "--max-failures reached, aborting test suite"));
    if (isAllExcluded) yield* this.write(`${this.paint("yellow", "All tests have been excluded.")}\n`);
    const times = `${load === undefined ? "" : `${seconds(load)}s on load, `}${seconds(async)}s async, ${seconds(sync)}s sync`;
    const summary = [
      ...[...this.types.keys()].sort().map((type) => counted(this.types.get(type)!, type)),
      counted(failed, "failure"),
      ...Object.entries({ excluded, invalid, skipped }).flatMap(([name, count]) =>
        count > 0 ? `${count} ${name}` : [],
      ),
    ].join(", ");
    const colour = failed > 0 ? "red" : invalid > 0 || isAllExcluded ? "yellow" : "green";
    yield* this.write(
      `\nFinished in ${seconds((load ?? 0) + async + sync)} seconds (${times})\n${this.paint(colour, summary)}\n`,
    );
  }

  private *write(text: string): Task<void> {
    if (setting("formatters") !== EMPTY) yield* writeOutput(text);
  }

  private failure(lines: readonly string[]): Task<void> {
    return this.write(
      `${this.traces ? "\n" : "\n\n"}${String(this.tally.failed).padStart(3)}) ${lines.join(NEW_LINE)}\n\n`,
    );
  }

  private *explain(problem: Problem): Task<string> {
    const { paint } = this;
    if (!(problem instanceof Raised))
      return paint("red", hang(yield* formatBanner(tuple(EXIT, problem.process), problem.reason), MARGIN));
    if (problem.kind === "error" && structName(problem.reason) === alias("ExUnit.AssertionError"))
      return yield* formatAssertion(exceptionOf(problem), { margin: MARGIN, width: 80, paint });
    const { kind, message } = yield* describeFailure(problem);
    return paint("red", `** (${kind}) ${message}`.replace(/\n(?=.)/g, NEW_LINE));
  }

  private *trace(problem: Problem, test?: Test): Task<string[]> {
    if (!(problem instanceof Raised) || problem.site === 0) return [];
    const entries = [];
    for (const entry of (listItems(stacktraceOf(problem)) ?? []) as Tuple[]) {
      const text = yield* formatStacktraceEntry(entry);
      entries.push(`  ${entry.items[1] === test?.name ? `${text.split(": ")[0]}: (test)` : text}`);
    }
    return [this.paint("cyan", "stacktrace:"), ...entries];
  }
}
