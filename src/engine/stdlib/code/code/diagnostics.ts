// Collecting warnings as data.

import { warningListeners } from "../../../expand";
import { type Site, type Task, call, currentProcess, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, NIL, type Term, atom, atomMap, binary, keywordFlag, list, tuple } from "../../../term";

function diagnostic(message: string, site: Site | undefined): Term {
  const file = site ? binary(site.file) : NIL;
  return atomMap({
    severity: atom("warning"),
    message: binary(message),
    file,
    source: file,
    position: site?.line ?? 0,
    span: NIL,
    stacktrace: EMPTY,
  });
}

library("Code").def(
  "with_diagnostics(opts \\\\ [], fun)",
  [is.options, is.fun(0)],
  "Runs a function, and gives `{result, warnings}` where the warnings would have been shown.",
  function* (options, fun): Task {
    const self = currentProcess();
    const outer = warningListeners.get(self);
    const { stack } = self;
    const collected: Term[] = [];
    warningListeners.set(self, (message, site) => {
      // After a Stop the process has moved on without running the clean-up below.
      if (self.stack !== stack) return true;
      collected.push(diagnostic(message, site));
      return keywordFlag(options, "log");
    });
    try {
      const result = yield call(fun);
      return tuple(result, list(collected));
    } finally {
      if (outer) warningListeners.set(self, outer);
      else warningListeners.delete(self);
    }
  },
);
