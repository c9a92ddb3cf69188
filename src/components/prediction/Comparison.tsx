import { Check, X } from "lucide-react";
import { type Reveal, coverAgain } from "../../state/exercise/prediction";
import { isSameGuess, truthOf } from "../../state/exercise/truth";
import type { Prediction } from "../../state/notebook/notebook";
import { useRuns } from "../../state/running/runStore";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";

/** The guess beside the answer. */
export function Comparison({
  id,
  prediction,
  revealed: { guess, source },
}: {
  id: string;
  prediction: Prediction;
  revealed: Reveal;
}) {
  // Once the cell is edited, its result is no longer what was asked about.
  const outcome = useRuns(({ runs }) =>
    runs.get(id)?.source === source ? runs.get(id)?.outcome : undefined,
  );
  const truth = truthOf(prediction, outcome);
  const isRight = guess !== undefined && truth !== undefined && isSameGuess(guess, truth);
  // A typed guess may be right in other words, so only a chosen one is ever called wrong.
  const isWrong = !isRight && truth !== undefined && Boolean(prediction.choices?.length);
  return (
    <>
      {guess !== undefined && (
        <span className="guess">
          <span className="muted">Your guess</span> <code>{guess}</code>
          {isRight && <Check className="verdict-same" role="img" aria-label="is right" />}
          {isWrong && <X className="verdict" role="img" aria-label="is wrong" />}
        </span>
      )}
      {truth !== undefined && (
        <span className="guess">
          <span className="muted">Answer</span> <code>{truth}</code>
        </span>
      )}
      {prediction.explanation && (
        <span className="guess-explanation">
          <InlineCode text={prediction.explanation} />
        </span>
      )}
      <Button small onClick={() => coverAgain(id)}>
        Cover again
      </Button>
    </>
  );
}
