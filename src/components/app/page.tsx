import { createRoot } from "react-dom/client";
import { ask } from "../../state/engine/connection";
import { retrying } from "../../state/loading/retrying";
import { within } from "../../state/loading/within";
import { isEmbedded } from "../../state/page/embed";
import { runsFinished } from "../../state/running/runQueue";
import { useSession } from "../../state/session/sessionStore";
import { loadPopup } from "../ui/Menu";
import { App } from "./App";
import { shieldTyping } from "./chord";
import { tellOfMissingParts } from "./missingParts";
import { pressOnPage } from "./pageKeys";

const ESSENTIALS_PATIENCE_MS = 5000;
/** Long enough for the first results to be on screen. */
const ESSENTIALS_DELAY_MS = 500;

export function drawPage(): void {
  document.documentElement.toggleAttribute("data-embedded", isEmbedded());
  addEventListener("keydown", shieldTyping, true);
  addEventListener("keydown", pressOnPage);
  createRoot(document.getElementById("root")!).render(<App />);
  tellOfMissingParts();
  void fetchEssentials();
}

/** After the first results, fetches what must work even if the network then goes: common modules, and export. */
async function fetchEssentials(): Promise<void> {
  await within(ESSENTIALS_PATIENCE_MS, runsFinished());
  await new Promise((resolve) => setTimeout(resolve, ESSENTIALS_DELAY_MS));
  // An engine that has stopped says so itself.
  retrying(() => ask((remote) => remote.fetchCommonModules())).catch(() => {});
  await retrying(() => Promise.all([loadPopup(), import("../../state/session/exporting")]));
  const fetchZipper = () =>
    useSession.getState().files.size > 0 && retrying(() => import("../../state/session/zipping"));
  void fetchZipper();
  useSession.subscribe(({ files }, before) => files !== before.files && fetchZipper());
}
