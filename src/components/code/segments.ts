/** A class for a stretch of text. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly className: string;
  readonly title?: string;
  /** A subscript after the text. */
  readonly badge?: string;
}

export interface Segment {
  readonly text: string;
  readonly marks: readonly Mark[];
  readonly to: number;
}

/** Cuts text wherever a mark begins or ends. Marks may overlap, and may reach past the text. */
export function segments(text: string, marks: readonly Mark[]): Segment[] {
  const waiting = marks.filter((mark) => mark.from < mark.to).sort((a, b) => b.from - a.from);
  const result: Segment[] = [];
  let open: Mark[] = [];
  for (let from = 0; from < text.length;) {
    open = open.filter((mark) => mark.to > from);
    while (waiting.length > 0 && waiting.at(-1)!.from <= from) open.push(waiting.pop()!);
    const to = Math.min(text.length, waiting.at(-1)?.from ?? Infinity, ...open.map((mark) => mark.to));
    result.push({ text: text.slice(from, to), marks: open, to });
    from = to;
  }
  return result;
}

/** The segments of each line, without the line breaks. A mark that spans lines is on each of them. */
export function segmentsByLine(text: string, marks: readonly Mark[]): Segment[][] {
  const lines: Segment[][] = [[]];
  for (const segment of segments(text, marks)) {
    let from = segment.to - segment.text.length;
    segment.text.split("\n").forEach((piece, index) => {
      if (index > 0) lines.push([]);
      if (piece) lines.at(-1)!.push({ text: piece, marks: segment.marks, to: from + piece.length });
      from += piece.length + 1;
    });
  }
  return lines;
}
