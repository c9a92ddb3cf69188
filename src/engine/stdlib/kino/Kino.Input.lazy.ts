import * as is from "../../runtime/checks";
import { type Binary, type Term, alias, atom, atomMap, struct, textOf } from "../../term";
import { enumerateEvents } from "./events";
import { Input, type InputKind } from "./input";
import {
  checkboxKind,
  colorKind,
  dateKind,
  momentKind,
  numberKind,
  rangeKind,
  selectKind,
  textKind,
  timeKind,
  urlKind,
} from "./input-kinds";
import { holding } from "./options";
import { defkino } from "./render";

const isInput = holding(Input);
const { def } = defkino("Kino.Input", "Fields whose values a cell can read.", "ref attrs", (kino) =>
  isInput.accept(kino)?.output(),
);
enumerateEvents("Kino.Input");

const input = (type: string, label: Binary, kind: InputKind): Term =>
  struct(alias("Kino.Input"), {
    ref: new Input(textOf(label), kind),
    attrs: atomMap({ type: atom(type), label, default: kind.default }),
  });

for (const [type, doc] of [
  ["text", "A field for one line of text."],
  ["textarea", "A field for several lines of text."],
  ["password", "A field that hides its text."],
] as const)
  def(`${type}(label, opts \\\\ [])`, [is.binary, is.options], doc, function* (label, options) {
    return input(type, label, yield* textKind(type, options));
  });

for (const [type, kind, doc] of [
  ["number", numberKind, "A field for an integer or a float, which is `nil` while it is empty."],
  ["url", urlKind, "A field for an address, which is `nil` while it is empty."],
  ["checkbox", checkboxKind, "A box for `true` or `false`."],
  ["range", rangeKind, "A slider from `:min` to `:max`."],
  ["color", colorKind, 'A picker for a colour, as a string such as `"#6583ff"`.'],
  ["date", dateKind, "A field for a `Date`."],
  ["utc_time", timeKind, "A field for a `Time`, to the minute."],
  ["utc_datetime", momentKind, "A field for a `NaiveDateTime`, to the minute."],
] as const)
  def(`${type}(label, opts \\\\ [])`, [is.binary, is.options], doc, (label, options) =>
    input(type, label, kind(options)),
  );

def(
  "select(label, options, opts \\\\ [])",
  [is.binary, is.items, is.options],
  "A menu of `{value, label}` pairs.",
  function* (label, pairs, options) {
    return input("select", label, yield* selectKind(pairs, options));
  },
);

def("read(input)", [isInput], "The value that a rendered input has now.", (held) => held.read());
