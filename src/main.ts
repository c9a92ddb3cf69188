import "./components/theme/base.css";
import { applyPreferences } from "./components/theme/applyPreferences";
import { engine } from "./state/engine/connection";
import { retrying } from "./state/loading/retrying";
import { firstOutcome } from "./state/running/runStore";
import { startSession } from "./state/session/start";

/** A result that just misses the page's first drawing would wait for all of it, and then move what is below. */
const FIRST_RESULT_PATIENCE_MS = 120;

async function showPage(): Promise<void> {
  const { drawPage } = await import("./components/app/page");
  await firstOutcome(FIRST_RESULT_PATIENCE_MS);
  drawPage();
}

// This script is small, so the notebook is found and starts to run while React and the editor still load.
showPage().catch(() => {
  document.querySelector(".starting")!.textContent =
    "The playground could not be loaded. Check the connection, and reload.";
});
engine();
// The worker takes its code from the cache, and the browser warns of a preload that the page never asks for.
for (const { href } of document.querySelectorAll<HTMLLinkElement>("link[as=fetch]"))
  fetch(href).catch(() => {});
applyPreferences();
// The teacher's key has to leave the address before the session reads it.
if (location.pathname.endsWith("/room"))
  void retrying(() => import("./components/room/room"))
    .then(({ openRoom }) => openRoom())
    .then(startSession);
else void startSession();
