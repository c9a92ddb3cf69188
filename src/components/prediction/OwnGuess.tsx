import { type GuessProps, reveal, useReveals } from "../../state/exercise/prediction";
import { selectCell } from "../../state/page/focus";
import { useOverlays } from "../../state/page/overlays";
import { Comparison } from "./Comparison";
import { GuessForm } from "./GuessForm";

/** A guess that the reader keeps to themselves. */
export function OwnGuess({ id, prediction, questionId }: GuessProps) {
  const revealed = useReveals((reveals) => reveals.get(id));
  // A teacher reveals for the room, which has guessed aloud.
  const needsGuess = !useOverlays((state) => state.presenting);
  return (
    <>
      {!revealed && (
        <GuessForm
          choices={prediction.choices}
          questionId={questionId}
          action="Reveal"
          needsGuess={needsGuess}
          onSubmit={(guess) => {
            reveal(id, guess);
            selectCell(id);
          }}
        />
      )}
      <div className="guess-outcome" role="status">
        {revealed && <Comparison id={id} prediction={prediction} revealed={revealed} />}
      </div>
    </>
  );
}
