// Small facts that outlast a reload, and that other tabs do not see. Where storage is blocked, they do not last.
const keyOf = (fact: string): string => `blue-playground:room-${fact}:${location.pathname}`;

export function recallInTab(fact: string): string | undefined {
  try {
    return sessionStorage.getItem(keyOf(fact)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` forgets. */
export function rememberInTab(fact: string, value: string | undefined): void {
  try {
    if (value === undefined) sessionStorage.removeItem(keyOf(fact));
    else sessionStorage.setItem(keyOf(fact), value);
  } catch {
    // The tab then starts afresh after a reload.
  }
}
