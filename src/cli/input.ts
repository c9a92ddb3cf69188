import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { importNotebook } from "../state/formats/file";
import { checkFileSize, type Report } from "../state/formats/limits";
import { FormatError } from "../reading/fields";
import { decodeText } from "../state/formats/text";
import type { Notebook } from "../state/notebook/notebook";

const REASONS: Record<string, string> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EISDIR: "It is a directory.",
  EACCES: "Permission was denied.",
};

/** The text of a file, or of standard input for `-`. Rejects with a message for the user. */
export const readSource = (path: string): Promise<string> =>
  read(path, (bytes) => decodeText(bytes, (problem) => console.error(`warning: ${path}: ${problem}`)));

/** The notebook in a `.livemd` or `.exs` file, or on standard input for `-`. */
export const readNotebook = (path: string, report: Report): Promise<Notebook> =>
  read(path, (bytes) => importNotebook(basename(path), bytes, report));

async function read<T>(path: string, decode: (bytes: Uint8Array) => T): Promise<T> {
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      checkFileSize((size += chunk.length));
      chunks.push(chunk);
    }
    return decode(Buffer.concat(chunks));
  } catch (error) {
    throw readFailure(path === "-" ? "standard input" : path, error);
  }
}

export function readFailure(subject: string, error: unknown): FormatError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new FormatError(`Cannot read ${subject}. ${REASONS[code] ?? message}`);
}
