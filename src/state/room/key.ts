// The teacher's key. It leaves the address at once, so that no link, QR code or projector shows it.
const FRAGMENT = "#key=";
const STORED = `blue-playground:room-key:${location.pathname}`;

export const isKeyInAddress = (): boolean => location.hash.startsWith(FRAGMENT);

/** The key from the address, or the one that this tab had before a reload. Other tabs do not get it. */
export function takeKey(): string | undefined {
  const given = isKeyInAddress() ? location.hash.slice(FRAGMENT.length) : undefined;
  if (given !== undefined) history.replaceState(null, "", location.pathname + location.search);
  try {
    if (given !== undefined) sessionStorage.setItem(STORED, given);
    return sessionStorage.getItem(STORED) ?? undefined;
  } catch {
    // Where storage is blocked, the teacher opens the link again after a reload.
    return given;
  }
}

/** So that the learners' link works in this tab again. */
export function forgetKey(): void {
  try {
    sessionStorage.removeItem(STORED);
  } catch {
    // Then it was never stored.
  }
}
