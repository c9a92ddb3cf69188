// Finds the `iex>` examples in a doc.

export interface Step {
  /** Where it starts in the doc, from 0. */
  readonly line: number;
  /** Its lines as the doc has them, without their indentation. */
  readonly lines: string[];
  readonly code: string[];
  readonly expected: string[];
}

/** Steps with no blank line between them, which share their variables. */
export type Example = Step[];

export class IndentationError extends Error {
  constructor(
    line: string,
    readonly step: Step,
  ) {
    super(line);
  }
}

const PROMPT = /^iex(?:\(\d+\))?>/;
const CONTINUATION = /^\.\.\.(?:\(\d+\))?>/;
const FENCE = /^(?:```|~~~)/;

/** Throws an `IndentationError`, whose message is the line, if one stands left of its prompt. */
export function examplesIn(doc: string): Example[] {
  const examples: Example[] = [];
  let example: Example | undefined;
  let margin = 0;
  for (const [line, written] of doc.split(/\r?\n/).entries()) {
    const text = written.trimStart();
    const indentation = written.length - text.length;
    if (text === "" || FENCE.test(text)) example = undefined;
    else if (!example && PROMPT.test(text)) {
      examples.push((example = []));
      margin = indentation;
    }
    if (!example) continue;
    if (indentation < margin) throw new IndentationError(written, example.at(-1)!);

    const isPrompt = PROMPT.test(text);
    if (example.length === 0 || (isPrompt && example.at(-1)!.expected.length > 0))
      example.push({ line, lines: [], code: [], expected: [] });
    const { lines, code, expected } = example.at(-1)!;
    lines.push(written.slice(margin).replace(/^(iex|\.\.\.)\(\d+\)>/, "$1>"));
    if (isPrompt || (expected.length === 0 && CONTINUATION.test(text)))
      code.push(text.slice(text.indexOf(">") + 1));
    else expected.push(written.slice(margin));
  }
  return examples;
}
