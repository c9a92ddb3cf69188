import { X } from "lucide-react";
import { type CSSProperties, memo, useLayoutEffect, useRef } from "react";
import type { Lane, SequenceStep } from "../../engine/runtime/pictures";
import { valueColours } from "../code/language";
import { MarkedText } from "../code/MarkedText";
import { PlaceLink } from "./PlaceLink";
import "./sequence.css";

/** Each lane is two columns wide. This is the grid line between them. */
const middleOf = (lane: number): number => 2 * lane + 2;

function Lifelines({ lanes, index }: { lanes: readonly Lane[]; index: number }) {
  return lanes.map(({ start, end }, lane) => {
    const gridRow = `${index === start ? 2 : 1} / ${index === end ? 2 : 3}`;
    const isAlive = start <= index && index <= end;
    return (
      isAlive && <span key={lane} className="lifeline" style={{ gridRow, gridColumn: middleOf(lane) }} />
    );
  });
}

/** A step in words: what screen readers get in place of the arrow. */
const describe = ({ kind, sentence, label, fate }: SequenceStep): string =>
  `${sentence.replaceAll("`", "")}${kind === "spawn" ? "" : `: ${label}`}${fate ? ` (${fate})` : ""}`;

interface RowProps {
  readonly step: SequenceStep;
  readonly lanes: readonly Lane[];
  readonly isCurrent: boolean;
  readonly onSelect?: (index: number) => void;
}

const Row = memo(function Row({ step, lanes, isCurrent, onSelect }: RowProps) {
  const { index, kind, to, from = to, label, fate, place } = step;
  const [left, right] = [middleOf(Math.min(from, to)), middleOf(Math.max(from, to))];
  const direction = from < to ? "right" : from > to ? "left" : "back";
  return (
    <li
      className="sequence-row sequence-step"
      value={index + 1}
      data-kind={kind}
      data-trouble={step.isTrouble ? "" : undefined}
      aria-current={isCurrent ? "step" : undefined}
      onClick={onSelect && (() => onSelect(index))}
    >
      <span className="visually-hidden">{describe(step)}</span>
      <span className="sequence-drawing" aria-hidden>
        <Lifelines lanes={lanes} index={index} />
        <span
          className="sequence-label"
          data-beside={direction === "back" ? "" : undefined}
          style={{ gridColumn: `${left} / -2` }}
        >
          <span title={step.text}>
            <span className="sequence-kind">{kind}</span>{" "}
            {kind === "spawn" ? (
              <span className="sequence-kind">{label}</span>
            ) : (
              <code>
                <MarkedText text={label} marks={valueColours(label)} />
              </code>
            )}
            {fate && <em> {fate}</em>}
          </span>
        </span>
        {step.from !== undefined && (
          <span
            className="arrow"
            data-direction={direction}
            style={{ gridColumn: `${left} / ${Math.max(right, left + 1)}` }}
          />
        )}
        {kind === "exit" && <X className="sequence-end" style={{ gridColumn: middleOf(to) }} />}
      </span>
      {!onSelect && place && <PlaceLink place={place} />}
    </li>
  );
});

interface SequenceDiagramProps {
  readonly lanes: readonly Lane[];
  readonly steps: readonly SequenceStep[];
  readonly current?: number;
  /** Without it the diagram does not step, and each row has its own link. */
  readonly onSelect?: (index: number) => void;
}

/** Time runs down, and each process has a lane. */
export function SequenceDiagram({ lanes, steps, current, onSelect }: SequenceDiagramProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const isDrawn = steps.some(({ index }) => index === current);
  useLayoutEffect(() => {
    const element = scroller.current!;
    const label = element.querySelector("[aria-current] .sequence-label > span");
    if (!label) return;
    const [frame, box] = [element.getBoundingClientRect(), label.getBoundingClientRect()];
    const margin = 4 * box.height;
    element.scrollTop +=
      Math.min(0, box.top - frame.top - margin) + Math.max(0, box.bottom - frame.bottom + margin);
    if (box.left < frame.left || box.right > frame.right)
      element.scrollLeft += box.left - frame.left - margin;
  }, [current, isDrawn]);
  return (
    <div ref={scroller} className="sequence" role="group" aria-label="Sequence diagram" tabIndex={0}>
      <div
        className="sequence-sheet"
        data-steps={onSelect && ""}
        style={{ "--columns": 2 * lanes.length } as CSSProperties}
      >
        <ul className="sequence-row sequence-lanes" aria-label="Processes">
          {lanes.map(({ name, pid }, lane) => (
            <li key={lane} title={name}>
              <strong>{name}</strong> <span>{pid?.replace("#PID", "")}</span>
            </li>
          ))}
        </ul>
        <ol aria-label="Steps">
          {steps.map((step) => (
            <Row
              key={step.index}
              step={step}
              lanes={lanes}
              isCurrent={step.index === current}
              onSelect={onSelect}
            />
          ))}
        </ol>
      </div>
    </div>
  );
}
