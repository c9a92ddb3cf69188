import { memo, useLayoutEffect, useRef, useState } from "react";
import { MAX_OUTPUT_LENGTH, type PrintedChunk } from "../../state/running/output";
import { MarkedText } from "../code/MarkedText";
import { Button } from "../ui/Button";
import { readAnsi } from "./ansi";
import "./ansi.css";

const FIRST_PAGE_LINES = 200;
const CHARACTERS_PER_LINE = 80;
/** Each change of stream is an element to draw, so it takes room too. */
const CHARACTERS_PER_CHUNK = 20;

/** The last lines of the output. A very long line counts as several. */
function lastLines(
  chunks: readonly PrintedChunk[],
  count: number,
): { shown: PrintedChunk[]; isAll: boolean } {
  const shown: PrintedChunk[] = [];
  let room = count * CHARACTERS_PER_LINE;
  let lines = 0;
  for (const { stream, text } of chunks.toReversed()) {
    let start = text.length;
    room -= CHARACTERS_PER_CHUNK;
    while (start > 0 && room > 0 && (text[start - 1] !== "\n" || lines++ < count)) {
      start--;
      room--;
    }
    shown.push({ stream, text: text.slice(start) });
    if (start > 0) return { shown: shown.reverse(), isAll: false };
  }
  return { shown: shown.reverse(), isAll: true };
}

interface PrintedProps {
  readonly chunks: readonly PrintedChunk[];
  readonly truncated: boolean;
}

/** What a cell printed. It follows new output, unless the reader has scrolled up. */
export const Printed = memo(function Printed({ chunks, truncated }: PrintedProps) {
  const [lineCount, setLineCount] = useState(FIRST_PAGE_LINES);
  const scroller = useRef<HTMLPreElement>(null);
  const follows = useRef(true);
  const { shown, isAll } = lastLines(chunks, lineCount);

  useLayoutEffect(() => {
    if (follows.current) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  }, [chunks]);

  return (
    <pre
      ref={scroller}
      className="printed code"
      role="group"
      aria-label="Printed output"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        follows.current = scrollHeight - scrollTop - clientHeight < 8;
      }}
    >
      {!isAll && (
        <Button className="show-more" variant="outline" small onClick={() => setLineCount(lineCount * 5)}>
          Show earlier output
        </Button>
      )}
      {isAll && truncated && (
        <span className="result-note">
          Only the last {MAX_OUTPUT_LENGTH.toLocaleString("en")} characters are kept.
        </span>
      )}
      {shown.map(({ stream, text }, index) => (
        <span key={index} className={`printed-${stream}`}>
          <MarkedText {...readAnsi(text)} />
        </span>
      ))}
    </pre>
  );
});
