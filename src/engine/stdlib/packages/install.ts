// `Mix.install`. It fetches nothing: it records what was asked for, so that a later use can be answered truly.

import { show } from "../../print";
import { Raised, type Task, callRemote, exception } from "../../runtime";
import {
  Atom,
  EMPTY,
  FALSE,
  OK,
  type Term,
  alias,
  atom,
  binary,
  compare,
  isBinary,
  isList,
  keywordGet,
  list,
  structName,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { showNote } from "../io/drawing";
import { ELIXIR_VERSION } from "../support/facts";
import { installation, record } from "./installation";
import { isBuiltIn, isMissing } from "./known";

export const mixError = (message: string, hint?: string): Raised =>
  new Raised("error", exception("Mix.Error", { message: binary(message) }), { hint });

const OPTIONS = list(
  [
    ...["config", "config_path", "consolidate_protocols", "compilers", "elixir", "force", "lockfile"],
    ...["runtime_config", "start_applications", "stop_unused_applications", "system_env", "verbose"],
  ].map(atom),
);

const isRequirement = (term: Term): boolean => isBinary(term) || structName(term) === alias("Regex");

function nameOf(dependency: Term): string {
  if (dependency instanceof Atom) return dependency.name;
  const [name, second, third] = tupleItems(dependency, 2) ?? tupleItems(dependency, 3) ?? [];
  if (
    name instanceof Atom &&
    (third === undefined ? isRequirement(second) || isList(second) : isRequirement(second) && isList(third))
  )
    return name.name;
  throw mixError(
    `Dependency specified in the wrong format:\n\n    ${show(dependency)}\n`,
    'Write a package as :name or {:name, "~> 1.0"}. Its options follow the version, or stand in its place.',
  );
}

function* checkVersion(requirement: Term): Task<void> {
  if (!isBinary(requirement)) return;
  if ((yield callRemote("Version", "match?", binary(ELIXIR_VERSION), requirement)) === FALSE)
    throw mixError(
      `Mix.install/2 declared it supports only Elixir ${textOf(requirement)} but you're running on Elixir ${ELIXIR_VERSION}`,
    );
}

function noteOn(names: readonly string[]): string {
  const builtIn = names.filter(isBuiltIn);
  const missing = names.filter(isMissing);
  const sentences = [];
  if (builtIn.length > 0) sentences.push(`Built in: ${builtIn.join(", ")}.`);
  if (missing.length > 0)
    sentences.push(
      `Not in the playground: ${missing.join(", ")}.`,
      `Cells that do not use ${missing.length === 1 ? "it" : "them"} run as usual.`,
    );
  return sentences.join(" ");
}

export function* install(dependencies: readonly Term[], options: Term): Task {
  yield callRemote("Keyword", "validate!", options, OPTIONS);
  const option = (key: string): Term => keywordGet(options, key) ?? EMPTY;
  yield* checkVersion(option("elixir"));
  const names = [...new Set(dependencies.map(nameOf))];
  const request = tuple(list([...dependencies]), option("config"), option("system_env"));
  const earlier = installation();
  if (earlier) {
    if (compare(earlier.request, request) === 0) return OK;
    throw mixError(
      "Mix.install/2 can only be called with the same dependencies in the given VM",
      "List every package in the first Mix.install, and run that cell again.",
    );
  }
  yield callRemote("Application", "put_all_env", option("config"));
  yield callRemote("System", "put_env", option("system_env"));
  yield* record({ names, request });
  const note = noteOn(names);
  if (note) showNote(note);
  return OK;
}
