// Kernel's functions that are not built into the virtual machine.

import { inspect, show } from "../../print";
import { type Task, argumentError, callRemote, functionClause, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  STRUCT_KEY,
  type Term,
  type TermMap,
  atom,
  binary,
  bool,
  isBinary,
  isInteger,
  list,
  rawBinary,
  structName,
  tupleItems,
} from "../../term";
import { slice } from "../binaries/utf8";
import { toArray } from "../collections/walking";
import { floatPower, integerPower } from "../numbers/operations";
import { everyNth, fromEnd, sliceBounds, sliceRange } from "../text/slicing";
import { kernel } from "./declare";

const { def } = kernel;

def(
  "**(base, exponent)",
  [is.number, is.number],
  "Raises `base` to a power. Integers give an integer, unless the exponent is negative.",
  (base, exponent) =>
    isInteger(base) && isInteger(exponent) && exponent >= 0
      ? integerPower(base, exponent)
      : floatPower(base, exponent),
);

def(
  "=~(text, regex_or_text)",
  [is.binary, is.term],
  "Whether the text matches a regex, or contains another text.",
  (text, pattern) =>
    isBinary(pattern) ? bool(text.includes(pattern)) : callRemote("Regex", "match?", pattern, text),
);

def(
  "inspect(term, opts \\\\ [])",
  [is.term, is.options],
  "Any term as a string, written the way code would write it.",
  function* (term, options) {
    return binary(yield* inspect(term, options));
  },
);

def(
  "binary_slice(binary, start, size)",
  [is.binary, is.index, is.count],
  "At most `size` bytes from `start` on. A negative start counts from the end.",
  (bytes, start, size) => {
    const from = fromEnd(start, bytes.length);
    return slice(bytes, from, from + size);
  },
);

def(
  "binary_slice(binary, range)",
  [is.binary, sliceRange],
  "The bytes at a range of offsets. Negative ones count from the end.",
  (bytes, range) => {
    if (range.step < 0)
      throw argumentError(
        `binary_slice/2 does not accept ranges with negative steps, got: ${show(range.term)}`,
      );
    const part = slice(bytes, ...sliceBounds(range, bytes.length));
    return range.step === 1 ? part : rawBinary(everyNth(part, range.step));
  },
);

function* updateStruct(
  name: string,
  base: Term,
  fields: Term,
  onUnknown?: (key: Term, term: Term) => never,
): Task {
  let built = (base instanceof Atom ? yield callRemote(base, "__struct__") : base) as TermMap;
  if (!structName(built)) throw functionClause("Kernel", "struct", [base, fields, atom(name)]);
  for (const item of yield* toArray(fields)) {
    const pair = tupleItems(item, 2);
    if (!pair) throw functionClause("Kernel", name, [base, fields]);
    if (!built.has(pair[0])) onUnknown?.(pair[0], built);
    else if (pair[0] !== STRUCT_KEY) built = built.put(pair[0], pair[1]);
  }
  return built;
}

const STRUCT_ARGUMENTS = [is.term, is.optional(is.term, EMPTY)] as const;

def(
  "struct(struct, fields \\\\ [])",
  STRUCT_ARGUMENTS,
  "Builds or updates a struct, passing over the keys that it does not have.",
  (base, fields) => updateStruct("struct", base, fields),
);

def(
  "struct!(struct, fields \\\\ [])",
  STRUCT_ARGUMENTS,
  "Builds or updates a struct. An unknown key, or a missing enforced one, raises.",
  function* (base, fields) {
    if (base instanceof Atom) return callRemote(base, "__struct__", list(yield* toArray(fields)));
    return yield* updateStruct("struct!", base, fields, (key, term) => {
      throw raised("KeyError", { key, term });
    });
  },
);
