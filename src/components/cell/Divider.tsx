import { type KeyboardEvent, memo, type PointerEvent } from "react";
import { DEFAULT_PANE_WIDTHS, MIN_PANE_WIDTH, usePreferences } from "../../state/page/preferences";

const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: -2, ArrowRight: 2 };

/** Resizes the pane at `index` against the next. All cells share the widths, so their columns stay in line. */
export const Divider = memo(function Divider({ index, label }: { index: 0 | 1; label: string }) {
  const widths = usePreferences((state) => state.paneWidths);

  function resize(width: number): void {
    const both = widths[index] + widths[index + 1];
    const paneWidths: [number, number, number] = [...widths];
    paneWidths[index] = Math.min(Math.max(width, MIN_PANE_WIDTH), both - MIN_PANE_WIDTH);
    paneWidths[index + 1] = both - paneWidths[index];
    usePreferences.setState({ paneWidths });
  }

  function drag({ currentTarget, pointerId, clientX }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    resize(Math.round(((clientX - left) / width) * 400) / 4 - (index === 0 ? 0 : widths[0]));
  }

  function press(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    resize(widths[index] + step);
  }

  return (
    <div
      className="divider"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={Math.round(widths[index])}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={press}
      onDoubleClick={() => usePreferences.setState({ paneWidths: DEFAULT_PANE_WIDTHS })}
    />
  );
});
