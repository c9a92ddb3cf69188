// ExUnit's configuration, which is the environment of the application `:ex_unit`.

import { show } from "../../print";
import { notAvailable, perWorld } from "../../runtime";
import {
  EMPTY,
  FALSE,
  INFINITY,
  NIL,
  TRUE,
  type Term,
  type TermMap,
  alias,
  atom,
  atomMap,
  equals,
  list,
  listItems,
} from "../../term";
import { configuration, environmentOf } from "../system/configuration";
import { SCHEDULERS } from "../system/facts";

const APPLICATION = atom("ex_unit");
const FORMATTER = alias("ExUnit.CLIFormatter");

const DEFAULTS = atomMap({
  after_suite: EMPTY,
  assert_receive_timeout: 100,
  autorun: TRUE,
  capture_log: FALSE,
  colors: EMPTY,
  exclude: EMPTY,
  exit_status: 2,
  formatters: list([FORMATTER]),
  include: EMPTY,
  max_cases: SCHEDULERS * 2,
  max_failures: INFINITY,
  rand_algorithm: atom("exsss"),
  refute_receive_timeout: 100,
  repeat_until_failure: 0,
  // Not random, so that a shared notebook prints the same for everyone.
  seed: 0,
  slowest: 0,
  slowest_modules: 0,
  stacktrace_depth: 20,
  timeout: 60_000,
  trace: FALSE,
});

const FIXED = new Set(
  ["repeat_until_failure", "slowest", "slowest_modules", "only_test_ids", "failures_manifest_path"].map(atom),
);

export const settings = (): TermMap =>
  environmentOf(APPLICATION)
    .entries()
    .reduce((all, [key, value]) => all.put(key, value), DEFAULTS);

export const setting = (name: string): Term =>
  environmentOf(APPLICATION).get(atom(name)) ?? DEFAULTS.get(atom(name)) ?? NIL;

export function configure(name: string, value: Term): void {
  const key = atom(name);
  if (FIXED.has(key) && !equals(value, DEFAULTS.get(key) ?? NIL))
    throw notAvailable(`ExUnit's option ${show(key)}`);
  if (name === "formatters" && listItems(value)?.some((each) => each !== FORMATTER))
    throw notAvailable("a custom ExUnit formatter");
  configuration().set(APPLICATION, environmentOf(APPLICATION).put(key, value));
}

/** When `ExUnit.start/1` was first called, by `performance.now`. */
export const session = perWorld(() => ({ startedAt: undefined as number | undefined }));
