// What the command line calls before and after a script.

import { Raised, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, atom, tagged } from "../../term";
import { describeFailure } from "../exceptions";
import { writeError } from "../io/output";
import { attempt } from "../support/attempt";
import { script } from "./exiting";

const { def } = library("Playground.Script", "");

def("start()", [], "", () => {
  script().willExit = true;
  return OK;
});

/** Calls the exit hooks, the latest first, and gives the exit status. A hook sets it with `exit({:shutdown, status})`. */
def("finish(status)", [is.count], "", function* (given) {
  const { exitHooks } = script();
  let status = given;
  while (exitHooks.length > 0) {
    const outcome = yield* attempt(() => call(exitHooks.pop()!, status));
    if (!(outcome instanceof Raised)) continue;
    const asked = outcome.kind === "exit" ? tagged(outcome.reason, atom("shutdown"), 2)?.[0] : undefined;
    status = typeof asked === "number" ? asked : 1;
    if (asked === status) continue;
    const { kind, message } = yield* describeFailure(outcome);
    writeError(`** (${kind}) ${message}\n`);
  }
  return status;
});
