import { Code } from "../../code/Code";

const CHARACTERS_PER_LINE = 70;

/** The start of a learner's code. */
export function Excerpt({ source, lines }: { readonly source: string; readonly lines: number }) {
  const text = source.trim();
  const start = text
    .slice(0, lines * CHARACTERS_PER_LINE)
    .split("\n", lines)
    .join("\n");
  return (
    <div className="room-excerpt">
      {text === "" ? (
        <span className="muted">An empty cell</span>
      ) : (
        <Code source={start === text ? text : `${start} …`} />
      )}
    </div>
  );
}
