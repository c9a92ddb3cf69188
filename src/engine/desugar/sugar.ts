import { type Form, parseCell, walk } from "../syntax";
import type { Sugar } from "./types";

const SUGAR_OF_FORM: readonly (readonly [Form, Sugar])[] = [
  ["do-block", "do-block"],
  ["bare call", "bare-call"],
  ["bare keywords", "bare-keywords"],
  ["keyword pair", "keywords"],
];

/** The sugar that a source is written with, in the ladder's order; none if it does not parse. */
export function sugarIn(source: string): Sugar[] {
  const parsed = parseCell(source);
  const forms = new Set<Form>();
  if (parsed.ok) walk(parsed.spans.root, (node) => forms.add(node.form));
  return SUGAR_OF_FORM.filter(([form]) => forms.has(form)).map(([, sugar]) => sugar);
}
