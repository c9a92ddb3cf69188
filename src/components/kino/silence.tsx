import type { ControlView } from "../../engine/stdlib/kino/protocol";
import { useSettled } from "../ui/useSettled";
import { useLive } from "./useLive";

/** A cell that runs again leaves its controls without a listener for a moment. */
export const PATIENCE_MS = 300;

export const ENDED = "This has ended. Run its cell again to use it.";
export const ABANDONED = "Nothing listens to this any more. Run the cell that listened again.";

/** Why using a control would do nothing, if that is so. */
export function useSilence(output: { readonly id: string }): string | undefined {
  const { view, isEnded } = useLive<ControlView | null>(output);
  return useSettled(isEnded ? ENDED : view?.isAbandoned ? ABANDONED : undefined, PATIENCE_MS);
}

export const Note = ({ text }: { text: string | false | undefined }) =>
  text && <p className="result-note">{text}</p>;
