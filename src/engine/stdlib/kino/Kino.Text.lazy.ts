import { show } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { TextStyle } from "../../runtime/rich-output";
import {
  EMPTY,
  NIL,
  TRUE,
  type Term,
  alias,
  bool,
  field,
  keywordEntries,
  keywordFlag,
  keywordGet,
  struct,
  textOf,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { badOption, checkedField } from "./options";
import { defkino } from "./render";

const PROPERTIES = { color: "color", font_weight: "fontWeight", font_size: "fontSize" } as const;
const property = is.oneOf("color", "font_weight", "font_size");

function* styleOf(given: Term): Task<TextStyle> {
  const entries = keywordEntries(given);
  if (!entries) throw badOption("style", "a keyword list", given);
  const style: Record<string, string> = {};
  for (const [key, value] of entries) {
    const name = property.accept(key);
    if (!name) throw argumentError(`invalid style ${show(key)}, expected :color, :font_weight or :font_size`);
    style[PROPERTIES[name]] = textOf(yield* toBinary(value));
  }
  return style;
}

const { def } = defkino(
  "Kino.Text",
  "Plain text as an output.",
  "text terminal chunk style",
  function* (kino) {
    const text = checkedField(kino, "text", is.text);
    if (text === undefined) return undefined;
    const [chunk, style = NIL] = [field(kino, "chunk") === TRUE, field(kino, "style")];
    if (field(kino, "terminal") === TRUE) return { kind: "terminal", text, chunk };
    return { kind: "text", text, chunk, style: style === NIL ? {} : yield* styleOf(style) };
  },
);

def(
  "new(text, opts \\\\ [])",
  [is.binary, is.options],
  "A kino that draws text, with a `:style` or as a `:terminal` would.",
  function* (text, options) {
    const style = keywordGet(options, "style") ?? EMPTY;
    yield* styleOf(style);
    const [terminal, chunk] = ["terminal", "chunk"].map((name) => bool(keywordFlag(options, name)));
    return struct(alias("Kino.Text"), { text, terminal, chunk, style });
  },
);
