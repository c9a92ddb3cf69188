// The functions other than operators that guards may call. None of them pauses.

import { badArgument, badKey } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  FALSE,
  Float,
  Fun,
  Pid,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  bitSize,
  bool,
  isBinary,
  isBits,
  isInteger,
  isList,
  isNumeric,
  toDouble,
  tupleItems,
} from "../../term";
import { binaryPart, span } from "../binaries/bytes";
import { kernel } from "../kernel/declare";
import { absolute } from "../numbers/operations";
import { roundHalfAway, toWhole } from "../numbers/rounding";
import { LOCAL_NODE } from "../signals/signals";
import { worded } from "../support/refusals";
import { defbif, defshared } from "./builtins";

const typeTest = (type: string, what: string, holds: (term: Term) => boolean): void =>
  defshared(`is_${type}(term)`, [is.term], `Whether the term is ${what}.`, (term) => bool(holds(term)));

typeTest("atom", "an atom; `nil`, booleans and module names are", (term) => term instanceof Atom);
typeTest("binary", "a binary, as every string is", isBinary);
typeTest("bitstring", "a bitstring, as every binary is", isBits);
typeTest("boolean", "`true` or `false`", (term) => term === TRUE || term === FALSE);
typeTest("float", "a float", (term) => term instanceof Float);
typeTest("function", "a function", (term) => term instanceof Fun);
typeTest("integer", "an integer", isInteger);
typeTest("list", "a list, proper or not", isList);
typeTest("map", "a map, as every struct is", (term) => term instanceof TermMap);
typeTest("number", "an integer or a float", isNumeric);
typeTest("pid", "a process identifier", (term) => term instanceof Pid);
typeTest("port", "a port, of which the playground has none", () => false);
typeTest("reference", "a reference", (term) => term instanceof Reference);
typeTest("tuple", "a tuple", (term) => term instanceof Tuple);

defshared(
  "is_function(term, arity)",
  [is.term, is.index],
  "Whether the term is a function of that arity.",
  (term, arity) => {
    if (arity < 0) throw badArgument(2, "out of range");
    return bool(term instanceof Fun && term.arity === arity);
  },
);
defbif(
  "is_integer(term, least, most)",
  [is.term, is.integer, is.integer],
  "Whether the term is an integer within these bounds.",
  (term, least, most) => bool(isInteger(term) && term >= least && term <= most),
);

defbif(
  "is_record(term, tag)",
  [is.term, is.atom],
  "Whether the term is a tuple that starts with `tag`.",
  (term, tag) => bool(term instanceof Tuple && term.items[0] === tag),
);
defbif(
  "is_record(term, tag, size)",
  [is.term, is.atom, is.index],
  "Whether the term is a tuple of that size that starts with `tag`.",
  (term, tag, size) => bool(tupleItems(term, size)?.[0] === tag),
);

defshared("abs(number)", [is.number], "The number without its sign.", absolute);
defshared("ceil(number)", [is.number], "The least integer that is not below the number.", toWhole(Math.ceil));
defshared(
  "floor(number)",
  [is.number],
  "The greatest integer that is not above the number.",
  toWhole(Math.floor),
);
defshared(
  "round(number)",
  [is.number],
  "The nearest integer. Halves go away from zero.",
  toWhole(roundHalfAway),
);
defshared(
  "trunc(number)",
  [is.number],
  "The number without its fraction, as an integer.",
  toWhole(Math.trunc),
);
defbif(
  "float(number)",
  [is.where(is.number, (number) => Number.isFinite(toDouble(number)))],
  "The number as a float.",
  (number) => new Float(toDouble(number)),
);

defshared("hd(list)", [is.cons], "The first item of a list.", (list) => list.head);
defshared("tl(list)", [is.cons], "The list without its first item.", (list) => list.tail);
defshared("length(list)", [is.term], "How many items a list has. It walks the whole list.", (list) => {
  let length = 0;
  for (; list instanceof Cons; list = list.tail) length++;
  if (list !== EMPTY) throw badArgument(1, "not a list");
  return length;
});

defshared("tuple_size(tuple)", [is.tuple], "How many elements a tuple has.", (tuple) => tuple.items.length);
defshared("map_size(map)", [is.map], "How many keys a map has.", (map) => map.size);
defshared("bit_size(bitstring)", [is.bits], "How many bits a bitstring has.", bitSize);
defshared("byte_size(bitstring)", [is.bits], "How many bytes a bitstring takes, rounded up.", (bits) =>
  Math.ceil(bitSize(bits) / 8),
);
defbif(
  "size(term)",
  [worded("not tuple or binary", is.either(is.tuple, is.bits))],
  "The size of a tuple, or of a binary in bytes.",
  (term) => (term instanceof Tuple ? term.items.length : Math.floor(bitSize(term) / 8)),
);

const HAS_KEY = "Whether the map has the key.";
defbif("is_map_key(key, map)", [is.term, is.map], HAS_KEY, (key, map) => bool(map.has(key)));
kernel.defbif("is_map_key(map, key)", [is.map, is.term], HAS_KEY, (map, key) => bool(map.has(key)));
defbif("map_get(key, map)", [is.term, is.map], "The value under a key, which must be there.", (key, map) => {
  const value = map.get(key);
  if (value === undefined) throw badKey(key, map);
  return value;
});

defshared(
  "binary_part(binary, start, size)",
  [is.binary, is.index, is.index],
  "The `size` bytes from the offset `start` on, which must all exist.",
  binaryPart,
);
defbif(
  "binary_part(binary, span)",
  [is.binary, span],
  "The bytes at `{start, size}`.",
  (bytes, [start, length]) => binaryPart(bytes, start, length, [2, 2]),
);

defshared("node()", [], "The name of this node, which is connected to no other.", () => LOCAL_NODE);
defshared(
  "node(identifier)",
  [is.either(is.pid, is.reference)],
  "The node that a pid or a reference comes from.",
  () => LOCAL_NODE,
);
