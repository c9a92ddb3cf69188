// The teacher's key. It leaves the address at once, so that no link, QR code or projector shows it.
import { recallInTab, rememberInTab } from "./tab";

const FRAGMENT = "#key=";

export const isKeyInAddress = (): boolean => location.hash.startsWith(FRAGMENT);

/** The key from the address, or the one that this tab had before a reload. Other tabs do not get it. */
export function takeKey(): string | undefined {
  if (!isKeyInAddress()) return recallInTab("key");
  const key = location.hash.slice(FRAGMENT.length);
  history.replaceState(null, "", location.pathname + location.search);
  rememberInTab("key", key);
  return key;
}

/** So that the learners' link works in this tab again. */
export const forgetKey = (): void => rememberInTab("key", undefined);
