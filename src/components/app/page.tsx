import { createRoot } from "react-dom/client";
import { isEmbedded } from "../../state/page/embed";
import { App } from "./App";
import { pressOnPage } from "./pageKeys";

export function drawPage(): void {
  document.documentElement.toggleAttribute("data-embedded", isEmbedded());
  addEventListener("keydown", pressOnPage);
  createRoot(document.getElementById("root")!).render(<App />);
}
