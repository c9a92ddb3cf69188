// iex transcripts: inputs behind `iex>`, `iex(3)>` or `iex(node@host)3>`, continued behind `...>`.
import { isBlank, normalizeNewlines } from "./lines";

const PROMPT = /^(\s*)(iex|\.\.\.|…) ?(?:\([^()\s]*\))?\d*>(?:[ \u00a0]|$|(?=\S))/;
/** What may stand above the first prompt: the shell command that starts iex, and its banner. */
const PREAMBLE = /^\s*(?:$|#|```|(?:\S*[$%>] )?iex\b|Erlang\/OTP |Interactive Elixir )/;

/** Whether the last line of an input asks iex to drop it. */
export const endsInBreak = (input: string): boolean => /(?:^|\n)[ \t]*#iex:break$/.test(input);

/**
 * The inputs of a transcript, or `undefined` for other text, such as a module with examples in its docs.
 * `isIncomplete` tells where an input goes on in lines that have no prompt.
 */
export function readTranscript(
  text: string,
  isIncomplete: (source: string) => boolean,
): string[] | undefined {
  const lines = normalizeNewlines(text).split("\n");
  const first = lines.findIndex((line) => PROMPT.exec(line)?.[2] === "iex");
  if (first < 0 || !lines.slice(0, first).every((line) => PREAMBLE.test(line))) return undefined;
  const inputs: string[] = [];
  let indent = "";
  let isOpen = false;
  const goesOn = (input: string) => !endsInBreak(input) && isIncomplete(input);
  for (const line of lines.slice(first)) {
    const prompt = PROMPT.exec(line);
    const last = inputs.length - 1;
    if (prompt?.[2] === "iex") {
      inputs.push(line.slice(prompt[0].length));
      indent = prompt[1];
      isOpen = true;
    } else if (prompt) {
      inputs[last] += `\n${line.slice(prompt[0].length)}`;
    } else if (isOpen && !line.trimStart().startsWith("** (") && goesOn(inputs[last])) {
      inputs[last] += `\n${line.startsWith(indent) ? line.slice(indent.length) : line}`;
    } else {
      isOpen = false;
    }
  }
  return inputs.filter((input) => !isBlank(input) && !endsInBreak(input)).map((input) => input.trimEnd());
}

interface Exchange {
  readonly source: string;
  /** What the cell printed, then its value or error. */
  readonly answer: string;
}

export function writeTranscript(exchanges: readonly Exchange[]): string {
  const written = exchanges.map(({ source, answer }, index) => {
    const lines = source
      .split("\n")
      .map((line, row) => `${row === 0 ? "iex" : "..."}(${index + 1})> ${line}`);
    return `${[...lines, ...(answer === "" ? [] : [answer])].join("\n")}\n`;
  });
  return written.join("");
}
