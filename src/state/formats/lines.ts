export const normalizeNewlines = (text: string): string => text.replace(/\r\r\n|\r\n?/g, "\n");

export const isBlank = (line: string): boolean => line.trim() === "";

export function withoutBlankEnds(lines: readonly string[]): string[] {
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
}
