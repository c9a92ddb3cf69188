import "./components/theme/base.css";
import { applyPreferences } from "./components/theme/applyPreferences";
import { engine } from "./state/engine/connection";
import { startSession } from "./state/session";

// This script is small, so the notebook is found and starts to run while React and the editor still load.
engine();
applyPreferences();
void startSession();
void import("./components/app/page").then(({ drawPage }) => drawPage());
