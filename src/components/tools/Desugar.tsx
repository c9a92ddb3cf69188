import { Check, Copy, Lightbulb, SquarePlus, X } from "lucide-react";
import { useDeferredValue, useMemo } from "react";
import { type BlockOwner, ladder, type Rung } from "../../engine/desugar";
import { splitMessage } from "../../engine/shell/failure-text";
import { copyAndTell } from "../../state/page/clipboard";
import { openAsCell } from "../../state/editing/commands";
import type { CodeCell, OpenTool } from "../../state/notebook/notebook";
import { Code } from "../code/Code";
import { hue } from "../code/nodeMarks";
import type { Mark } from "../code/segments";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";
import { StepButtons } from "./StepButtons";
import { stepBy, useFollowStep, useStep } from "./steps";

/** A longer rung shows only its first line, unless it is the current one or the one before. */
const SHORT_RUNG_LINES = 6;
const MAX_OWNERS_NAMED = 8;

/** Gives a call's name, and the `do` and `end` of its block, one hue. */
function ownerMarks({ name, call, block }: BlockOwner, index: number): Mark[] {
  const look = { className: `mark-owner ${hue(index)}`, title: `This block belongs to ${name}` };
  const words = [
    { from: block.from, to: block.from + "do".length },
    { from: block.to - "end".length, to: block.to },
  ];
  return [call, ...words].map(({ from, to }) => ({ from, to, ...look }));
}

const rungMarks = ({ changed, owners }: Rung): Mark[] => [
  ...changed.map(({ from, to }) => ({ from, to, className: "mark-changed" })),
  ...owners.flatMap(ownerMarks),
];

const copy = (source: string) =>
  copyAndTell(source, { done: "Copied.", instead: "Select the code instead." });

function Explanation({ rung: { explanation, owners, notes } }: { rung: Rung }) {
  return (
    <div className="rung-details">
      <p>
        <InlineCode text={explanation} />
      </p>
      {owners.length > 0 && (
        <p className="muted">
          {owners.length === 1 ? "The block belongs to" : "Each block belongs to the call of its colour:"}
          {owners.slice(0, MAX_OWNERS_NAMED).map(({ name }, index) => (
            <span key={index}>
              {" "}
              <code className={`mark-owner ${hue(index)}`}>{name}</code>
            </span>
          ))}
          {owners.length > MAX_OWNERS_NAMED && " …"}
        </p>
      )}
      {notes.map((note, index) => (
        <p key={index} className="rung-note">
          <Lightbulb aria-hidden />
          <span>
            <InlineCode text={note.text} />
          </span>
        </p>
      ))}
    </div>
  );
}

export default function Desugar({ cell, tool }: { cell: CodeCell; tool: OpenTool }) {
  const { id } = cell;
  const source = useDeferredValue(cell.source);
  const result = useMemo(() => ladder(source), [source]);
  const step = useStep(id, tool.step, result.ok ? result.rungs.length : 0);
  const currentRung = useFollowStep<HTMLLIElement>(step);
  if (!result.ok) {
    return (
      <p className="tool-message">The code must parse first: {splitMessage(result.error.description)[0]}</p>
    );
  }
  const current = result.rungs[step];
  return (
    <>
      <div className="tool-bar">
        <StepButtons id={id} noun="rung" step={step} count={result.rungs.length} />
        <div className="tool-options">
          <Button small icon={Copy} onClick={() => void copy(current.source)}>
            Copy
          </Button>
          <Button small icon={SquarePlus} onClick={() => openAsCell(current.source, id)}>
            Open as a new cell
          </Button>
        </div>
      </div>
      <ol className="ladder">
        {result.rungs.map((rung, index) => {
          const lines = rung.source.split("\n");
          const isWhole = lines.length <= SHORT_RUNG_LINES || index === step || index === step - 1;
          return (
            <li
              key={rung.id}
              ref={index === step ? currentRung : undefined}
              className="rung"
              aria-current={index === step ? "step" : undefined}
              onClick={() => stepBy(id, index - step)}
            >
              <button type="button" className="rung-title" tabIndex={-1}>
                {rung.title}
              </button>
              <div className="rung-body">
                <Code
                  source={isWhole ? rung.source : `${lines[0]} …`}
                  marks={index === step ? rungMarks(rung) : undefined}
                />
                <div aria-live="polite">{index === step && <Explanation rung={rung} />}</div>
              </div>
              {index > 0 && rung.sameAst !== undefined && (
                <span className={rung.sameAst ? "verdict verdict-same" : "verdict verdict-different"}>
                  {rung.sameAst ? <Check aria-hidden /> : <X aria-hidden />}
                  {rung.sameAst ? "same AST" : "different AST"}
                </span>
              )}
            </li>
          );
        })}
      </ol>
    </>
  );
}
