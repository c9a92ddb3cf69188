import { Check, CircleHelp, X } from "lucide-react";
import { useId, useState } from "react";
import { isSameGuess, truthOf } from "../../state/exercise/truth";
import { selectCell } from "../../state/page/focus";
import type { Prediction } from "../../state/notebook/notebook";
import { useOverlays } from "../../state/page/overlays";
import { type Reveal, coverAgain, reveal, useReveals } from "../../state/exercise/prediction";
import { useRuns } from "../../state/running/runStore";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";
import "./prediction.css";

const QUESTIONS: Record<Prediction["covers"], string> = {
  result: "What will the result be?",
  ast: "What will the tree be?",
  both: "What will the tree and the result be?",
};

function GuessForm({
  id,
  choices = [],
  questionId,
}: {
  id: string;
  choices?: readonly string[];
  questionId: string;
}) {
  const [guess, setGuess] = useState("");
  // A teacher reveals for the room, which has guessed aloud.
  const needsGuess = !useOverlays((state) => state.presenting);
  const hasGuess = guess.trim() !== "";
  return (
    <form
      className="guess-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (needsGuess && !hasGuess) return;
        reveal(id, hasGuess ? guess : undefined);
        selectCell(id);
      }}
    >
      {choices.length > 0 ? (
        <div className="guess-choices" role="radiogroup" aria-labelledby={questionId}>
          {choices.map((choice, index) => (
            <label key={index} data-chosen={guess === choice || undefined}>
              <input
                type="radio"
                name={questionId}
                checked={guess === choice}
                onChange={() => setGuess(choice)}
              />
              <code>{choice}</code>
            </label>
          ))}
        </div>
      ) : (
        <input
          className="field code"
          aria-label="Your guess"
          placeholder="Your guess"
          autoCapitalize="off"
          autoComplete="off"
          spellCheck={false}
          value={guess}
          onChange={({ target }) => setGuess(target.value)}
        />
      )}
      <Button small variant="primary" type="submit" aria-disabled={needsGuess && !hasGuess}>
        Reveal
      </Button>
    </form>
  );
}

function Comparison({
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

export default function PredictionPanel({ id, prediction }: { id: string; prediction: Prediction }) {
  const questionId = useId();
  const revealed = useReveals((reveals) => reveals.get(id));
  return (
    <div
      className="card-foot prediction"
      role="group"
      aria-label="Prediction"
      data-covers={prediction.covers}
    >
      <strong id={questionId}>
        <CircleHelp aria-hidden />
        <span>
          <InlineCode text={prediction.question?.trim() || QUESTIONS[prediction.covers]} />
        </span>
      </strong>
      {!revealed && <GuessForm id={id} choices={prediction.choices} questionId={questionId} />}
      <div className="guess-outcome" role="status">
        {revealed && <Comparison id={id} prediction={prediction} revealed={revealed} />}
      </div>
    </div>
  );
}
