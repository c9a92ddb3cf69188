export interface OutputChunk {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

/** The most recent part of what a cell printed. */
export interface Output {
  readonly chunks: readonly OutputChunk[];
  readonly truncated: boolean;
}

export const MAX_OUTPUT_LENGTH = 200_000;

export const noOutput: Output = { chunks: [], truncated: false };

/** Joins two outputs, and drops the oldest text past the cap. */
export function appendOutput(earlier: Output, later: Output): Output {
  const chunks = later.truncated ? [] : [...earlier.chunks];
  for (const chunk of later.chunks) {
    const last = chunks.at(-1);
    if (last?.stream === chunk.stream) chunks[chunks.length - 1] = { ...last, text: last.text + chunk.text };
    else chunks.push(chunk);
  }
  let room = MAX_OUTPUT_LENGTH;
  for (let index = chunks.length - 1; index >= 0; index--) {
    const { stream, text } = chunks[index];
    if (text.length > room) {
      const rest = { stream, text: text.slice(text.length - room) };
      return { chunks: [rest, ...chunks.slice(index + 1)], truncated: true };
    }
    room -= text.length;
  }
  return { chunks, truncated: earlier.truncated || later.truncated };
}

export const outputText = (output: Output): string => output.chunks.map((chunk) => chunk.text).join("");
