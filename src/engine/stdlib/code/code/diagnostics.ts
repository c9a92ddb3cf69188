// Warnings and compile errors as data.

import { listening } from "../../../expand";
import { type Diagnostic, type Task, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  NIL,
  OK,
  type Term,
  atom,
  atomMap,
  binary,
  field,
  keywordFlag,
  list,
  textOf,
  isBinary,
  tuple,
  tupleItems,
} from "../../../term";
import { diagnosticTrace, formatDiagnostic } from "../../exceptions/diagnostics";
import { writeError } from "../../io/output";
import { calling } from "../../support/attempt";

const { def } = library("Code");

function diagnosticMap(diagnostic: Diagnostic): Term {
  const { severity, message, site, endColumn } = diagnostic;
  const file = site ? binary(site.file) : NIL;
  return atomMap({
    severity: atom(severity),
    message: binary(message),
    file,
    source: file,
    position: site?.column ? tuple(site.line, site.column) : (site?.line ?? 0),
    span: site && endColumn ? tuple(site.line, endColumn) : NIL,
    stacktrace: diagnosticTrace(diagnostic),
  });
}

const isDiagnostic = is.check<Diagnostic>("not a diagnostic", (term) => {
  const get = (key: string): Term => field(term, key) ?? NIL;
  const [severity, message, file] = [
    is.oneOf("warning", "error").accept(get("severity")),
    get("message"),
    get("file"),
  ];
  if (!severity || !isBinary(message)) return undefined;
  const [line, column] = (tupleItems(get("position"), 2) ?? [get("position")]).map(is.index.accept);
  const site = isBinary(file) ? { file: textOf(file), line: line ?? 0, column } : undefined;
  return { severity, message: textOf(message), site, stacktrace: field(term, "stacktrace") };
});

def(
  "with_diagnostics(opts \\\\ [], fun)",
  [is.options, is.fun(0)],
  "Runs a function, and gives `{result, diagnostics}` where warnings and compile errors would have been shown.",
  function* (options, fun): Task {
    const collected: Term[] = [];
    const collect = (diagnostic: Diagnostic): boolean => {
      collected.push(diagnosticMap(diagnostic));
      return keywordFlag(options, "log");
    };
    return tuple(
      yield* listening(
        collect,
        calling(() => call(fun)),
      ),
      list(collected),
    );
  },
);

def(
  "print_diagnostic(diagnostic, opts \\\\ [])",
  [isDiagnostic, is.options],
  "Writes one of the diagnostics of `with_diagnostics/2` to standard error.",
  function* (diagnostic) {
    writeError(yield* formatDiagnostic(diagnostic));
    return OK;
  },
);
