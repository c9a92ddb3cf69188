import { create } from "zustand";
import type { Span } from "../../engine/syntax";

/** What ties a cell's editor to its tree. */
interface Pointing {
  /** The cursor of the editor that has the focus. */
  readonly cursor?: { readonly cellId: string; readonly offset: number };
  /** The source of the node that is being pointed at. */
  readonly pointed?: { readonly cellId: string; readonly span: Span };
}

export const usePointing = create<Pointing>(() => ({}));

export function pointAt(cellId: string, span: Span | undefined): void {
  usePointing.setState({ pointed: span && { cellId, span } });
}
