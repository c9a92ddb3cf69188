import type { Cell } from "../../state/notebook/notebook";
import { startsSection } from "../../state/notebook/sections";

/** What to call the section that starts with this cell. */
export function sectionName(first: Cell): string {
  if (!startsSection(first)) return "the notebook’s start";
  const [heading] = first.source.split("\n", 1);
  const text = heading
    .slice(2, 200)
    .replace(/\[([^[\]]*)\]\([^()]*\)|<[^<>]*>|[`*]|\s#+\s*$/g, "$1")
    .trim();
  return text ? `“${text}”` : "an untitled section";
}
