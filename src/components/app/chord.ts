export const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Names a key with its modifiers, as in `Mod+Shift+z`, where `Mod` is Ctrl or Cmd. */
export function chord({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Layouts differ in which symbols need Shift.
  const isSymbol = /^[^\p{L} ]$/u.test(key);
  const name = key.length === 1 ? key.toLowerCase() : key;
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && !isSymbol && "Shift", name]
    .filter(Boolean)
    .join("+");
}

export const isTyping = ({ target }: Event): boolean =>
  target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));

export const isInOverlay = ({ target }: Event): boolean =>
  target instanceof Element && target.closest("dialog, [role=menu]") !== null;
