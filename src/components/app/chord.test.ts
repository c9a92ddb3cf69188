import { afterEach, describe, expect, it, vi } from "vitest";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

async function chordOn(userAgent, key, code, modifiers, keyCode = 0) {
  vi.resetModules();
  vi.stubGlobal("navigator", { userAgent });
  const { chord } = await import("./chord");
  const held = (name) => modifiers.split("+").includes(name);
  const [ctrlKey, altKey, shiftKey, metaKey] = ["Control", "Alt", "Shift", "Meta"].map(held);
  return chord({ key, code, keyCode, ctrlKey, altKey, shiftKey, metaKey, getModifierState: held });
}

describe("on Windows", () => {
  it.each([
    ["Russian", "я", "KeyZ", "Control", "Mod+z"],
    ["Russian", "Я", "KeyZ", "Control+Shift", "Mod+Shift+z"],
    ["Russian", "ю", "Period", "Control", "Mod+."],
    ["Russian", "в", "KeyD", "", "d"],
    ["Russian", "З", "KeyP", "Shift", "Shift+p"],
    ["Russian", "А", "KeyF", "Alt+Shift", "Alt+Shift+f"],
    ["Russian", "?", "Digit7", "Shift", "?"],
    ["Greek", "ζ", "KeyZ", "Control", "Mod+z"],
    ["Greek", "Dead", "Semicolon", "", "Dead"],
    ["Arabic", "لا", "KeyB", "", "b"],
    ["Arabic", "؟", "Slash", "Shift", "?"],
    ["Hindi", "ो", "KeyA", "", "a"],
    ["AZERTY", "z", "KeyW", "Control", "Mod+z"],
    ["AZERTY", "w", "KeyZ", "Control", "Mod+w"],
    ["AZERTY", ".", "Comma", "Control+Shift", "Mod+."],
    ["AZERTY", "?", "KeyM", "Shift", "?"],
    ["AZERTY", "\\", "Digit8", "Control+Alt", "\\"],
    ["QWERTZ", "z", "KeyY", "Control", "Mod+z"],
    ["QWERTZ", "€", "KeyE", "Control+Alt", "€"],
    ["Dvorak", "z", "Slash", "Control", "Mod+z"],
    ["Dvorak", ";", "KeyZ", "Control", "Mod+;"],
    ["Turkish F", "ü", "KeyG", "", "ü"],
    ["Polish", "ą", "KeyA", "AltGraph", "ą"],
    ["Brazilian", "?", "KeyW", "Control+Alt", "?"],
    ["US", "a", "KeyA", "Control+Alt", "Mod+Alt+a"],
    ["US, with Caps Lock", "P", "KeyP", "", "p"],
  ])("%s: %s at %s with %s is %s", async (_layout, key, code, modifiers, expected) => {
    expect(await chordOn("Windows", key, code, modifiers)).toBe(expected);
  });

  it("follows a phonetic layout's own Latin names", async () => {
    expect(await chordOn("Windows", "з", "KeyY", "Control", 90)).toBe("Mod+z");
  });
});

describe("on a Mac", () => {
  it.each([
    ["US", "Ï", "KeyF", "Alt+Shift", 70, "Alt+Shift+f"],
    ["Dvorak", "Ï", "KeyY", "Alt+Shift", 70, "Alt+Shift+f"],
    ["QWERTZ", "\\", "Digit7", "Alt+Shift", 55, "\\"],
    ["AZERTY", "|", "KeyL", "Alt+Shift", 76, "|"],
    ["Russian", "я", "KeyZ", "Meta", 90, "Mod+z"],
    ["US", "ArrowUp", "ArrowUp", "Alt", 38, "Alt+ArrowUp"],
  ])("%s: %s at %s with %s", async (_layout, key, code, modifiers, keyCode, expected) => {
    expect(await chordOn("Macintosh", key, code, modifiers, keyCode)).toBe(expected);
  });
});
