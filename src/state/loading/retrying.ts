import { create } from "zustand";
import { isDownloadError } from "./failure";

const RETRY_INTERVAL_MS = 2000;

/** How many loads have failed and are being tried again. */
export const useMissingParts = create(() => 0);

const count = (change: number): void => useMissingParts.setState((missing) => missing + change);

/** Repeats `load` for as long as it fails to download something, or until `signal` is aborted. */
export async function retrying<Part>(load: () => Promise<Part>, signal?: AbortSignal): Promise<Part> {
  let isMissing = false;
  try {
    for (;;) {
      try {
        return await load();
      } catch (error) {
        if (!isDownloadError(error)) throw error;
      }
      if (!isMissing) count(1);
      isMissing = true;
      await new Promise((resolve) => setTimeout(resolve, RETRY_INTERVAL_MS));
      signal?.throwIfAborted();
    }
  } finally {
    if (isMissing) count(-1);
  }
}
