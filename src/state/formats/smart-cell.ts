// What can be told from a smart cell's attrs. Only its view and the writer need that.
import { strFromU8, strToU8 } from "fflate";
import type { CodeCell, SmartCell } from "../notebook/notebook";
import { checksum } from "./checksum";
import { anyFields, type Fields } from "../../reading/fields";

/** Its form has the code itself, as `source`. */
const HIDDEN_CELL = "Elixir.HiddenCell";

/** `undefined` if they are damaged. */
function attrsOf({ attrs }: SmartCell): Fields | undefined {
  try {
    const json = typeof attrs === "string" ? JSON.parse(strFromU8(strToU8(atob(attrs), true))) : attrs;
    return anyFields(json, "attrs");
  } catch {
    return undefined;
  }
}

/** Without a title in its attrs, `Elixir.KinoDB.SQLCell` is called "SQL cell". */
export function smartTitle(smart: SmartCell): string {
  const title = attrsOf(smart)?.title;
  if (typeof title === "string" && title.trim() !== "") return title.trim();
  const words = smart.kind
    .split(".")
    .at(-1)!
    .match(/[A-Z]+(?![a-z])|[A-Z]?[a-z\d]+/g) ?? ["Smart", "Cell"];
  return words.map((word, index) => (index > 0 && /[a-z]/.test(word) ? word.toLowerCase() : word)).join(" ");
}

/**
 * The smart cell that Livebook may be given. It writes the code anew from the attrs, which would undo an edit.
 * So a hidden cell's attrs get the edited code, and any other edited cell is none.
 */
export function currentSmartCell({ smart, source }: CodeCell): SmartCell | undefined {
  const attrs = smart && attrsOf(smart);
  if (!smart || !attrs) return undefined;
  if (smart.checksum === checksum(source)) return smart;
  if (smart.kind !== HIDDEN_CELL) return undefined;
  const encoded = btoa(strFromU8(strToU8(JSON.stringify({ ...attrs, source })), true)).replaceAll("=", "");
  return { ...smart, attrs: encoded, chunks: null, checksum: checksum(source) };
}
