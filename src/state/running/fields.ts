import { create } from "zustand";
import type { FieldValue } from "../../engine/runtime/rich-output";

/** What Kino's inputs hold, by key, once they are touched. It outlasts runs and engines, but is never saved. */
export const useFields = create<Readonly<Record<string, FieldValue | undefined>>>(() => ({}));
