import { create } from "zustand";

/** What is shown in place of the notebook, or over it. */
export const useOverlays = create(() => ({ presenting: false, shortcuts: false, liveProcesses: false }));
