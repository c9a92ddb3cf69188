// A warning or a compile error as standard error shows it.

import type { Diagnostic, Site, Task } from "../../runtime";
import { EMPTY, type Term, atom, binary, keyword, list, listItems, tuple } from "../../term";
import { formatCallee, formatStacktraceEntry, isStacktraceEntry } from "./stacktrace";

/** The function or module that it is about, as a stack trace. */
export function diagnosticTrace({ site, stacktrace }: Diagnostic): Term {
  if (stacktrace !== undefined || !site?.module) return stacktrace ?? EMPTY;
  const { name, arity } = site.function ?? { name: "__MODULE__", arity: 0 };
  const location = keyword({ file: binary(site.file), column: site.column, line: site.line });
  return list([tuple(site.module, atom(name), arity, location)]);
}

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
