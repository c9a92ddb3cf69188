import { type CSSProperties, Fragment } from "react";
import { indentationOf } from "./indentation";
import { type Mark, type Segment, segments, segmentsByLine } from "./segments";

interface MarkedProps {
  readonly text: string;
  readonly marks: readonly Mark[];
}

const drawSegment = ({ text, marks, to }: Segment, index: number) =>
  marks.length === 0 ? (
    text
  ) : (
    <span
      key={index}
      className={marks.map((mark) => mark.className).join(" ")}
      title={marks.find((mark) => mark.title)?.title}
      data-badge={marks.find((mark) => mark.badge && mark.to === to)?.badge}
    >
      {text}
    </span>
  );

export function MarkedText({ text, marks }: MarkedProps) {
  return segments(text, marks).map(drawSegment);
}

/** Marked text in which each indented line has a box of its own, to wrap in. */
export function MarkedLines({ text, marks }: MarkedProps) {
  const indents = text.split("\n").map(indentationOf);
  return segmentsByLine(text, marks).map((line, index) => (
    <Fragment key={index}>
      {index > 0 && "\n"}
      {indents[index] === 0 ? (
        line.map(drawSegment)
      ) : (
        <span className="code-line" style={{ "--indent": indents[index] } as CSSProperties}>
          {line.map(drawSegment)}
        </span>
      )}
    </Fragment>
  ));
}
