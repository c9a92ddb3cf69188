import { useMissingParts } from "../../state/loading/retrying";
import { dismissToast, showToast } from "../../state/page/toasts";
import { exportAs } from "../files/onDemand";

/** Says so for as long as a part is missing, with a way to export that needs no menu. */
export function tellOfMissingParts(): void {
  let toast = 0;
  function tell(missing: number, before: number): void {
    if (missing === 0) dismissToast(toast);
    else if (missing > before)
      toast = showToast("A part of the playground could not be downloaded. Trying again…", {
        tone: "warning",
        sticky: true,
        action: { label: "Export notebook", run: () => exportAs("livemd") },
      });
  }
  tell(useMissingParts.getState(), 0);
  useMissingParts.subscribe(tell);
}
