// The page imports this too, so it needs nothing of the engine.

/** The error's first line, with the list of faults, the term or the other errors that it leads to. */
const BANNER = /^\*\* .*?(?::\n(?:\n {2}\* .+)+|:\n(?:\n {4}.+)+|(?:\n +\*\* .*)*)$/m;
const MAX_LINES = 6;

/** What went wrong, without the rest of a crash report. */
export function bannerIn(report: string): string {
  const lines = (BANNER.exec(report)?.[0] ?? report).split("\n");
  return lines.slice(0, MAX_LINES).join("\n") + (lines.length > MAX_LINES ? " …" : "");
}
