import { createRoot } from "react-dom/client";
import { App } from "./App";
import { pressOnPage } from "./pageKeys";

export function drawPage(): void {
  addEventListener("keydown", pressOnPage);
  createRoot(document.getElementById("root")!).render(<App />);
}
