// Headings have no ids, which would mix with the page's own. A link's anchor is looked up when it is followed:
// first in the cells' text, since a far cell is not drawn, and then in that cell.
import { selectCell } from "../../state/page/focus";
import { useNotebook } from "../../state/notebook/notebookStore";
import { showToast } from "../../state/page/toasts";
import { DRAWN } from "./drawn";
import { findAnchor, keyOf } from "./headings";

/** How long cells that are drawn late may go on pushing the heading out of its place. */
const SETTLING_MS = 1500;

function scrollTo(key: string, occurrence: number): void {
  const cell = document.activeElement?.closest(".cell-markdown");
  const target = [...(cell?.querySelectorAll<HTMLElement>("h2, h3, h4, h5, h6, [data-anchor]") ?? [])].filter(
    (element) =>
      keyOf(element.dataset.anchor ?? "") === key ||
      (element instanceof HTMLHeadingElement && keyOf(element.textContent) === key),
  )[occurrence];
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
    fold.open = true;
  (target ?? cell)?.scrollIntoView();
}

/** Scrolls to the heading, or the element with this id, and selects its cell. The address stays as it is. */
export function showHeading(anchor: string): void {
  const { title, cells } = useNotebook.getState().notebook;
  const found = findAnchor(cells, anchor);
  if (!found) {
    if (["", "top", keyOf(title)].includes(keyOf(anchor))) scroll(0, 0);
    else showToast(`This notebook has no heading "${anchor.slice(0, 80)}".`);
    return;
  }
  selectCell(found.cellId);
  const settle = () => requestAnimationFrame(() => scrollTo(found.key, found.occurrence));
  const settling = new AbortController();
  addEventListener(DRAWN, settle, settling);
  for (const type of ["wheel", "pointerdown", "keydown"])
    addEventListener(type, () => settling.abort(), settling);
  setTimeout(() => settling.abort(), SETTLING_MS);
  settle();
}

/** The same for a link's `#fragment`, as it is written. */
export function followFragment(fragment: string): void {
  showHeading(new URLSearchParams(`anchor=${fragment.slice(1)}`).get("anchor")!);
}
