import { usePreferences } from "../../state/page/preferences";

/** Keeps the root element's theme and pane widths in step with the preferences and the system. */
export function applyPreferences(): void {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement;
  const apply = () => {
    const { theme, paneWidths } = usePreferences.getState();
    root.dataset.theme = theme === "system" ? (systemIsDark.matches ? "dark" : "light") : theme;
    root.style.setProperty(
      "--pane-columns",
      paneWidths.map((width) => `minmax(0, ${width}fr)`).join(" 1px "),
    );
  };
  apply();
  systemIsDark.addEventListener("change", apply);
  usePreferences.subscribe(apply);
}
