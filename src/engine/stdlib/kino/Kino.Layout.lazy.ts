import { show } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { GridSettings, RichOutput } from "../../runtime/rich-output";
import {
  NIL,
  type Term,
  Tuple,
  alias,
  atom,
  atomMap,
  field,
  isTruthy,
  keywordFlag,
  keywordGet,
  list,
  struct,
  toDouble,
  tupleItems,
  bool,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { toArray } from "../collections/walking";
import { badOption, checkedField } from "./options";
import { defkino, outputOf } from "./render";
import { MAX_PARTS, tooLarge } from "./size";

const amount = is.where(is.number, (value) => toDouble(value) >= 0);

const columnsOf = (given: Term): GridSettings["columns"] | undefined =>
  given instanceof Tuple && given.items.length > 0 && given.items.every(is.positive.accept)
    ? given.items.map(Number)
    : is.positive.accept(given);

function gridSettings(info: Term): GridSettings {
  const [columns, boxed, gap, maxHeight] = ["columns", "boxed", "gap", "max_height"].map(
    (name) => field(info, name) ?? NIL,
  );
  const pixels = (name: string, given: Term): number => {
    const value = amount.accept(given);
    if (value === undefined) throw badOption(name, "a number of pixels", given);
    return toDouble(value);
  };
  const count = columnsOf(columns);
  if (!count) throw badOption("columns", "a positive integer, or a tuple of them", columns);
  return {
    columns: count,
    boxed: isTruthy(boxed),
    gap: pixels("gap", gap),
    maxHeight: maxHeight === NIL ? undefined : pixels("max_height", maxHeight),
  };
}

function* outputsOf(items: readonly Term[]): Task<RichOutput[]> {
  if (items.length > MAX_PARTS) throw tooLarge();
  const outputs = [];
  for (const item of items) outputs.push(yield* outputOf(item));
  return outputs;
}

const { def } = defkino(
  "Kino.Layout",
  "Several outputs side by side, or behind tabs.",
  "type items info",
  function* (kino) {
    const [type, items] = [
      checkedField(kino, "type", is.oneOf("grid", "tabs")),
      checkedField(kino, "items", is.items),
    ];
    const info = field(kino, "info") ?? NIL;
    if (!type || !items) return undefined;
    if (type === "grid") return { kind: "grid", ...gridSettings(info), outputs: yield* outputsOf(items) };
    const labels = checkedField(info, "labels", is.items)?.flatMap((label) => is.text.accept(label) ?? []);
    return labels?.length === items.length
      ? { kind: "tabs", labels, outputs: yield* outputsOf(items) }
      : undefined;
  },
);

const layout = (type: string, items: readonly Term[], info: Term): Term =>
  struct(alias("Kino.Layout"), { type: atom(type), items: list(items), info });

def(
  "grid(terms, opts \\\\ [])",
  [is.term, is.options],
  "Draws the terms in a grid of `:columns`.",
  function* (terms, options) {
    const info = atomMap({
      columns: keywordGet(options, "columns") ?? 1,
      boxed: bool(keywordFlag(options, "boxed")),
      gap: keywordGet(options, "gap") ?? 8,
      max_height: keywordGet(options, "max_height") ?? NIL,
    });
    gridSettings(info);
    return layout("grid", yield* toArray(terms), info);
  },
);

def("tabs(tabs)", [is.term], "Draws each `{label, term}` behind a tab.", function* (tabs) {
  const [labels, items]: Term[][] = [[], []];
  for (const tab of yield* toArray(tabs)) {
    const pair = tupleItems(tab, 2);
    if (!pair) throw argumentError(`expected each tab to be {label, term}, got: ${show(tab)}`);
    labels.push(yield* toBinary(pair[0]));
    items.push(pair[1]);
  }
  return layout("tabs", items, atomMap({ labels: list(labels) }));
});
