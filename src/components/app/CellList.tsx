import { memo, useEffect, useRef, useState } from "react";
import { useFocus } from "../../state/focus";
import { findCell, useNotebook } from "../../state/notebookStore";
import { CellView } from "../cell/CellView";

/** A notebook up to this size is drawn whole. Of a longer one, only what is near the window is. */
const SHORT_NOTEBOOK = 30;

const watchers = new WeakMap<Element, (entry: IntersectionObserverEntry) => void>();
const observer = new IntersectionObserver((entries) => entries.forEach((entry) => watchers.get(entry.target)?.(entry)), {
  root: document,
  rootMargin: "75% 0px",
});

/** The source as plain text, which the browser's search can still find. */
function Placeholder({ id, height }: { id: string; height: number | undefined }) {
  const source = findCell(id)?.source ?? "";
  return (
    <div className="cell-placeholder code" style={{ height: height ?? `${5.5 + 1.4 * source.split("\n").length}rem` }}>
      {source}
    </div>
  );
}

const Slot = memo(function Slot({ id, pinned }: { id: string; pinned: boolean }) {
  const element = useRef<HTMLDivElement>(null);
  const [{ near, height }, setSight] = useState<{ near: boolean; height?: number }>({ near: false });
  const isCurrent = useFocus((state) => state.current === id);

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

  return <div ref={element}>{pinned || near || isCurrent ? <CellView id={id} /> : <Placeholder id={id} height={height} />}</div>;
});

export function CellList() {
  const ids = useNotebook((state) => state.layout.ids);
  return ids.map((id, index) => <Slot key={id} id={id} pinned={ids.length <= SHORT_NOTEBOOK || index === ids.length - 1} />);
}
