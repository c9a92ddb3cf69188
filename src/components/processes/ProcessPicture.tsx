import type { OutputOf } from "../../engine/runtime/rich-output";
import { Identity, ProcessTree } from "./ProcessTree";
import { SequenceDiagram } from "./SequenceDiagram";

/** The pictures of `Kino.Process`. */
export default function ProcessPicture({ output }: { output: OutputOf<"sequence" | "supervisors"> }) {
  return (
    <figure className="process-picture">
      {output.kind === "supervisors" ? (
        <div data-layout={output.direction} role="group" aria-label="Supervision tree" tabIndex={0}>
          <ProcessTree forest={output.forest} draw={(node) => <Identity node={node} />} />
        </div>
      ) : output.sequence.count === 0 ? (
        <p className="result-note">No process was spawned, and no message was sent.</p>
      ) : (
        <>
          {output.sequence.summary && <p className="result-note">{output.sequence.summary}</p>}
          <SequenceDiagram lanes={output.sequence.lanes} steps={output.sequence.steps} />
        </>
      )}
      {output.caption && <figcaption className="result-note">{output.caption}</figcaption>}
    </figure>
  );
}
