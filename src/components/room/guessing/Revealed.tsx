import type { GuessProps, Reveal } from "../../../state/exercise/prediction";
import type { Chart } from "../../../state/room/tasks/tasks";
import { Comparison } from "../../prediction/Comparison";

interface RevealedProps extends Pick<GuessProps, "id" | "prediction"> {
  readonly revealed: Reveal;
  readonly chart?: Chart;
}

/** The room's answer goes first, since the cell may no longer hold the code that was asked about. */
export function Revealed({ id, prediction, revealed, chart }: RevealedProps) {
  return (
    <Comparison
      id={id}
      prediction={{ ...prediction, answer: chart?.answer ?? prediction.answer }}
      revealed={revealed}
    />
  );
}
