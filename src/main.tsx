import "./components/theme/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./components/app/App";
import { pressOnPage } from "./components/app/pageKeys";
import { applyPreferences } from "./components/theme/applyPreferences";
import { engine } from "./state/engine/connection";
import { startSession } from "./state/session";

// The worker loads while the page is being drawn.
engine();
applyPreferences();
addEventListener("keydown", pressOnPage);
void startSession();
createRoot(document.getElementById("root")!).render(<App />);
