import { ChevronLeft, ChevronRight, Maximize, X, ZoomIn, ZoomOut } from "lucide-react";
import { useLayoutEffect, useState } from "react";
import { neighbour } from "../../state/commands";
import { selectCell, useFocus } from "../../state/focus";
import { useNotebook } from "../../state/notebookStore";
import { useOverlays } from "../../state/overlays";
import { chord, isInOverlay, isTyping } from "../app/chord";
import { RunButtons } from "../app/RunButtons";
import { CellView } from "../cell/CellView";
import { stepBy } from "../tools/steps";
import { Button } from "../ui/Button";
import "./presenter.css";

const ZOOM_STEP = 1.125;
const ZOOM_LEVELS = { least: -3, most: 5 };

/** A clicker sends these, so they work inside the editor too. */
const clickerKeys: Record<string, -1 | 1 | undefined> = { PageUp: -1, PageDown: 1 };
const arrowKeys: Record<string, -1 | 1 | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

function shownCell(current: string | undefined, { layout } = useNotebook.getState()): string {
  return current !== undefined && layout.positions.has(current) ? current : layout.ids[0];
}

/** Goes through the steps of the cell's open tool, and then to the next cell. */
function advance(direction: -1 | 1): void {
  const id = shownCell(useFocus.getState().current);
  if (!stepBy(id, direction)) selectCell(neighbour(id, direction) ?? id);
}

function leave(): void {
  useOverlays.setState({ presenting: false });
  selectCell(shownCell(useFocus.getState().current));
  if (document.fullscreenElement) void document.exitFullscreen();
}

function pressClicker(event: KeyboardEvent): void {
  const direction = clickerKeys[chord(event)];
  if (!direction || isInOverlay(event)) return;
  event.preventDefault();
  event.stopPropagation();
  advance(direction);
}

function press(event: KeyboardEvent): void {
  if (event.defaultPrevented || isTyping(event) || isInOverlay(event)) return;
  const isSpace = event.key === " " && !(event.target instanceof HTMLButtonElement);
  const direction = isSpace ? 1 : arrowKeys[chord(event)];
  if (direction) advance(direction);
  else if (event.key === "Escape") leave();
  else return;
  event.preventDefault();
}

/** One cell at a time, in large type. */
export default function Presenter() {
  const current = useFocus((state) => state.current);
  const id = useNotebook((state) => shownCell(current, state));
  const { ids, positions } = useNotebook((state) => state.layout);
  const title = useNotebook((state) => state.notebook.title);
  const [zoom, setZoom] = useState(0);

  useLayoutEffect(() => {
    selectCell(shownCell(useFocus.getState().current));
    addEventListener("keydown", pressClicker, true);
    addEventListener("keydown", press);
    return () => {
      removeEventListener("keydown", pressClicker, true);
      removeEventListener("keydown", press);
    };
  }, []);

  // Every size on the page is in rem, so the root's font size scales it all.
  useLayoutEffect(() => {
    const { style } = document.documentElement;
    style.fontSize = `calc(clamp(16px, 1.7vw, 44px) * ${ZOOM_STEP ** zoom})`;
    return () => void style.removeProperty("font-size");
  }, [zoom]);

  useLayoutEffect(() => void scrollTo(0, 0), [id]);

  return (
    <div className="presenter">
      <main className="presenter-stage">
        <CellView key={id} id={id} />
      </main>
      <footer className="presenter-bar">
        <h1>{title || "Blue Playground"}</h1>
        <div className="presenter-position">
          <Button icon={ChevronLeft} label="Back" onClick={() => advance(-1)} />
          <span aria-live="polite">
            {(positions.get(id) ?? 0) + 1} / {ids.length}
          </span>
          <Button icon={ChevronRight} label="Forward" onClick={() => advance(1)} />
        </div>
        <div className="header-actions">
          <RunButtons />
          <Button
            icon={ZoomOut}
            label="Smaller type"
            onClick={() => setZoom(Math.max(zoom - 1, ZOOM_LEVELS.least))}
          />
          <Button
            icon={ZoomIn}
            label="Larger type"
            onClick={() => setZoom(Math.min(zoom + 1, ZOOM_LEVELS.most))}
          />
          {document.fullscreenEnabled && (
            <Button
              icon={Maximize}
              label="Full screen"
              onClick={() => void document.documentElement.requestFullscreen()}
            />
          )}
          <Button icon={X} label="Leave the presentation" onClick={leave} />
        </div>
      </footer>
    </div>
  );
}
