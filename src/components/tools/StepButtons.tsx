import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from "lucide-react";
import { Button } from "../ui/Button";
import { stepBy } from "./steps";

interface StepButtonsProps {
  readonly id: string;
  /** What a step is called. */
  readonly noun: string;
  readonly step: number;
  readonly count: number;
}

export function StepButtons({ id, noun, step, count }: StepButtonsProps) {
  // A button that became `disabled` would drop the focus, and the arrow keys with it.
  const towards = (distance: number) => ({
    "aria-disabled": distance < 0 ? step === 0 : step === count - 1,
    onClick: () => stepBy(id, distance),
  });
  return (
    <div className="step-buttons">
      <Button icon={ChevronFirst} label={`First ${noun}`} {...towards(-Infinity)} />
      <Button icon={ChevronLeft} label={`Previous ${noun}`} {...towards(-1)} />
      <span className="step-count" aria-live="polite">
        {noun} {step + 1} of {count.toLocaleString("en")}
      </span>
      <Button icon={ChevronRight} label={`Next ${noun}`} {...towards(1)} />
      <Button icon={ChevronLast} label={`Last ${noun}`} {...towards(Infinity)} />
    </div>
  );
}
