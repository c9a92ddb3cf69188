// The structs and exceptions by which a run describes itself to formatters.

import { show } from "../../print";
import { library } from "../../runtime";
import {
  EMPTY,
  NIL,
  type Term,
  TermMap,
  type Tuple,
  atomMap,
  binary,
  isBinary,
  listItems,
  struct,
  textOf,
} from "../../term";
import { defexception, formatBanner } from "../exceptions";

type Fields = Readonly<Record<string, Term>>;

export const merged = (...maps: TermMap[]): TermMap => TermMap.from(maps.flatMap((map) => map.entries()));

export const updated = (map: TermMap, fields: Fields): TermMap => merged(map, atomMap(fields));

function declareStruct(name: string, doc: string, defaults: Fields): (fields: Fields) => TermMap {
  const { module, defstruct } = library(name, doc);
  defstruct(defaults);
  return (fields) => struct(module.name, { ...defaults, ...fields });
}

export const testRecord = declareStruct("ExUnit.Test", "One test, with its tags and how it went.", {
  name: NIL,
  description: NIL,
  case: NIL,
  module: NIL,
  state: NIL,
  time: 0,
  tags: TermMap.empty,
  logs: binary(""),
  parameters: TermMap.empty,
});

export const moduleRecord = declareStruct(
  "ExUnit.TestModule",
  "A module of tests, and how its `setup_all` went.",
  {
    file: NIL,
    name: NIL,
    "setup_all?": NIL,
    state: NIL,
    parameters: TermMap.empty,
    tags: TermMap.empty,
    tests: EMPTY,
  },
);

defexception("ExUnit.TimeoutError", { timeout: NIL, type: NIL }, (get) => {
  const type = get("type");
  return `${isBinary(type) ? textOf(type) : show(type)} timed out after ${show(get("timeout"))}ms. Allow it more with "@tag timeout: milliseconds", or :infinity.`;
});

defexception("ExUnit.MultiError", { errors: EMPTY }, function* (get) {
  const parts = ["got the following errors:"];
  for (const { items } of (listItems(get("errors")) ?? []) as Tuple[])
    parts.push(yield* formatBanner(items[0], items[1], items[2]));
  return parts.join("\n\n");
});
