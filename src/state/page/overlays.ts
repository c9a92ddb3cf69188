import { create } from "zustand";

/** What is shown in place of the notebook, or over it. */
export const useOverlays = create(() => ({
  presenting: false,
  shortcuts: false,
  liveProcesses: false,
  /** The first cell of the section whose branching is being chosen. */
  branching: undefined as string | undefined,
}));
