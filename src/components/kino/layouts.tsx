import { Tabs } from "radix-ui";
import { type CSSProperties, useState } from "react";
import type { OutputOf, RichOutput } from "../../engine/runtime/rich-output";
import RichView from "./RichView";

/** On a phone these go below each other, while a board of buttons or text keeps its columns. */
const NEEDS_ROOM = new Set<RichOutput["kind"]>(["input", "form", "table", "tree", "tabs", "mermaid"]);

export function GridView({
  output: { outputs, columns, boxed, gap, maxHeight },
}: {
  output: OutputOf<"grid">;
}) {
  const shares = typeof columns === "number" ? Array<number>(Math.min(columns, 1000)).fill(1) : columns;
  const style = {
    "--columns": shares.map((share) => `minmax(0, ${share}fr)`).join(" "),
    // In rem, so that they grow with the type on a slide.
    gap: `${gap / 16}rem`,
    maxHeight: maxHeight === undefined ? undefined : `${maxHeight / 16}rem`,
  } as CSSProperties;
  const scrolls = maxHeight !== undefined && { role: "group", "aria-label": "Grid", tabIndex: 0 };
  return (
    <div
      className="kino-grid"
      data-stacks={outputs.some(({ kind }) => NEEDS_ROOM.has(kind)) ? "" : undefined}
      data-snug={outputs.every(({ kind }) => kind === "button") ? "" : undefined}
      data-boxed={boxed ? "" : undefined}
      style={style}
      {...scrolls}
    >
      {outputs.map((output, index) => (
        <div key={index}>
          <RichView output={output} />
        </div>
      ))}
    </div>
  );
}

export function TabsView({ output: { labels, outputs } }: { output: OutputOf<"tabs"> }) {
  const [chosen, setChosen] = useState(0);
  if (labels.length === 0) return null;
  return (
    <Tabs.Root
      className="kino-tabs"
      value={String(Math.min(chosen, labels.length - 1))}
      onValueChange={(value) => setChosen(Number(value))}
    >
      <Tabs.List>
        {labels.map((label, index) => (
          <Tabs.Trigger key={index} value={String(index)}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {outputs.map((output, index) => (
        <Tabs.Content key={index} value={String(index)}>
          <RichView output={output} />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
