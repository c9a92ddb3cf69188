import { memo, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { useFocus } from "../../state/page/focus";
import { findCell, useNotebook } from "../../state/notebook/notebookStore";
import { CellView } from "../cell/CellView";
import { glimpse } from "../markdown/glimpse";
import { Guard } from "../ui/Guard";

/** A notebook up to this size is drawn whole. Of a longer one, only what is near the window is. */
const SHORT_NOTEBOOK = 30;
/** Far from the window, so many cells share one placeholder: even placeholders cost time in every frame. */
const CELLS_PER_GROUP = 40;

const watchers = new WeakMap<Element, (entry: IntersectionObserverEntry) => void>();
const observer = new IntersectionObserver(
  (entries) => entries.forEach((entry) => watchers.get(entry.target)?.(entry)),
  { root: document, rootMargin: "75% 0px" },
);

/** The sources as plain text, which the browser's search can still find. */
function Placeholder({ ids, height }: { ids: readonly string[]; height: number | undefined }) {
  const text = ids.map((id) => `\n${glimpse(findCell(id)?.source ?? "")}\n\n\n`).join("\n");
  const guess = `calc(${text.split("\n").length} * var(--leading-code) * 1em)`;
  return (
    <div className="cell-placeholder code" style={{ height: height ?? guess }}>
      {text}
    </div>
  );
}

interface WhenNearProps {
  /** The cells that the children draw. */
  readonly ids: readonly string[];
  readonly children: ReactNode;
}

/** Draws its children while they are near the window, or are being worked in. */
function WhenNear({ ids, children }: WhenNearProps) {
  const element = useRef<HTMLDivElement>(null);
  const [{ near, height }, setSight] = useState<{ near: boolean; height?: number }>({ near: false });
  const isCurrent = useFocus(({ current }) => current !== undefined && ids.includes(current));
  const isShort = useNotebook(({ layout }) => layout.ids.length <= SHORT_NOTEBOOK);

  useEffect(() => {
    const target = element.current!;
    watchers.set(target, ({ isIntersecting, boundingClientRect }) =>
      setSight((sight) =>
        sight.near === isIntersecting ? sight : { near: isIntersecting, height: boundingClientRect.height },
      ),
    );
    observer.observe(target);
    return () => observer.unobserve(target);
  }, []);

  return (
    <div ref={element}>
      {near || isCurrent || isShort ? children : <Placeholder ids={ids} height={height} />}
    </div>
  );
}

const Slot = memo(function Slot({ id }: { id: string }) {
  return (
    <WhenNear ids={[id]}>
      <Guard>
        <CellView id={id} />
      </Guard>
    </WhenNear>
  );
});

function grouped(ids: readonly string[]): string[][] {
  return Array.from({ length: Math.ceil(ids.length / CELLS_PER_GROUP) }, (_, index) =>
    ids.slice(index * CELLS_PER_GROUP, (index + 1) * CELLS_PER_GROUP),
  );
}

export function CellList() {
  const ids = useNotebook((state) => state.layout.ids);
  const promptId = useNotebook((state) => state.prompt.id);
  const groups = useMemo(() => grouped(ids.slice(0, -1)), [ids]);
  return (
    <>
      {groups.map((group, index) => (
        <WhenNear key={index} ids={group}>
          {group.map((id) => (
            <Slot key={id} id={id} />
          ))}
        </WhenNear>
      ))}
      {/* Without a key, one prompt's editor goes on as the next one's, and never loses the focus. */}
      <Guard retryOn={promptId}>
        <CellView id={promptId} />
      </Guard>
    </>
  );
}
