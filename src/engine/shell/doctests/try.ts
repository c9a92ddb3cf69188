// Runs one example in a fresh process. What it prints is dropped, and what it starts or defines ends with it.

import { type Snapshot, evaluate, initialEnv } from "../../expand";
import { show } from "../../print";
import {
  type Raised,
  type Task,
  type World,
  currentProcess,
  exceptionOf,
  exit,
  run,
  toRaised,
} from "../../runtime";
import { NO_VALUE } from "../../stdlib/ex-unit/assertion-error";
import { stepCode } from "../../stdlib/ex-unit/example-code";
import type { Step } from "../../stdlib/ex-unit/examples";
import "../../stdlib/ex-unit/ExUnit.DocTest.lazy";
import { EMPTY, NIL, alias, atom, field, isBinary, structName, textOf } from "../../term";
import { aside } from "../aside";
import { display } from "../cell";
import { describeSafely } from "../failure";
import { bannerFor } from "../trial/checks";
import type { CheckResult, Mismatch } from "../protocol";
import type { FoundExample } from "./find";

const SECONDS = 5;

type Ending = Raised | "timeout" | "stopped";

const failed = (mismatch: Mismatch): CheckResult => ({ status: "failed", ...mismatch });

const expectedOf = ({ expected }: Step): string | undefined => expected.join("\n").trimEnd() || undefined;

function* raisedIn(step: Step, error: Raised, cellId: string): Task<Mismatch> {
  const { place } = yield* describeSafely(error);
  const where = place && (place.cellId === cellId ? "" : `cell ${place.cellNumber}, `);
  return {
    expected: expectedOf(step),
    actual: yield* bannerFor(error),
    message: place && `It arose in ${where}line ${place.line}.`,
  };
}

function* mismatchOf(step: Step, error: Raised, cellId: string): Task<Mismatch> {
  const exception = error.kind === "error" ? exceptionOf(error) : NIL;
  if (structName(exception) !== alias("ExUnit.AssertionError")) return yield* raisedIn(step, error, cellId);
  const [left, right, message, doctest] = ["left", "right", "message", "doctest"].map(
    (key) => field(exception, key) ?? NO_VALUE,
  );
  const text = isBinary(message) ? textOf(message).trim() : show(message);
  if (doctest !== NO_VALUE && left !== NO_VALUE)
    return { expected: yield* display(right), actual: yield* display(left) };
  if (text.startsWith("match (=) failed"))
    return { actual: yield* display(right), message: "That does not match the pattern." };
  return { message: text.replace(/^Doctest failed: (.)/, (_, first: string) => first.toUpperCase()) };
}

/** Adds to `results` until a step fails. */
function* trySteps({ module, steps }: FoundExample, cellId: string, results: CheckResult[]): Task {
  const fresh = initialEnv("iex");
  const requires = new Set([...fresh.requires, module.name, alias("ExUnit.DocTest")]);
  let snapshot: Snapshot = { env: { ...fresh, requires }, values: new Map() };
  for (const step of steps) {
    try {
      ({ snapshot } = yield* evaluate(yield* stepCode(step, EMPTY, snapshot.env), snapshot));
      results.push({ status: "passed" });
    } catch (thrown) {
      results.push(failed(yield* mismatchOf(step, toRaised(thrown), cellId)));
      break;
    }
  }
  return NIL;
}

/** The results of the steps that were started. */
export async function tryExample(
  world: World,
  cellId: string,
  example: FoundExample,
  ended: AbortSignal,
): Promise<CheckResult[]> {
  if (example.misplaced !== undefined)
    return [
      failed({
        message: `Each line of an example starts in the column of its iex>, but this one does not: ${example.misplaced}`,
      }),
    ];
  if (ended.aborted) return [{ status: "stopped" }];

  // No cell has this id, so none shows the output.
  const owner = `${cellId} doctest`;
  const results: CheckResult[] = [];
  const process = world.spawn({ cellId: owner, groupLeader: undefined }, () =>
    run(trySteps(example, cellId, results)),
  );
  let end!: (cause: Ending) => void;
  const ending = new Promise<Ending>((resolve) => (end = resolve));
  // The example could take the exit of a process that met one of the playground's own errors for an answer.
  const onFatalError = (error: Raised): void => {
    if ((currentProcess()?.cellId ?? owner) === owner) end(error);
  };
  world.scheduler.fatalErrorWatchers.add(onFatalError);
  process.watchers.set(end, (reason) => end(exit(reason)));
  ended.addEventListener("abort", () => end("stopped"));
  const timer = setTimeout(end, SECONDS * 1000, "timeout");

  const cause = await ending;
  clearTimeout(timer);
  world.scheduler.fatalErrorWatchers.delete(onFatalError);
  for (const each of [...world.processes]) if (each.cellId === owner) each.terminate(atom("shutdown"));
  world.linker.dropModulesOf(owner, () => true);

  const step = example.steps[results.length];
  if (!step || results.at(-1)?.status === "failed") return results;
  if (cause === "stopped") return [...results, { status: "stopped" }];
  const mismatch =
    cause === "timeout"
      ? { expected: expectedOf(step), message: `It gave no value within ${SECONDS} seconds.` }
      : await aside(world, raisedIn(step, cause, cellId));
  return [...results, failed(mismatch)];
}
