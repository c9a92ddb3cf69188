import type { ReactNode } from "react";
import { Code } from "../code/Code";
import { noColours } from "../code/language";
import { uncrowded } from "./glimpse";
import { Waiting } from "./Waiting";
import { type Prepare, usePrepared } from "./usePrepared";

const MAX_LENGTH = 100_000;
/** A paragraph of Arabic or Thai, or one that keeps changing direction, is laid out in quadratic time. */
const MAX_NOT_LATIN_LENGTH = 20_000;

/** Punctuation, arrows and box drawing count as Latin, and entities do not. */
const isLatin = (text: string): boolean =>
  text.replace(/&#/g, "\u0300").replace(/[\0-\u02ff\u2010-\u2bff]+/g, "").length < 1000;

export function checkLength(source: string): string {
  const most = isLatin(source) ? MAX_LENGTH : MAX_NOT_LATIN_LENGTH;
  if (source.length > most) throw new Error(`it has more than ${most.toLocaleString("en")} characters`);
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
      <Code source={uncrowded(source)} colours={noColours} />
    </div>
  );
}
