import { showToast } from "../page/toasts";

const RETRY_INTERVAL_MS = 60_000;

/** After a download that broke off. */
const tryLater = () => setTimeout(keepForOfflineUse, RETRY_INTERVAL_MS);

/**
 * Has the service worker fetch the whole build. A new version waits until every tab of the old one is closed,
 * so a page never reloads, and never loses the modules that it has yet to load.
 */
export async function keepForOfflineUse(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    const tell = () => {
      if (!registration.waiting || !navigator.serviceWorker.controller) return;
      showToast("A new version is ready. It starts once all of the playground's tabs have been closed.");
    };
    const watch = () =>
      registration.installing?.addEventListener("statechange", ({ target }) => {
        if ((target as ServiceWorker).state === "redundant" && !registration.active) tryLater();
        else tell();
      });
    registration.addEventListener("updatefound", watch);
    watch();
    tell();
  } catch (error) {
    // Else it is plain HTTP or a private window, without service workers. The page works online.
    if (navigator.serviceWorker && error instanceof TypeError) tryLater();
  }
}
