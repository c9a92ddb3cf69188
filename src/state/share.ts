import { create } from "zustand";

/** What the Share dialog is open for. With a `cellId`, it starts at that cell and not the whole notebook. */
export const useSharing = create<{ readonly request?: { readonly cellId?: string } }>(() => ({}));

export const shareNotebook = (): void => useSharing.setState({ request: {} });
export const shareCell = (cellId: string): void => useSharing.setState({ request: { cellId } });
export const stopSharing = (): void => useSharing.setState({ request: undefined });
