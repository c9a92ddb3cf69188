// `Benchee.run/2`, for run times only. They are this engine's, and a note says so.

import { show } from "../../../print";
import { type Task, argumentError, call, limitReached, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  Fun,
  NIL,
  type Term,
  alias,
  atom,
  binary,
  isTruthy,
  keywordFlag,
  keywordGet,
  listItems,
  textOf,
  toDouble,
  tupleItems,
} from "../../../term";
import { toBinary } from "../../binaries/chardata";
import { toArray } from "../../collections/walking";
import { showNote } from "../../io/drawing";
import { writeOutput } from "../../io/output";
import { matchPair } from "../../support/matching";
import { installable } from "../installable";
import { measure } from "./measure";
import { showResults } from "./showing";
import { statisticsOf } from "./statistics";
import { STRUCTS, type Scenario, suiteTerm } from "./suite";

const { def, module } = installable("Benchee", "Compares how long functions take in the playground.");

const NO_INPUT = atom("__no_input");
const CONSOLE = alias("Benchee.Formatters.Console");

function secondsIn(options: Term, key: string, fallback: number): number {
  const given = keywordGet(options, key) ?? fallback;
  const seconds = is.number.accept(given);
  if (seconds !== undefined && toDouble(seconds) >= 0) return toDouble(seconds);
  throw argumentError(`Benchee's option :${key} must be a number of seconds, got: ${show(given)}`);
}

function refuseUnsupported(options: Term): void {
  for (const key of ["profile_after", "save", "load"])
    if (keywordFlag(options, key)) throw notAvailable(`Benchee's option :${key}`);
  if ((keywordGet(options, "parallel") ?? 1) !== 1)
    throw notAvailable("Benchee's option :parallel", "One thread runs every process here.");
}

/** The options of the formatter that prints, unless it is turned off. */
function consoleOptions(options: Term): Term | undefined {
  const formatters = listItems(keywordGet(options, "formatters") ?? NIL) ?? [CONSOLE];
  const pairs = formatters.map((formatter) => tupleItems(formatter, 2) ?? [formatter, EMPTY]);
  const other = pairs.find(([name]) => name !== CONSOLE);
  if (other) throw notAvailable(`Benchee's formatter ${show(other[0])}`);
  return pairs[0]?.[1];
}

function* named(pairs: Term): Task<[name: string, value: Term][]> {
  const entries: [string, Term][] = [];
  for (const pair of yield* toArray(pairs)) {
    const [name, value] = matchPair(pair);
    entries.push([textOf(yield* toBinary(name)), value]);
  }
  return entries;
}

interface Timing {
  readonly warmup: number;
  readonly time: number;
}

/** `given` is a function, or one with hooks of its own, which run inside those of the suite. */
function* runScenario(given: Term, input: Term, options: Term, { warmup, time }: Timing): Task<number[]> {
  const [fun, own] = tupleItems(given, 2) ?? [given, EMPTY];
  if (!(fun instanceof Fun) || fun.arity > 1)
    throw argumentError(`a Benchee job must be a function of no or one argument, got: ${show(fun)}`);
  const hooks = (key: string): Term[] => [options, own].flatMap((source) => keywordGet(source, key) ?? []);
  for (const hook of hooks("before_scenario")) input = yield call(hook, input);
  const job = { fun, input, beforeEach: hooks("before_each"), afterEach: hooks("after_each").reverse() };
  if (fun.arity === 1 && input === NO_INPUT && job.beforeEach.length === 0)
    throw argumentError("a Benchee job that takes an argument needs the option :inputs");
  if (warmup > 0) yield* measure(job, warmup);
  const samples = time > 0 ? yield* measure(job, time) : [];
  for (const hook of hooks("after_scenario").reverse()) yield call(hook, input);
  return samples;
}

function caveat(options: Term): string {
  const unmeasured = ["memory_time", "reduction_time"].filter((key) => secondsIn(options, key, 0) > 0);
  const times = "These are the playground's times. On the BEAM they differ, and so may their order.";
  if (unmeasured.length === 0) return times;
  const names = unmeasured.map((key) => `:${key}`).join(" and ");
  return `${times} Only time is measured here, so ${names} ${unmeasured.length > 1 ? "are" : "is"} left out.`;
}

def(
  "run(jobs, config \\\\ [])",
  [is.either(is.guardedMap, is.list), is.options],
  "Times each named function, and prints a comparison.",
  function* (givenJobs, options) {
    refuseUnsupported(options);
    const printing = consoleOptions(options);
    const timing = { warmup: secondsIn(options, "warmup", 0.5), time: secondsIn(options, "time", 1) };
    const jobs = yield* named(givenJobs);
    const givenInputs = keywordGet(options, "inputs") ?? NIL;
    const inputs = isTruthy(givenInputs) ? yield* named(givenInputs) : [[undefined, NO_INPUT] as const];
    const prints = (part: string): boolean => keywordFlag(keywordGet(options, "print") ?? EMPTY, part, true);
    if (prints("configuration")) yield* writeOutput(`warmup: ${timing.warmup} s\ntime: ${timing.time} s\n\n`);

    const groups: Scenario[][] = [];
    for (const [label, input] of inputs) {
      const group: Scenario[] = [];
      for (const [name, job] of jobs) {
        if (prints("benchmarking"))
          yield* writeOutput(
            `Benchmarking ${name}${label === undefined ? "" : ` with input ${label}`} ...\n`,
          );
        const samples = yield* runScenario(job, input, options, timing);
        if (samples.length === 0) continue;
        const statistics = statisticsOf(samples);
        if (statistics.average === 0)
          throw limitReached(`${name} is too fast for this clock\nGive Benchee a longer :time.`);
        group.push({ name, statistics, input, inputName: label === undefined ? NO_INPUT : binary(label) });
      }
      groups.push(group.sort((a, b) => a.statistics.average - b.statistics.average));
    }

    for (const [index, [label]] of inputs.entries())
      if (printing && groups[index].length > 0)
        yield* showResults(groups[index], label, keywordFlag(printing, "comparison", true));
    showNote(caveat(options));
    return suiteTerm(groups.flat());
  },
);

export default [module, ...STRUCTS];
