import { showToast } from "../page/toasts";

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
    const watch = () => registration.installing?.addEventListener("statechange", tell);
    registration.addEventListener("updatefound", watch);
    watch();
    tell();
  } catch {
    // Plain HTTP and some private windows have no service workers. The page works online.
  }
}
