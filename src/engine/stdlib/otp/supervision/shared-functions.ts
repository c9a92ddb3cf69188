// The functions that the supervisor modules have alike.

import { macrosOf, quoteIn } from "../../../expand";
import { type Library, NORMAL } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Atom,
  INFINITY,
  type Term,
  TermMap,
  aliasName,
  atom,
  atomMap,
  keyword,
  keywordEntries,
  keywordGet,
  list,
  tuple,
} from "../../../term";
import { isTimeout } from "../../signals/arguments";
import { declareCallbacks } from "../../support/callbacks";
import { callServer, stopServer } from "../server/client";
import { registryOf } from "../server/names";
import { childSpecDefinition } from "../using";

const SUPERVISOR = atom("supervisor");

const idFor = (name: Term): Term => registryOf(name)?.[1] ?? name;

/** The specification of a supervisor that is started from options, and goes by its `:name`. */
export const supervisorSpec = ({ module }: Library, options: Term): Term =>
  atomMap({
    id: idFor(keywordGet(options, "name") ?? module.name),
    start: tuple(module.name, atom("start_link"), list([options])),
    type: SUPERVISOR,
  });

export function declareSupervisorFunctions({ def }: Library): void {
  def(
    "which_children(supervisor)",
    [is.term],
    "The children, each as `{id, pid, type, modules}`.",
    (supervisor) => callServer(supervisor, atom("which_children")),
  );
  def(
    "count_children(supervisor)",
    [is.term],
    "How many children there are, by kind.",
    function* (supervisor) {
      return TermMap.from(keywordEntries(yield* callServer(supervisor, atom("count_children"))) ?? []);
    },
  );
  def(
    "stop(supervisor, reason \\\\ :normal, timeout \\\\ :infinity)",
    [is.term, is.optional(is.term, NORMAL), is.optional(isTimeout, INFINITY)],
    "Ends the children and then the supervisor, and waits for that.",
    stopServer,
  );
}

export function declareSupervisorBehaviour(declared: Library, imports: readonly Atom[] = []): void {
  const { module } = declared;
  const quote = quoteIn(aliasName(module.name));
  declareSupervisorFunctions(declared);
  declareCallbacks(module, "init/1");
  macrosOf(declared)(
    "__using__(opts)",
    [is.term],
    "",
    (_env, options) => quote`
    ${imports.map((name) => quote`import ${name}`)}
    @behaviour ${module.name}
    ${childSpecDefinition(module, options, keyword({ type: SUPERVISOR }))}`,
  );
}
