// What a run prints by default. It hears the same events as a user's formatter.

import { show, styleSequence } from "../../print";
import { type Task, currentWorld } from "../../runtime";
import {
  Atom,
  type Binary,
  EMPTY,
  NIL,
  type Term,
  TermMap,
  type Tuple,
  atom,
  bool,
  field,
  isBinary,
  isTruthy,
  keywordGet,
  listItems,
  oneOrMany,
  textOf,
} from "../../term";
import { writeOutput } from "../io/output";
import { type Piece, hang } from "./assertion-error";
import {
  filtersText,
  locationOf,
  moduleFailureText,
  relativePath,
  seconds,
  testFailureText,
  timesText,
  titleOf,
} from "./failure-text";
import { type Tally, statusOf } from "./tally";

const WIDTH = 80;

const COLOURS: Readonly<Record<string, string>> = {
  success: "green",
  invalid: "yellow",
  skipped: "yellow",
  failure: "red",
  error_info: "red",
  extra_info: "cyan",
};

const LOOKS = {
  passed: { role: "success", mark: "." },
  failed: { role: "failure", mark: "" },
  skipped: { role: "skipped", mark: "*" },
  excluded: { role: "skipped", mark: "" },
  invalid: { role: "invalid", mark: "?" },
};

const failuresOf = (record: Term): Term[] => listItems((field(record, "state") as Tuple).items[1])!;

const timeOf = (test: Term): number => Number(field(test, "time"));

function milliseconds(microseconds: number): string {
  const hundredths = Math.floor(microseconds / 10);
  return `${hundredths < 10 ? `0.0${hundredths}` : (Math.floor(hundredths / 10) / 10).toFixed(1)}ms`;
}

export class Report {
  private readonly finishedTests: Term[] = [];

  /** The runner keeps `tally` up to date. */
  constructor(
    private readonly options: Term,
    private readonly tally: Tally,
  ) {}

  *hear(event: string, subject: Term): Task<void> {
    if (event === "suite_started") yield* this.started();
    else if (event === "module_started" && this.isOn("trace"))
      yield* writeOutput(
        `\n${show(field(subject, "name")!)} [${yield* relativePath(field(subject, "file")!)}]\n`,
      );
    else if (event === "test_finished") yield* this.testFinished(subject as TermMap);
    else if (event === "module_finished") yield* this.moduleFinished(subject as TermMap);
    else if (event === "max_failures_reached")
      yield* writeOutput(this.paint("failure", "--max-failures reached, aborting test suite"));
    else if (event === "suite_finished") yield* this.finished(subject as TermMap);
  }

  private option(name: string): Term {
    return keywordGet(this.options, name) ?? NIL;
  }

  private isOn(name: string): boolean {
    return isTruthy(this.option(name));
  }

  private paint(role: string, text: string): string {
    const colours = this.option("colors");
    const style = keywordGet(colours, role) ?? (role in COLOURS ? atom(COLOURS[role]) : undefined);
    if (!style || !isTruthy(keywordGet(colours, "enabled") ?? bool(currentWorld().host.drawsColors ?? false)))
      return text;
    const start = oneOrMany(style).map((part) =>
      part instanceof Atom ? styleSequence(part.name) : (part as Binary),
    );
    return `${start.join("")}${text}${styleSequence("reset")}`;
  }

  private *started(): Task<void> {
    const repeats = this.option("repeat_until_failure") !== 0;
    const facts = ["seed", "max_cases", ...(repeats ? ["remaining_runs"] : [])];
    let text = `Running ExUnit with ${facts.map((name) => `${name}: ${show(this.option(name))}`).join(", ")}\n`;
    for (const type of ["exclude", "include"] as const)
      if (this.option(type) !== EMPTY) text += `${yield* filtersText(this.option(type), type)}\n`;
    yield* writeOutput(`${text}\n${this.isOn("dry_run") ? "Tests that would be executed:\n" : ""}`);
  }

  private *testFinished(test: TermMap): Task<void> {
    const status = statusOf(test);
    const { role, mark } = LOOKS[status];
    const hasRun = status === "passed" || status === "failed";
    if (hasRun) this.finishedTests.push(test);
    if (this.isOn("trace")) {
      const line = show(field(field(test, "tags")!, "line")!);
      const text = `  * ${yield* titleOf(test)} (${hasRun ? milliseconds(timeOf(test)) : status}) [L#${line}]`;
      yield* writeOutput(`${this.paint(role, text)}\n`);
    } else if (mark) yield* writeOutput(this.paint(role, mark));
    if (status !== "failed") return;
    yield* this.entry(yield* testFailureText(test, failuresOf(test), this.tally.count("failed"), WIDTH));
    const logs = field(test, "logs")!;
    if (isBinary(logs) && logs !== "")
      yield* writeOutput(`${hang(`     The following output was logged:\n${textOf(logs)}`, 5)}\n`);
  }

  private *moduleFinished(module: TermMap): Task<void> {
    if (this.isOn("dry_run"))
      for (const test of listItems(field(module, "tests")!)!)
        yield* writeOutput(`${yield* locationOf(test)}\n`);
    if (statusOf(module) === "failed")
      yield* this.entry(
        yield* moduleFailureText(module, failuresOf(module), this.tally.count("failed"), WIDTH),
      );
  }

  private entry(pieces: readonly Piece[]): Task<void> {
    const text = pieces.map((piece) =>
      typeof piece === "string" ? piece : this.paint(piece.role, piece.text),
    );
    return writeOutput(`${this.isOn("trace") ? "\n" : "\n\n"}${text.join("")}\n`);
  }

  /** A heading, and a line for each of the groups of tests that took longest. */
  private *slowest(
    option: string,
    groups: Term[][],
    run: number,
    lineFor: (test: Term, time: string) => Task<string>,
  ): Task<string> {
    const count = Number(this.option(option));
    if (count === 0) return "";
    const sum = (tests: Term[]): number => tests.reduce((total: number, test) => total + timeOf(test), 0);
    const top = groups.toSorted((a, b) => sum(b) - sum(a)).slice(0, count);
    const time = sum(top.flat());
    let text = `\nTop ${count} slowest (${seconds(time)}s), ${((100 * time) / (run || 1)).toFixed(1)}% of total time:\n\n`;
    for (const tests of top) text += yield* lineFor(tests[0], milliseconds(sum(tests)));
    return `${text}\n`;
  }

  private *finished(times: TermMap): Task<void> {
    const { tally, finishedTests } = this;
    const isAllExcluded = tally.total > 0 && tally.count("excluded") === tally.total;
    let text = isAllExcluded ? `${this.paint("invalid", "All tests have been excluded.")}\n` : "";
    text += `\n${timesText(times)}\n`;
    const run = Number(field(times, "run"));
    const moduleOf = (test: Term): Term => field(test, "module")!;
    const singly = finishedTests.map((test) => [test]);
    text += yield* this.slowest("slowest", singly, run, function* (test, time) {
      return `  * ${yield* titleOf(test)} (${show(moduleOf(test))}) (${time}) [${yield* locationOf(test)}]\n`;
    });
    const byModule = [...new Set(finishedTests.map(moduleOf))].map((module) =>
      finishedTests.filter((test) => moduleOf(test) === module),
    );
    text += yield* this.slowest("slowest_modules", byModule, run, function* (test, time) {
      return `${show(moduleOf(test))} (${time})\n [${yield* relativePath(field(field(test, "tags")!, "file")!)}]\n`;
    });
    const others = (["invalid", "skipped", "excluded"] as const).flatMap((status) =>
      tally.count(status) > 0 ? `${tally.count(status)} ${status}` : [],
    );
    const result = `\nResult: ${[tally.passedText(), ...others].join(", ")}`;
    text +=
      tally.count("failed") > 0
        ? `${result}\n${this.paint("failure", `Failed: ${tally.failedText()}`)}`
        : this.paint(tally.failures > 0 || isAllExcluded ? "invalid" : "success", result);
    yield* writeOutput(`${text}\n`);
  }
}
