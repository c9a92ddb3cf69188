// Fits a slide to the screen. Everything is sized in rem, and in a slide no code wraps, so the root's font size
// and a few `data-` attributes (see slide.css) decide whether it all shows.

type Layout = Readonly<Partial<Record<"panes" | "tool" | "omit", string>>>;

/** Font sizes, as parts of the height of a 16:9 screen. At `readable`, code has 18 pixels on a screen of 720. */
const SIZES = { largest: 1 / 24, readable: 1 / 40, smallest: 1 / 60 };
const PRECISION_PX = 0.5;
/** A plainer layout gives way only to one whose type is this much larger. */
const WORTHWHILE_GAIN = 1.08;

const PANES = ["row", "result-below", "tree-beside", "source-above"];

/** From the fullest down: the layouts that leave out no more than their group's name says. */
function layoutGroups(stage: HTMLElement): Layout[][] {
  const has = (selector: string): boolean => stage.querySelector(selector) !== null;
  const tools = has(".tool") ? ["beside", "above"] : [""];
  const group = (omit: string, panes: readonly string[]): Layout[] =>
    tools.flatMap((tool) => panes.map((each) => ({ omit, tool, panes: each })));
  const groups = [group("", PANES)];
  // What has the focus stays, and so does a tree that a prediction asks about.
  if (!has(".pane-ast:focus-within, [data-covers]:not([data-covers=result])"))
    groups.push(group("tree", PANES.slice(0, 2)));
  if (has(".tool") && !has(".panes:focus-within"))
    groups.push(group("cell", [""]), group("cell earlier", [""]), group("cell earlier prose", [""]));
  return groups;
}

function apply(stage: HTMLElement, { panes = "", tool = "", omit = "" }: Layout, size: number): void {
  Object.assign(stage.dataset, { panes, tool, omit });
  document.documentElement.style.fontSize = `${size}px`;
}

/** The largest size between these at which all shows, if there is one. */
function largestFitting(stage: HTMLElement, layout: Layout, least: number, most: number): number | undefined {
  const fits = (size: number): boolean => {
    apply(stage, layout, size);
    return stage.scrollHeight <= stage.clientHeight && stage.scrollWidth <= stage.clientWidth;
  };
  if (least > most || !fits(least)) return undefined;
  if (fits(most)) return most;
  while (most - least > PRECISION_PX) {
    const middle = (least + most) / 2;
    if (fits(middle)) least = middle;
    else most = middle;
  }
  return least;
}

/**
 * Takes the fullest layout that a room can read, in the largest type up to `ceiling`, and gives that size. A `zoom`
 * below 1 settles for smaller type. A slide that fits in no way wraps and scrolls, and so does one zoomed past its fit.
 */
export function fitSlide(stage: HTMLElement, zoom: number, ceiling = Infinity): number {
  const screen = Math.min(innerHeight, (innerWidth * 9) / 16);
  const [largest, readable, smallest] = [SIZES.largest, SIZES.readable, SIZES.smallest].map(
    (part) => screen * part * Math.min(zoom, 1),
  );
  let best: { layout: Layout; size: number } | undefined;
  for (const group of innerWidth > innerHeight ? layoutGroups(stage) : []) {
    if (best && best.size >= Math.min(readable, ceiling)) break;
    for (const layout of group) {
      const needed = best
        ? Math.min(best.size * WORTHWHILE_GAIN, best.size < readable ? readable : Infinity)
        : smallest;
      const size = largestFitting(stage, layout, needed, Math.min(largest, ceiling));
      if (size) best = { layout, size };
    }
  }
  const size = best?.size ?? Math.max(readable, 16 * Math.min(zoom, 1));
  apply(stage, best && zoom <= 1 ? best.layout : {}, size * Math.max(zoom, 1));
  return size;
}
