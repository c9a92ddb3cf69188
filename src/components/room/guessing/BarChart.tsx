import { Check } from "lucide-react";
import { isSameGuess } from "../../../state/exercise/truth";
import type { Chart } from "../../../state/room/tasks/tasks";
import "./guessing.css";

export function BarChart({ chart: { bars, others, answer } }: { readonly chart: Chart }) {
  const rows = [
    ...bars.map(({ guess, count }) => ({
      label: <code>{guess}</code>,
      count,
      isRight: answer !== undefined && isSameGuess(guess, answer),
    })),
    ...(others > 0 ? [{ label: "other guesses", count: others, isRight: false }] : []),
  ];
  if (rows.length === 0) return null;
  const most = Math.max(...rows.map(({ count }) => count), 1);
  return (
    <ul className="room-chart" aria-label="The room's guesses">
      {rows.map(({ label, count, isRight }, index) => (
        <li key={index} data-right={isRight ? "" : undefined}>
          <span className="room-chart-label">
            {label}
            {isRight && <Check role="img" aria-label="is right" />}
          </span>
          <span className="room-chart-track">
            <span style={{ width: `${(100 * count) / most}%` }} />
          </span>{" "}
          <span>{count}</span>
        </li>
      ))}
    </ul>
  );
}
