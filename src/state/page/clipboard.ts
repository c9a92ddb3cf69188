import { showToast } from "./toasts";

/** Resolves to whether the text is on the clipboard. Call it from a click or a key press. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyThroughEvent(text);
  }
}

/** Copies, and says `done`, or else what to do `instead`. */
export async function copyAndTell(
  text: string,
  { done, instead }: { done: string; instead: string },
): Promise<void> {
  if (await copyText(text)) showToast(done);
  else showToast(`The browser did not allow copying. ${instead}`, { tone: "warning" });
}

/** Plain HTTP has no clipboard API, but the older command still works there. */
function copyThroughEvent(text: string): boolean {
  let copied = false;
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
    copied = event.clipboardData !== null;
  };
  addEventListener("copy", fill, true);
  const accepted = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  return accepted && copied;
}
