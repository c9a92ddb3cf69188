import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, type Term, bool, charlist, isBinary, list, listItems } from "../../term";
import { unexplained } from "../support/refusals";
import { charlistText } from "./conversions";
import { type Control, refuse, render, textIn } from "./format/controls";
import { printableText, shapeOf } from "./format/syntax";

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

defbif("write(term)", [is.term], "The term in Erlang's syntax, on one line.", (term) =>
  charlist(shapeOf(term, { strings: false, unicode: true }).text),
);
defbif("print(term)", [is.term], "The term in Erlang's syntax, broken into lines.", (term) =>
  format(charlist("~p"), [term]),
);
defbif("nl()", [], "A line break.", () => charlist("\n"));
defbif("char_list(term)", [is.term], "Whether the term is a flat list of code points.", (term) =>
  bool(charlistText(term) !== undefined),
);
for (const name of ["printable_list", "printable_latin1_list"])
  defbif(`${name}(term)`, [is.term], "Whether `~p` would write the term as a string.", (term) =>
    bool(term === EMPTY || printableText(term) !== undefined),
  );
