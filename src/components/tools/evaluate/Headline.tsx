import type { Moment } from "../../../engine/shell/recording/protocol";
import { abridged, clauseWords } from "../../../engine/shell/recording/wording";
import { Code } from "../../code/Code";
import { noColours, valueColours } from "../../code/language";

function Words({ moment: { kind, source, value, clause } }: { moment: Moment }) {
  const code = <Code source={abridged(source)} />;
  if (kind !== "clause")
    return (
      <>
        {code}
        <span className="run-aside">{kind === "raise" ? "raises" : "gives"}</span>
        <div className={kind === "raise" ? "run-value run-error" : "run-value"}>
          <Code source={value} colours={kind === "raise" ? noColours : valueColours} />
        </div>
      </>
    );
  if (!clause)
    return (
      <>
        <span className="run-aside">The clause</span>
        {code}
        <span className="run-aside">is chosen</span>
      </>
    );
  return (
    <>
      <Code source={value} />
      <span className="run-aside">
        {clauseWords(clause)}
        {clause.count > 1 && ":"}
      </span>
      {clause.count > 1 && code}
    </>
  );
}

/** The step in one sentence. */
export function Headline({ moment }: { moment: Moment }) {
  return (
    <div className="run-headline" aria-live="polite" aria-atomic aria-current="step">
      <Words moment={moment} />
      {moment.process && <span className="run-aside">in the process {moment.process}</span>}
    </div>
  );
}
