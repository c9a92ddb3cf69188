// The worker's copy of the open notebook's files. A Blob crosses to the worker without its bytes.
import type { GivenFiles } from "../../engine/runtime/given-files";
import { type FileChange, withChanges } from "../../engine/stdlib/files/given";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

let given: GivenFiles = { files: new Map() };

export const files = (): GivenFiles => given;

export function changeFiles(notebook: string | undefined, changes: readonly FileChange<Blob>[]): void {
  const asGiven = (blob: Blob) => ({
    size: blob.size,
    read: () => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob)),
  });
  given = {
    notebook,
    files: withChanges(
      given.files,
      changes.map(([path, blob]) => [path, blob && asGiven(blob)]),
    ),
  };
}
