/** Sent to the window when prose or a diagram takes its placeholder's place. */
export const DRAWN = "prosedrawn";

/** A placeholder's `ref`. */
export const announceWhenReplaced = () => (): void => void dispatchEvent(new Event(DRAWN));
