import type { ReactNode } from "react";
import type { Moment, Printed } from "../../../engine/shell/recording/protocol";
import { abridged } from "../../../engine/shell/recording/wording";
import { Code } from "../../code/Code";
import { valueColours } from "../../code/language";
import { MarkedText } from "../../code/MarkedText";
import { readAnsi } from "../../result/ansi";
import "../../result/ansi.css";

/** Older lines are a few steps back. */
const EARLIER_LINES = 6;

function Part({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div className="side" role="group" aria-label={name}>
      <p className="side-name">{name}</p>
      {children}
    </div>
  );
}

function Row({ children, note }: { children: ReactNode; note?: string }) {
  return (
    <div className="run-row">
      {children}
      {note && <span className="run-aside">{note}</span>}
    </div>
  );
}

function lastLines(output: readonly Printed[]): Printed[] {
  let room = EARLIER_LINES;
  return output
    .toReversed()
    .map((printed) => {
      const lines = room > 0 ? printed.text.split(/(?<=\n)/).slice(-room) : [];
      room -= lines.length;
      return { ...printed, text: lines.join("") };
    })
    .filter(({ text }) => text !== "")
    .reverse();
}

function Output({ earlierOutput, output }: Moment) {
  const draw = (isNew: boolean) =>
    function Piece({ text, isFromMacro }: Printed, index: number) {
      return (
        <span key={index} className={isNew && !isFromMacro ? "run-printed" : undefined}>
          <MarkedText {...readAnsi(text)} />
        </span>
      );
    };
  const earlier = lastLines(earlierOutput);
  const parts = [true, false].map((isFromMacro) => {
    const [before, now] = [earlier, output].map((all) =>
      all.filter((each) => each.isFromMacro === isFromMacro),
    );
    return (
      before.length + now.length > 0 && (
        <Part key={`${isFromMacro}`} name={isFromMacro ? "Printed while macros expanded" : "Output"}>
          <pre className="code run-output" tabIndex={0}>
            {before.map(draw(false))}
            {now.map(draw(true))}
          </pre>
        </Part>
      )
    );
  });
  return parts;
}

/** What surrounds a step: its pipeline, the calls under way, the variables and the output. */
export function Details({ moment }: { moment: Moment }) {
  const { stages, calls, moreCalls, variables } = moment;
  return (
    <div className="run-details">
      {stages.length > 0 && (
        <Part name="Pipeline">
          <div className="run-stages">
            {stages.map(({ source, value }, index) => (
              <Row key={index}>
                <Code source={abridged(source)} />
                <Code source={value} colours={valueColours} />
              </Row>
            ))}
          </div>
        </Part>
      )}
      {calls.length > 0 && (
        <Part name="Calls">
          {calls.map(({ call, hasHandedOver }, index) => (
            <Row key={index} note={index === 0 ? undefined : hasHandedOver ? "tail call" : "waits"}>
              <Code source={call} />
            </Row>
          ))}
          {moreCalls > 0 && <span className="run-aside">and {moreCalls.toLocaleString("en")} more</span>}
        </Part>
      )}
      {variables.length > 0 && (
        <Part name="Variables">
          {variables.map(({ name, value, owner }, index) => (
            <Row key={index} note={owner && `${owner}'s own`}>
              <Code source={`${name} =`} />
              <Code source={value} colours={valueColours} />
            </Row>
          ))}
        </Part>
      )}
      <Output {...moment} />
    </div>
  );
}
