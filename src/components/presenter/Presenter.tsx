import { ChevronLeft, ChevronRight, Maximize, X, ZoomIn, ZoomOut } from "lucide-react";
import { useLayoutEffect, useMemo, useState } from "react";
import { selectCell, useFocus } from "../../state/page/focus";
import { findCell, useNotebook } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { useRoomSlots } from "../../state/page/roomSlots";
import { coverAgain, isCovered, reveal } from "../../state/exercise/prediction";
import { slidesOf } from "../../state/notebook/slides";
import { chord, isInOverlay, isTyping } from "../app/chord";
import { RoomSlot } from "../app/RoomSlot";
import { RunButtons } from "../app/RunButtons";
import { stepBy } from "../tools/steps";
import { Button } from "../ui/Button";
import "./presenter.css";
import { Slide } from "./Slide";

const ZOOM_STEP = 1.125;
const ZOOM_LEVELS = { least: -3, most: 5 };

/** A clicker sends these, so they work inside the editor too. */
const clickerKeys: Record<string, -1 | 1 | undefined> = { PageUp: -1, PageDown: 1 };
const arrowKeys: Record<string, -1 | 1 | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

const allSlides = ({ ids } = useNotebook.getState().layout) =>
  slidesOf(ids, (id) => findCell(id)?.kind !== "markdown");

const indexOf = (slides: readonly string[][], current = useFocus.getState().current): number =>
  Math.max(
    slides.findIndex((ids) => ids.includes(current ?? "")),
    0,
  );

/** The cell that the slide in sight is about. */
const shownCell = (slides = allSlides()): string => slides[indexOf(slides)].at(-1)!;

/** Reveals a prediction, goes through the steps of the open tool, and then to the next slide; or back again. */
function advance(direction: -1 | 1): void {
  const slides = allSlides();
  const id = shownCell(slides);
  const cell = findCell(id);
  const mayReveal = cell?.kind === "code" && cell.prediction && !useRoomSlots.getState().isLearner;
  if (direction > 0 && mayReveal && isCovered(cell)) return reveal(id);
  if (stepBy(id, direction)) return;
  if (direction < 0 && mayReveal && !isCovered(cell)) return coverAgain(id);
  selectCell(slides[indexOf(slides) + direction]?.at(-1) ?? id);
}

function leave(): void {
  useOverlays.setState({ presenting: false });
  selectCell(shownCell());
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

/** One slide at a time, in large type. */
export default function Presenter() {
  const layout = useNotebook((state) => state.layout);
  const slides = useMemo(() => allSlides(layout), [layout]);
  const index = useFocus((state) => indexOf(slides, state.current));
  const title = useNotebook((state) => state.notebook.title);
  const [zoom, setZoom] = useState(0);

  useLayoutEffect(() => {
    selectCell(shownCell());
    addEventListener("keydown", pressClicker, true);
    addEventListener("keydown", press);
    return () => {
      removeEventListener("keydown", pressClicker, true);
      removeEventListener("keydown", press);
    };
  }, []);

  return (
    <div className="presenter">
      <RoomSlot name="bar" />
      <Slide key={slides[index].at(-1)} ids={slides[index]} zoom={ZOOM_STEP ** zoom} />
      <footer className="presenter-bar">
        <h1>{title || "Blue Playground"}</h1>
        <div className="presenter-position">
          <Button icon={ChevronLeft} label="Back" onClick={() => advance(-1)} />
          <span aria-live="polite">
            {index + 1} / {slides.length}
          </span>
          <Button icon={ChevronRight} label="Forward" onClick={() => advance(1)} />
        </div>
        <div className="header-actions">
          <RoomSlot name="button" />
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
