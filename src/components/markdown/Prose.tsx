import type { ReactNode } from "react";
import { Code } from "../code/Code";
import { noColours } from "../code/language";
import { Waiting } from "./Waiting";
import { type Prepare, usePrepared } from "./usePrepared";

const MAX_LENGTH = 200_000;

export function checkLength(source: string): string {
  if (source.length > MAX_LENGTH) throw new Error("it has more than 200,000 characters");
  return source;
}

/** What `draw` makes of a text, in a box that nothing leaves. If that fails: the reason, and the text. */
export function Prose({ source, draw }: { readonly source: string; readonly draw: Prepare<ReactNode> }) {
  const { value, failure, isPending } = usePrepared(draw, source);
  if (isPending) return <Waiting source={source} />;
  if (failure === undefined) return <div className="markdown">{value}</div>;
  return (
    <div className="markdown">
      <p className="muted">This text is not formatted: {failure}.</p>
      <Code source={source} colours={noColours} />
    </div>
  );
}
