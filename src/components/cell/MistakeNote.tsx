import { WandSparkles } from "lucide-react";
import { useMemo } from "react";
import { adviceOnSyntax } from "../../engine/mistakes/unparsed";
import type { Edit, SyntaxFailure } from "../../engine/syntax";
import { applyEdits } from "../../state/editing/commands";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";

interface MistakeNoteProps {
  readonly id: string;
  /** The text that `error` or `fix` is about. */
  readonly source: string;
  readonly error?: SyntaxFailure;
  /** For a failure of the last run. */
  readonly fix?: readonly Edit[];
  /** The Result pane gives the explanation already. */
  readonly explained: boolean;
  /** Whether that text is the source as it stands, so that a fix fits. */
  readonly isCurrent: boolean;
}

/** What is wrong with a cell's source, and the button that mends it. */
export default function MistakeNote({ id, source, error, explained, isCurrent, ...run }: MistakeNoteProps) {
  const advice = useMemo(() => error && adviceOnSyntax(source, error), [source, error]);
  // Code that only stops early is likely still being typed.
  const isUnfinished = !explained && error?.incomplete && (!advice || advice.mayBeUnfinished);
  const hint = advice?.hint ?? error?.hint;
  const fix = isUnfinished ? undefined : (advice?.fix ?? run.fix);
  if (explained && !fix) return null;
  return (
    <div className="syntax-note">
      {!explained && (
        <p>
          <span className={isUnfinished ? undefined : "syntax-note-headline"}>{error?.headline}</span>
          {!isUnfinished && hint && (
            <>
              <br />
              <InlineCode text={hint} />
            </>
          )}
        </p>
      )}
      {fix && (
        <Button
          variant="outline"
          small
          icon={WandSparkles}
          disabled={!isCurrent}
          onClick={() => applyEdits(id, fix)}
        >
          Fix it
        </Button>
      )}
    </div>
  );
}
