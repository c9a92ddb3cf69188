/** A part of the playground did not arrive, and may at the next try. The message can follow a colon. */
export class DownloadError extends Error {
  override name = "DownloadError";

  constructor() {
    super("a part of the playground could not be downloaded");
  }
}

export function failToDownload(): never {
  throw new DownloadError();
}

/** By its name, as an error that comes from a worker has lost its class. */
export const isDownloadError = (error: unknown): boolean =>
  error instanceof Error && error.name === "DownloadError";
