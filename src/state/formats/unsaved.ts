// A change that had not reached the library when its page was left is `{version, copyId, stored, record}`, where
// `record` is what the library is to hold, and `stored` has the fingerprints of what that may replace.
import { haveSameText, type Notebook } from "../notebook/notebook";
import { checksum } from "./checksum";
import { toDocument } from "./document";
import { listOf, parseFields, text } from "../../reading/fields";
import { FormatError } from "../../reading/fields";
import { fromRecord, type SavedNotebook, toRecord } from "./saved";
import { withSortedKeys } from "./sorted-keys";

const VERSION = 1;

/** A notebook, or its fingerprint. */
export type Known = Notebook | string;

export interface UnsavedNotebook extends SavedNotebook {
  /** The id to take, if another tab has changed the saved notebook. */
  readonly copyId: string;
  /** What the library is known to have held under `id`, and then what may have reached it since. */
  readonly stored: readonly Known[];
}

/** Of the text alone, however the cells are being looked at. */
function fingerprintOf(known: Known): string {
  if (typeof known === "string") return known;
  const { title, cells } = toDocument(known);
  return checksum(JSON.stringify([title, cells.map(({ view, ...cell }) => cell)], withSortedKeys));
}

export const readsAs = (notebook: Notebook, known: Known): boolean =>
  typeof known === "string" ? fingerprintOf(notebook) === known : haveSameText(notebook, known);

export const writeUnsaved = ({ copyId, stored, ...saved }: UnsavedNotebook): string =>
  JSON.stringify({ version: VERSION, copyId, stored: stored.map(fingerprintOf), record: toRecord(saved) });

/** Throws nothing but FormatError. */
export function readUnsaved(json: string): UnsavedNotebook {
  const { version, copyId, stored, record } = parseFields(json);
  if (version !== VERSION) throw new FormatError("It was made by a newer Blue Playground.");
  return { ...fromRecord(record), copyId: text(copyId, "copyId"), stored: listOf(text)(stored, "stored") };
}
