// ExUnit's configuration, which is the environment of the application `:ex_unit`.

import { perWorld } from "../../runtime";
import {
  EMPTY,
  FALSE,
  INFINITY,
  NIL,
  TRUE,
  type Term,
  TermMap,
  alias,
  atom,
  atomMap,
  list,
  isBinary,
  binary,
  textOf,
} from "../../term";
import { configure, environmentOf } from "../support/configuration";
import { SCHEDULERS } from "../support/facts";

const APPLICATION = atom("ex_unit");
export const CLI_FORMATTER = alias("ExUnit.CLIFormatter");

const DEFAULTS = atomMap({
  after_suite: EMPTY,
  assert_receive_timeout: 100,
  autorun: TRUE,
  capture_log: FALSE,
  colors: EMPTY,
  dry_run: FALSE,
  exclude: EMPTY,
  exit_status: 2,
  formatters: list([CLI_FORMATTER]),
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

export const settings = (): TermMap =>
  environmentOf(APPLICATION)
    .entries()
    .reduce((all, [key, value]) => all.put(key, value), DEFAULTS);

export const setting = (name: string): Term =>
  environmentOf(APPLICATION).get(atom(name)) ?? DEFAULTS.get(atom(name)) ?? NIL;

export const changeSetting = (name: string, value: Term): Term => configure(APPLICATION, atom(name), value);

export const pluralRules = (): TermMap => {
  const rules = setting("plural_rules");
  return rules instanceof TermMap ? rules : TermMap.empty;
};

export function plural(word: string): string {
  const rule = pluralRules().get(binary(word)) ?? NIL;
  return isBinary(rule) ? textOf(rule) : `${word}s`;
}

/** When `ExUnit.start/1` was first called, by `performance.now`. */
export const session = perWorld(() => ({ startedAt: undefined as number | undefined }));
