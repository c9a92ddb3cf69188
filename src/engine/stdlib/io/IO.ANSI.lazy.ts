import { STYLE_NAMES, show, styleSequence } from "../../print";
import { argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, Cons, EMPTY, type Term, binary, bool, isTruthy, list } from "../../term";
import { elixirSetting } from "../support/configuration";

const { def } = library("IO.ANSI", "Escape sequences that colour and style text.");
const sequence = (code: string): Term => binary(`\x1b[${code}`);

const SEQUENCES = new Map<string, Term>([
  ...STYLE_NAMES.map((name) => [name, binary(styleSequence(name)!)] as const),
  ["home", sequence("H")],
  ["clear", sequence("2J")],
  ["clear_line", sequence("2K")],
]);

for (const [name, text] of SEQUENCES)
  def(`${name}()`, [], `The escape sequence for ${name.replaceAll("_", " ")}.`, () => text);

for (const [direction, letter] of Object.entries({ up: "A", down: "B", right: "C", left: "D" }))
  def(
    `cursor_${direction}(count \\\\ 1)`,
    [is.optional(is.positive, 1)],
    `Moves a terminal's cursor ${direction}.`,
    (count) => sequence(`${count}${letter}`),
  );

def(
  "cursor(line, column)",
  [is.count, is.count],
  "Moves a terminal's cursor to a position.",
  (line, column) => sequence(`${line};${column}H`),
);

for (const [name, layer] of Object.entries({ color: 38, color_background: 48 })) {
  def(`${name}(code)`, [is.upTo(255)], "One of 256 colours.", (code) => sequence(`${layer};5;${code}m`));
  def(
    `${name}(r, g, b)`,
    [is.upTo(5), is.upTo(5), is.upTo(5)],
    "A colour from red, green and blue, each 0 to 5.",
    (red, green, blue) => sequence(`${layer};5;${16 + 36 * red + 6 * green + blue}m`),
  );
}

const isEnabled = (): boolean => isTruthy(elixirSetting("ansi_enabled"));

def("enabled?()", [], "Whether the output is drawn in colour.", () => bool(isEnabled()));

function format(data: Term, emit: boolean, resets: boolean): Term {
  let [formatted, styled]: [Term, boolean] = [EMPTY, false];
  for (const pending = [data]; pending.length > 0;) {
    const item = pending.pop()!;
    if (item instanceof Cons) pending.push(item.tail, item.head);
    else if (item instanceof Atom) {
      const text = SEQUENCES.get(item.name);
      if (text === undefined) throw argumentError(`invalid ANSI sequence specification: ${show(item)}`);
      if (emit) [formatted, styled] = [new Cons(formatted, text), true];
    } else if (item !== EMPTY) formatted = list([formatted, item]);
  }
  return styled && resets ? new Cons(formatted, SEQUENCES.get("reset")!) : formatted;
}

for (const [name, doc] of Object.entries({
  format: "Turns atoms such as `:red` in chardata into escape sequences, and resets at the end.",
  format_fragment: "`format` without the reset at the end.",
})) {
  def(`${name}(ansidata)`, [is.term], doc, (data) => format(data, isEnabled(), name === "format"));
  def(`${name}(ansidata, emit?)`, [is.term, is.boolean], doc, (data, emit) =>
    format(data, emit, name === "format"),
  );
}

def("syntax_colors()", [], "Colours for the `syntax_colors:` option of `inspect`.", () =>
  elixirSetting("ansi_syntax_colors"),
);
