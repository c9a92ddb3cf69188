import { create } from "zustand";

interface FocusState {
  /** The cell that the user last worked in. */
  readonly current?: string;
  /** A cell whose editor should take the focus as soon as it is on the page. */
  readonly request?: { readonly id: string; readonly cursor: number | "start" | "end" };
  /** A cell whose frame should, so that keys act on the cell as a whole. */
  readonly frameRequest?: { readonly id: string };
  /** A cell whose Compare tool should, for the second spelling. */
  readonly spellingRequest?: string;
}

export const useFocus = create<FocusState>(() => ({}));

export function focusCell(id: string, cursor: number | "start" | "end" = "end"): void {
  useFocus.setState({ current: id, request: { id, cursor }, frameRequest: undefined });
}

export function selectCell(id: string): void {
  useFocus.setState({ current: id, request: undefined, frameRequest: { id } });
}

/** Called by whatever took the focus. */
export function clearFocusRequest(): void {
  useFocus.setState({ request: undefined, frameRequest: undefined, spellingRequest: undefined });
}
