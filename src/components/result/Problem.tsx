import { entriesOf, splitMessage } from "../../engine/shell/failure-text";
import type { Failure } from "../../engine/shell/protocol";
import { Code } from "../code/Code";
import { noColours } from "../code/language";
import type { Mark } from "../code/segments";
import { Clauses } from "./Clauses";
import { Trace } from "./Trace";

interface ProblemProps extends Pick<Failure, "message" | "place" | "trace" | "tried"> {
  readonly tone: "error" | "warning";
}

const codeInBackticks = (text: string): Mark[] =>
  Array.from(text.matchAll(/`[^`\n]+`/g), ({ 0: code, index }) => ({
    from: index,
    to: index + code.length,
    className: "hint-code",
  }));

/** An error or a warning: its headline, its hints and where it arose. */
export function Problem({ tone, message, tried, ...origin }: ProblemProps) {
  const [headline, hints] = splitMessage(message);
  return (
    <div className={`problem problem-${tone}`}>
      <Code source={headline} colours={noColours} />
      {hints && (
        <div className="problem-hints">
          <Code source={hints} colours={codeInBackticks} />
        </div>
      )}
      {tried && <Clauses tried={tried} />}
      <Trace entries={entriesOf(origin)} />
    </div>
  );
}
