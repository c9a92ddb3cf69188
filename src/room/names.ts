import { LIMITS } from "./protocol";

/** Control characters, those that turn the direction of text, and halves of characters. */
const UNWANTED = /[\p{Cc}\p{Bidi_Control}\p{Cs}]/gu;
const INVISIBLE = /[\s\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** The same for names that differ only in case, spacing or what does not show. */
export const looksOf = (name: string): string => name.normalize("NFKC").replace(INVISIBLE, "").toLowerCase();

/** One line within the limit. Empty if nothing of it would show. */
export function tidyName(typed: string): string {
  const name = typed.replace(/\s+/g, " ").trim().slice(0, LIMITS.name).replace(UNWANTED, "").trim();
  return looksOf(name) === "" ? "" : name;
}
