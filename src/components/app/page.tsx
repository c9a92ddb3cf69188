import { createRoot } from "react-dom/client";
import { retrying } from "../../state/loading/retrying";
import { isEmbedded } from "../../state/page/embed";
import { firstOutcome } from "../../state/running/runStore";
import { loadPopup } from "../ui/Menu";
import { App } from "./App";
import { tellOfMissingParts } from "./missingParts";
import { pressOnPage } from "./pageKeys";

const ESSENTIALS_PATIENCE_MS = 10_000;

export function drawPage(): void {
  document.documentElement.toggleAttribute("data-embedded", isEmbedded());
  addEventListener("keydown", pressOnPage);
  createRoot(document.getElementById("root")!).render(<App />);
  tellOfMissingParts();
  void fetchEssentials();
}

/** The way to export is fetched before it is needed, when the network may be gone. It waits for the first result. */
async function fetchEssentials(): Promise<void> {
  await firstOutcome(ESSENTIALS_PATIENCE_MS);
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  await retrying(() => Promise.all([loadPopup(), import("../../state/session/exporting")]));
}
