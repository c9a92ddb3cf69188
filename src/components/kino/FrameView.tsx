import { createContext, use, useLayoutEffect, useMemo, useState } from "react";
import { MAX_DRAWN, type OutputOf } from "../../engine/runtime/rich-output";
import type { FrameView as View } from "../../engine/stdlib/kino/protocol";
import { Latest } from "../result/Latest";
import RichView from "./RichView";
import { Note } from "./silence";
import { useLive } from "./useLive";

/** The ids of the frames around this one. */
const Enclosing = createContext<readonly string[]>([]);

/** A frame with more outputs than this is a log, and scrolls. */
const FEW = 20;
const MAX_NESTING = 6;

/** For all frames together. Each keeps to its own limits, but frames within frames multiply. */
let room = 2 * MAX_DRAWN.size;

function useRoom(size: number): boolean {
  const [fits, setFits] = useState(size <= room);
  useLayoutEffect(() => {
    const taken = size <= room ? size : 0;
    room -= taken;
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Room can only be taken by what is committed.
    setFits(taken === size);
    return () => void (room += taken);
  }, [size]);
  return fits;
}

function complete(view: View, before: View | undefined): View {
  const known = new Map(before?.items.map((item) => [item.version, item]));
  return { ...view, items: view.items.map((item) => (item.output ? item : known.get(item.version)!)) };
}

const NOT_SEEN: View = { dropped: 0, size: 0, items: [] };

function Frame({ output }: { output: OutputOf<"frame"> }) {
  const { view, isEnded } = useLive(output, { complete });
  const { dropped, size, items } = view ?? NOT_SEEN;
  if (!useRoom(size)) return <Note text="The page's frames hold too much for this one to be drawn." />;
  const scrolls = items.length > FEW && { role: "group", "aria-label": "Frame", tabIndex: 0 };
  return (
    <div className="kino-frame" {...scrolls}>
      <div className="kino-stack">
        <Latest dropped={dropped > 0}>
          {items.map((item, index) => (
            <RichView key={dropped + index} output={item.output!} />
          ))}
        </Latest>
        {items.length === 0 && output.placeholder && (
          <p className="kino-placeholder" data-loading={view || isEnded ? undefined : ""}>
            {isEnded ? "This frame has ended." : "Nothing in this frame yet."}
          </p>
        )}
      </div>
    </div>
  );
}

export function FrameView({ output }: { output: OutputOf<"frame"> }) {
  const outer = use(Enclosing);
  const enclosing = useMemo(() => [...outer, output.id], [outer, output.id]);
  if (outer.includes(output.id)) return <Note text="A frame cannot be drawn inside itself." />;
  if (outer.length >= MAX_NESTING) return <Note text={`Frames are drawn at most ${MAX_NESTING} deep.`} />;
  return (
    <Enclosing value={enclosing}>
      <Frame output={output} />
    </Enclosing>
  );
}
