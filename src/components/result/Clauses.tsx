import type { TriedClauses } from "../../engine/shell/protocol";

/** The clauses that a call did not match, with the parts that failed marked. */
export function Clauses({ tried: { heading, clauses } }: { tried: TriedClauses }) {
  return (
    <div className="code problem-hints">
      <p className="tried-heading">{heading}</p>
      {clauses.map((pieces, index) => (
        <div key={index} className="tried-clause">
          {pieces.map(({ text, failed }, index) =>
            failed ? (
              <mark key={index} className="unmatched" title="This part did not match">
                {text}
              </mark>
            ) : (
              text
            ),
          )}
        </div>
      ))}
    </div>
  );
}
