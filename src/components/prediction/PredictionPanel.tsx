import { CircleHelp } from "lucide-react";
import { useId } from "react";
import type { Prediction } from "../../state/notebook/notebook";
import { useGuessSlot } from "../../state/exercise/prediction";
import { InlineCode } from "../markdown/InlineCode";
import { OwnGuess } from "./OwnGuess";
import "./prediction.css";

const QUESTIONS: Record<Prediction["covers"], string> = {
  result: "What will the result be?",
  ast: "What will the tree be?",
  both: "What will the tree and the result be?",
};

export default function PredictionPanel({ id, prediction }: { id: string; prediction: Prediction }) {
  const questionId = useId();
  const { Guess = OwnGuess } = useGuessSlot();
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
      <Guess id={id} prediction={prediction} questionId={questionId} />
    </div>
  );
}
