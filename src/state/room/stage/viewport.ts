// Between the window and a `Place`, whose cell is here named by its id in this page.
import { findCell, useNotebook } from "../../notebook/notebookStore";
import { slidesOf } from "../../notebook/slides";
import { selectCell, useFocus } from "../../page/focus";
import { useOverlays } from "../../page/overlays";
import type { Place } from "./parts";

const MARGIN_PX = 12;
/** A nudge of the touchpad is not yet scrolling away. */
const LEEWAY_PX = 60;
/** For so long after a wheel, a touch or a key, any scrolling is the user's. */
const GESTURE_MS = 300;
const SCROLL_KEYS = /^(Page(Up|Down)|Arrow(Up|Down)|Home|End| |Tab)$/;

const frameOf = (id: string | undefined): Element | null =>
  id === undefined ? null : document.querySelector(`main [data-cell="${CSS.escape(id)}"]`);

const barsEnd = (): number => document.querySelector(".room-bar")?.getBoundingClientRect().bottom ?? 0;

const fractionOf = (part: number, whole: number): number =>
  Math.round(Math.min(Math.max(part / (whole || 1), 0), 1) * 1000) / 1000;

function isWellInSight(frame: Element): boolean {
  const { top, bottom, height } = frame.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, barsEnd()) >= Math.min(height, innerHeight) / 2;
}

/**
 * The cell that the user works in, while it is in sight, and else the one in the middle of the window. `undefined`
 * just after a leap in a long notebook, when the cells there have yet to be drawn.
 */
export function currentPlace(): Place | undefined {
  const { presenting } = useOverlays.getState();
  const { current } = useFocus.getState();
  const start = { presenting, focused: false, inCell: 0, inWindow: 0 };
  if (presenting) return { ...start, cell: current };
  const worked = frameOf(current);
  const focused = worked !== null && isWellInSight(worked);
  const middle = innerHeight / 2;
  const frames = [...document.querySelectorAll("main [data-cell]")];
  const frame = focused ? worked : frames.findLast((each) => each.getBoundingClientRect().top < middle);
  if (!focused && scrollY === 0) return start;
  if (!frame) return undefined;
  const { top, bottom, height } = frame.getBoundingClientRect();
  if (bottom < 0) return undefined;
  const point = focused && top >= 0 ? top : Math.min(bottom, middle);
  const cell = frame.getAttribute("data-cell")!;
  return {
    ...start,
    cell,
    focused,
    inCell: fractionOf(point - top, height),
    inWindow: fractionOf(point, innerHeight),
  };
}

function scrollToPlace({ cell, focused, inCell, inWindow }: Place): void {
  if (cell === undefined) return scrollTo(scrollX, 0);
  const frame = frameOf(cell);
  if (!frame) return;
  const { top, height } = frame.getBoundingClientRect();
  const [highest, lowest] = [barsEnd() + MARGIN_PX, innerHeight - MARGIN_PX];
  let wanted = inWindow * innerHeight - inCell * height;
  if (focused && inCell === 0) wanted = Math.max(highest, Math.min(wanted, lowest - height));
  // In a small window, a tool's step matters more than the top of its cell.
  const step =
    focused && (frame.querySelector("[aria-current=step], .stages") ?? frame.querySelector(".tool"));
  if (step) {
    const box = step.getBoundingClientRect();
    wanted = Math.max(
      Math.min(wanted, lowest - (box.bottom - top)),
      Math.min(wanted, highest - (box.top - top)),
    );
  }
  scrollBy(0, top - wanted);
}

const slideOf = (id: string | undefined): number =>
  slidesOf(useNotebook.getState().layout.ids, (each) => findCell(each)?.kind !== "markdown").findIndex(
    (ids) => ids.includes(id ?? useNotebook.getState().layout.ids[0]),
  );

/** Keeps a place in sight while the page around it is drawn and changes, until the user goes elsewhere. */
export class PlaceKeeper {
  private place?: Place;
  /** The height of the page at the last move. Absent while a move is due. */
  private settledHeight?: number;
  private lastY = scrollY;
  private gestureAt = -Infinity;
  private frame = 0;

  constructor(private readonly onLeft: () => void) {
    const noteGesture = () => (this.gestureAt = performance.now());
    for (const type of ["wheel", "touchmove"]) addEventListener(type, noteGesture, { passive: true });
    addEventListener("keydown", ({ key }) => SCROLL_KEYS.test(key) && noteGesture());
    addEventListener("scroll", () => this.checkScroll());
    addEventListener("resize", () => this.moveSoon());
    new ResizeObserver(() => this.moveSoon()).observe(document.body);
    useOverlays.subscribe(
      ({ presenting }) => this.place && presenting !== this.place.presenting && this.leave(),
    );
    useFocus.subscribe(({ current }, before) => {
      const isTurned = this.place?.presenting && current !== before.current;
      if (isTurned && slideOf(current) !== slideOf(this.place!.cell)) this.leave();
    });
  }

  get kept(): Place | undefined {
    return this.place;
  }

  keep(place: Place): void {
    const before = this.place;
    this.place = place;
    if (!before) [this.lastY, this.gestureAt] = [scrollY, -Infinity];
    // The current cell is the slide, and in a long notebook it is drawn even while it is far away.
    if (place.cell !== before?.cell || place.presenting !== before?.presenting) {
      if (place.presenting && place.cell) selectCell(place.cell);
      else useFocus.setState({ current: place.cell });
    }
    if (useOverlays.getState().presenting !== place.presenting)
      useOverlays.setState({ presenting: place.presenting });
    this.moveSoon();
  }

  release(): void {
    this.place = undefined;
  }

  private leave(): void {
    this.release();
    this.onLeft();
  }

  private get isInGesture(): boolean {
    return performance.now() - this.gestureAt < GESTURE_MS;
  }

  private moveSoon(): void {
    this.settledHeight = undefined;
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.place || this.place.presenting) return;
      if (this.isInGesture) return this.moveSoon();
      scrollToPlace(this.place);
      this.lastY = scrollY;
      this.settledHeight = document.body.offsetHeight;
    });
  }

  /** The page also scrolls by itself: when its height changes, and when a tool that was just moved shows its step. */
  private checkScroll(): void {
    if (!this.place || this.place.presenting) return;
    const isUsers = this.isInGesture || this.settledHeight === document.body.offsetHeight;
    if (isUsers && Math.abs(scrollY - this.lastY) > LEEWAY_PX) this.leave();
  }
}
