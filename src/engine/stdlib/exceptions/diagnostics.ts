// A warning or a compile error as standard error shows it.

import type { Diagnostic, Site, Task } from "../../runtime";
import { EMPTY, type Term, atom, binary, keyword, list, listItems, tuple } from "../../term";
import { formatCallee, formatStacktraceEntry, isStacktraceEntry } from "./stacktrace";

/** The function, module or file around a site, as a stack trace. */
export function traceOfSite({ module, function: within, line, column }: Site, file: Term): Term {
  const { name, arity } =
    within ?? (module ? { name: "__MODULE__", arity: 0 } : { name: "__FILE__", arity: 1 });
  return list([tuple(module ?? atom("elixir_compiler"), atom(name), arity, keyword({ file, column, line }))]);
}

export const diagnosticTrace = ({ site, stacktrace }: Diagnostic): Term =>
  stacktrace ?? (site?.module ? traceOfSite(site, binary(site.file)) : EMPTY);

export const positionOf = ({ file, line, column }: Site): string =>
  [file, line, column].filter(Boolean).join(":");

export function* formatDiagnostic(diagnostic: Diagnostic): Task<string> {
  const { severity, message, site } = diagnostic;
  const entries = (listItems(diagnosticTrace(diagnostic)) ?? []).filter(isStacktraceEntry);
  const lines = [`${severity}: ${message}`];
  if (site) {
    lines.push(`└─ ${positionOf(site)}${entries.length > 0 ? `: ${yield* formatCallee(entries[0])}` : ""}`);
  } else for (const entry of entries) lines.push(`  ${yield* formatStacktraceEntry(entry)}`);
  return `${lines.join("\n")}\n\n`;
}
