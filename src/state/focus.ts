import { create } from "zustand";

interface FocusState {
  /** The cell that the user last worked in. */
  readonly current?: string;
  /** A cell whose editor should take the focus as soon as it is on the page. */
  readonly request?: { readonly id: string; readonly cursor: number | "start" | "end" };
}

export const useFocus = create<FocusState>(() => ({}));

export function focusCell(id: string, cursor: number | "start" | "end" = "end"): void {
  useFocus.setState({ current: id, request: { id, cursor } });
}

/** Called by the editor that took the focus. */
export function clearFocusRequest(): void {
  useFocus.setState({ request: undefined });
}
