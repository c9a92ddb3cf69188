import { useState } from "react";
import { Button } from "../ui/Button";

interface GuessFormProps {
  readonly choices?: readonly string[];
  readonly questionId: string;
  /** The button's text. */
  readonly action: string;
  readonly needsGuess: boolean;
  readonly firstGuess?: string;
  readonly onSubmit: (guess: string | undefined) => void;
}

export function GuessForm({
  choices = [],
  questionId,
  action,
  needsGuess,
  firstGuess = "",
  onSubmit,
}: GuessFormProps) {
  const [guess, setGuess] = useState(firstGuess);
  const hasGuess = guess.trim() !== "";
  return (
    <form
      className="guess-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (hasGuess || !needsGuess) onSubmit(hasGuess ? guess : undefined);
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
        {action}
      </Button>
    </form>
  );
}
