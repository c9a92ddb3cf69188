import { createContext, use, useMemo } from "react";
import type { OutputOf } from "../../engine/runtime/rich-output";
import type { FrameView as View } from "../../engine/stdlib/kino/protocol";
import RichView from "./RichView";
import { Note } from "./silence";
import { useLive } from "./useLive";

/** The ids of the frames around this one. */
const Enclosing = createContext<readonly string[]>([]);

function complete({ dropped, items }: View, before: View | undefined): View {
  const known = new Map(before?.items.map((item) => [item.version, item]));
  return { dropped, items: items.map((item) => (item.output ? item : known.get(item.version)!)) };
}

function Frame({ output }: { output: OutputOf<"frame"> }) {
  const { view: { dropped, items } = { dropped: 0, items: [] }, isEnded } = useLive(output, { complete });
  return (
    <div className="kino-stack">
      <Note text={dropped > 0 && `${dropped.toLocaleString("en")} earlier outputs are not kept.`} />
      {items.map((item, index) => (
        <RichView key={dropped + index} output={item.output!} />
      ))}
      {items.length === 0 && output.placeholder && (
        <p className="kino-placeholder">{isEnded ? "This frame has ended." : "Nothing in this frame yet."}</p>
      )}
    </div>
  );
}

export function FrameView({ output }: { output: OutputOf<"frame"> }) {
  const outer = use(Enclosing);
  const enclosing = useMemo(() => [...outer, output.id], [outer, output.id]);
  if (outer.includes(output.id)) return <Note text="A frame cannot be drawn inside itself." />;
  return (
    <Enclosing value={enclosing}>
      <Frame output={output} />
    </Enclosing>
  );
}
