import { create } from "zustand";
import { copyText } from "../page/clipboard";
import { currentDraft } from "./open";

export interface ShareRequest {
  /** The dialog starts at this cell, not at the whole notebook. */
  readonly cellId?: string;
  /** Absent for a notebook that is too large for a link. */
  readonly notebookFragment: string | undefined;
  /** Whether the notebook's link is on the clipboard already. */
  readonly copied: boolean;
}

/** The Share dialog is open while there is a request. */
export const useSharing = create<{ readonly request?: ShareRequest }>(() => ({}));

/** A link made in a room leads to the page outside it. */
export const linkTo = (fragment: string, query = ""): string =>
  location.origin + location.pathname.replace(/\/room$/, "/") + query + fragment;

/** Copies the link at once, since browsers allow that only during the click. */
export async function shareNotebook(): Promise<void> {
  const notebookFragment = currentDraft().fragment;
  const copied = notebookFragment !== undefined && (await copyText(linkTo(notebookFragment)));
  useSharing.setState({ request: { notebookFragment, copied } });
}

export function shareCell(cellId: string): void {
  useSharing.setState({ request: { cellId, notebookFragment: currentDraft().fragment, copied: false } });
}

export const stopSharing = (): void => useSharing.setState({ request: undefined });
