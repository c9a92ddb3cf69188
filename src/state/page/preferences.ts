import { create } from "zustand";

type Theme = "system" | "light" | "dark";
/** The shares of a cell's width that Source, Quoted AST and Result take, in percent. */
type PaneWidths = readonly [number, number, number];

interface Preferences {
  readonly theme: Theme;
  readonly paneWidths: PaneWidths;
}

const STORAGE_KEY = "blue-playground:preferences:1";
export const MIN_PANE_WIDTH = 12;
export const DEFAULT_PANE_WIDTHS: PaneWidths = [39, 34, 27];

const arePaneWidths = (value: unknown): value is PaneWidths =>
  Array.isArray(value) &&
  value.length === 3 &&
  value.every((width) => typeof width === "number" && width >= MIN_PANE_WIDTH);

function stored(): Preferences {
  try {
    const { theme, paneWidths } = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
    return {
      theme: theme === "light" || theme === "dark" ? theme : "system",
      paneWidths: arePaneWidths(paneWidths) ? paneWidths : DEFAULT_PANE_WIDTHS,
    };
  } catch {
    return { theme: "system", paneWidths: DEFAULT_PANE_WIDTHS };
  }
}

export const usePreferences = create<Preferences>(stored);

usePreferences.subscribe((preferences) => {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(preferences));
  } catch {
    // With storage blocked, preferences last until the page closes.
  }
});
