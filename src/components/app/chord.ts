// The one way to read a key, on any keyboard.
export const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** The code of every key that an input method takes. Safari sends the last one after the composition has ended. */
const INPUT_METHOD = 229;

/** Android's keyboards compose every word, and their Enter is meant for the page all the same. */
const isComposing = (event: KeyboardEvent): boolean =>
  (event.isComposing || event.keyCode === INPUT_METHOD) && !/Android/.test(navigator.userAgent);

/** Whether AltGr, which Windows reports as Ctrl+Alt, or a Mac's Option gives a character to be typed. */
function isThirdLevel(event: KeyboardEvent): boolean {
  const { key, ctrlKey, altKey, metaKey } = event;
  if (metaKey || [...key].length > 1) return false;
  // Option gives some character with every key, so those that code is not written in stay free for shortcuts.
  if (isApple) return altKey && !ctrlKey && /[ -~]/.test(key);
  return event.getModifierState("AltGraph") || (ctrlKey && altKey && /[^a-z\d ]/i.test(key));
}

const US_SYMBOLS: Record<string, string | undefined> = { Period: ".", Slash: "/", "Shift+Slash": "?" };

/** What the key is called on a Latin layout. */
function latinName({ key, code, keyCode, shiftKey }: KeyboardEvent): string {
  if (keyCode >= 65 && keyCode <= 90) return String.fromCharCode(keyCode);
  return /^Key(.)$/.exec(code)?.[1] ?? US_SYMBOLS[shiftKey ? `Shift+${code}` : code] ?? key;
}

/**
 * Names a key with its modifiers, as in `Mod+Shift+z`, where `Mod` is Ctrl or Cmd. A Latin character counts
 * wherever the layout has it. One of another script, or one that Option gives, counts as its key's Latin name.
 */
export function chord(event: KeyboardEvent): string {
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  if (isThirdLevel(event)) return event.key;
  const isForeign = (isApple && altKey ? /[^ -~]/ : /[^ -\u024f]/).test(event.key);
  const key = isForeign ? latinName(event) : event.key;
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

/** Sees each key first. One that only writes text reaches no shortcut: ours, CodeMirror's or a menu's. */
export function shieldTyping(event: KeyboardEvent): void {
  if (!isTyping(event) || !(isComposing(event) || isThirdLevel(event))) return;
  event.stopImmediatePropagation();
  // Nor may the browser close a dialog or send a form.
  if (event.key === "Escape" || (event.key === "Enter" && event.target instanceof HTMLInputElement))
    event.preventDefault();
}
