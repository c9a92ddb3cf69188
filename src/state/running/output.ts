import { type Drawn, MAX_DRAWN, joinedChunks } from "../../engine/runtime/rich-output";

export interface PrintedChunk {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

export type OutputChunk = PrintedChunk | Drawn;

export const isDrawn = (chunk: OutputChunk): chunk is Drawn => "output" in chunk;

export const isAllPrinted = (chunks: readonly OutputChunk[]): chunks is readonly PrintedChunk[] =>
  !chunks.some(isDrawn);

/** The most recent part of what a cell printed and drew, in order. */
export interface Output {
  readonly chunks: readonly OutputChunk[];
  /** Whether older text was dropped. */
  readonly truncated: boolean;
  /** How many older rich outputs were dropped. */
  readonly dropped?: number;
}

export const MAX_OUTPUT_LENGTH = 200_000;

export const noOutput: Output = { chunks: [], truncated: false };

/** Joins two outputs, and drops what is oldest past the caps. Text and rich outputs never push each other out. */
export function appendOutput(earlier: Output, later: Output): Output {
  const chunks: OutputChunk[] = [];
  const room = { ...MAX_DRAWN, text: MAX_OUTPUT_LENGTH };
  let truncated = earlier.truncated || later.truncated;
  let dropped = (earlier.dropped ?? 0) + (later.dropped ?? 0);
  for (const chunk of [...earlier.chunks, ...later.chunks].reverse()) {
    const next = chunks.at(-1);
    if (isDrawn(chunk)) {
      const joined = next && isDrawn(next) && joinedChunks(chunk, next);
      if (joined) {
        chunks[chunks.length - 1] = joined;
        room.size -= chunk.size;
      } else if (chunk.isValue || (--room.count >= 0 && (room.size -= chunk.size) >= 0)) chunks.push(chunk);
      else dropped++;
      continue;
    }
    const text = chunk.text.slice(Math.max(chunk.text.length - room.text, 0));
    truncated ||= text.length < chunk.text.length;
    room.text -= text.length;
    if (next && !isDrawn(next) && next.stream === chunk.stream)
      chunks[chunks.length - 1] = { stream: next.stream, text: text + next.text };
    else if (text !== "") chunks.push({ stream: chunk.stream, text });
  }
  return { chunks: chunks.reverse(), truncated, dropped };
}

export const outputText = (output: Output): string =>
  output.chunks.map((chunk) => (isDrawn(chunk) ? "" : chunk.text)).join("");
