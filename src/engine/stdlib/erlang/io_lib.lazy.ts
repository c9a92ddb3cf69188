import { library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  type Term,
  bool,
  charlist,
  isBinary,
  isCodePoint,
  isList,
  keywordGet,
  list,
  listItems,
} from "../../term";
import { chardataToBinary, isByte, walkLeaves } from "../binaries/chardata";
import { unexplained } from "../support/refusals";
import { charlistText } from "./conversions";
import { type Control, refuse, render, textIn } from "./format/controls";
import { readByTemplate } from "./format/reading";
import { printableText, quoted, shapeOf } from "./format/syntax";

const { defbif } = library("io_lib", "Formats terms as text, in Erlang's syntax.");

const PIECE = /~(-?\d+|-?\*)?(?:\.(\d+|\*)?(?:\.([^]))?)?([tlk]*)([^]?)|[^~]+/gu;
const TAB_WIDTH = 8;

function columnAfter(column: number, text: string): number {
  for (const char of text)
    column = char === "\n" ? 0 : char === "\t" ? column + TAB_WIDTH - (column % TAB_WIDTH) : column + 1;
  return column;
}

function format(template: Term, args: Term[]): Term {
  let used = 0;
  const next = (): Term => args[used++] ?? refuse();
  const nextNumber = (): number => is.index.accept(next()) ?? refuse();
  const size = (text?: string): number | undefined =>
    text === undefined
      ? undefined
      : text.endsWith("*")
        ? nextNumber() * (text === "*" ? 1 : -1)
        : Number(text);
  const pieces: Term[][] = [];
  let column = 0;
  for (const [all, field, precision, padding = " ", modifiers, letter] of textIn(
    template,
    !isBinary(template),
  ).matchAll(PIECE)) {
    const width = size(field);
    const control: Control = {
      letter,
      modifiers,
      width: width && Math.abs(width),
      alignLeft: (width ?? 0) < 0,
      precision: size(precision),
      padding: padding === "*" ? String.fromCodePoint(nextNumber()) : padding,
    };
    const text = all[0] === "~" ? render(control, next, column + 1) : all;
    column = columnAfter(column, text);
    pieces.push(["p", "s", "w"].includes(letter) && !field ? [charlist(text)] : listItems(charlist(text))!);
  }
  return used < args.length ? refuse() : list(pieces.flat());
}

for (const name of ["format", "fwrite"])
  defbif(
    `${name}(format, data)`,
    [is.term, unexplained(is.items)],
    "Chardata made by a template with controls such as `~p`, `~s`, `~.2f` and `~n`.",
    format,
  );

defbif(
  "format(format, data, options)",
  [is.term, unexplained(is.items), is.list],
  "Like `format/2`.",
  (template, data, options) => {
    if ((keywordGet(options, "chars_limit") ?? -1) !== -1)
      throw notAvailable("the option :chars_limit of :io_lib.format/3");
    return format(template, data);
  },
);
defbif("write(term)", [is.term], "The term in Erlang's syntax, on one line.", (term) =>
  charlist(shapeOf(term, { strings: false, unicode: true }).text),
);
defbif("print(term)", [is.term], "The term in Erlang's syntax, broken into lines.", (term) =>
  format(charlist("~p"), [term]),
);
defbif("nl()", [], "A line break.", () => charlist("\n"));
for (const name of ["bformat", "bfwrite"])
  defbif(
    `${name}(format, data)`,
    [is.term, unexplained(is.items)],
    "Like `format/2`, as a string.",
    (template, data) => chardataToBinary(format(template, data)),
  );

for (const [kind, holds] of [
  ["", isCodePoint],
  ["unicode_", isCodePoint],
  ["latin1_", isByte],
] as const) {
  if (kind !== "unicode_")
    defbif(
      `${kind}char_list(term)`,
      [is.term],
      "Whether the term is a flat list of such characters.",
      (term) => bool(listItems(term)?.every((item) => holds(item)) ?? false),
    );
  defbif(
    `deep_${kind}char_list(term)`,
    [is.term],
    "Whether the term is a list of such characters and of lists like it.",
    (term) => bool(isList(term) && !walkLeaves(term, (leaf, isItem) => isItem && holds(leaf))),
  );
}

for (const name of ["printable_list", "printable_latin1_list"])
  defbif(`${name}(term)`, [is.term], "Whether `~p` would write the term as a string.", (term) =>
    bool(term === EMPTY || printableText(term) !== undefined),
  );
defbif(
  "printable_unicode_list(term)",
  [is.term],
  "Whether the term is a flat list of code points that can be shown.",
  (term) => bool(/^[\b-\r\x1b -~\xa0-\ufffd\u{10000}-\u{10ffff}]*$/u.test(charlistText(term) ?? "\0")),
);

const characters = is.check("not a list of characters", charlistText);

defbif(
  "fread(format, text)",
  [characters, characters],
  "Takes values out of a charlist, by a template with controls such as `~d`, `~f` and `~s`.",
  readByTemplate,
);

for (const [suffix, unicode] of [
  ["", true],
  ["_as_latin1", false],
] as const) {
  defbif(`write_atom${suffix}(atom)`, [is.atom], "The atom in Erlang's syntax.", (name) =>
    charlist(shapeOf(name, { strings: false, unicode }).text),
  );
  defbif(
    `write_string${suffix}(charlist)`,
    [characters],
    "The charlist between double quotes, with escapes.",
    (text) => charlist(quoted(text, '"', unicode)),
  );
}
