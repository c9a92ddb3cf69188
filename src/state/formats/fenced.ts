/** A block of code in Markdown, whose fence is longer than any within it. */
export function fenced(language: string, source: string): string {
  const longestRun = (source.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const mark = "`".repeat(longestRun + 1);
  return `${mark}${language}\n${source}\n${mark}`;
}
