// A browser that runs short of space may delete a site's storage, unless the site has asked it not to.
import { showToast } from "../page/toasts";

/** Firefox puts the question to the user. The others decide by themselves, and silently. */
const PROMPTS = navigator.userAgent.includes("Firefox/");
/** Who goes on with work as old as this is no newcomer. */
const RETURN_MS = 12 * 60 * 60 * 1000;

export const OFFER = {
  text: "This browser may delete saved notebooks when it runs short of space.",
  label: "Ask it to keep them",
};

let hasAsked = false;

/** Over plain HTTP nothing can be asked. */
const isAtRisk = async (): Promise<boolean> =>
  (await navigator.storage?.persisted().catch(() => true)) === false;

/** Whether the browser would put the question to the user, who has not yet answered it. */
export const canAskToPersist = async (): Promise<boolean> =>
  PROMPTS &&
  (await isAtRisk()) &&
  (await navigator.permissions.query({ name: "persistent-storage" })).state === "prompt";

export const askToPersist = (): Promise<boolean> => navigator.storage.persist().catch(() => false);

/** Asks once, when work has been saved. `savedBefore` is when that work had last been saved, if ever. */
export async function protectWork(savedBefore = Date.now()): Promise<void> {
  if (hasAsked || (PROMPTS && Date.now() - savedBefore < RETURN_MS)) return;
  hasAsked = true;
  if (await canAskToPersist())
    showToast(OFFER.text, { action: { label: OFFER.label, run: () => void askToPersist() } });
  else if (!PROMPTS && (await isAtRisk())) await askToPersist();
}
