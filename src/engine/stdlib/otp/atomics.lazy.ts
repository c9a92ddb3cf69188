import { badArgument, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, OK, type Term, atom, keywordFlag, list, tagged } from "../../term";
import { AtomicArray, arraySize, declareAccess } from "./atomic-array";

const atomics = library("atomics", "Arrays of integers that any process can change in place.");
const { defbif } = atomics;

const array = is.check("invalid atomics reference", (term) =>
  term instanceof AtomicArray ? term : undefined,
);
const isSignedness = (option: Term): boolean =>
  is.boolean.accept(tagged(option, atom("signed"), 2)?.[0] ?? NIL) !== undefined;

defbif(
  "new(size, options)",
  [arraySize, is.items],
  "An array of zeros, which are unsigned with `signed: false`.",
  (size, options) => {
    if (!options.every(isSignedness)) throw badArgument(2, "invalid option in list");
    return new AtomicArray(size, keywordFlag(list(options.toReversed()), "signed", true));
  },
);

declareAccess(atomics, array);

const change = [array, is.index, is.integer] as const;

defbif(
  "add_get(ref, index, amount)",
  change,
  "Raises an integer, and gives the result.",
  (cells, at, amount) => cells.add(at, amount),
);
defbif(
  "sub_get(ref, index, amount)",
  change,
  "Lowers an integer, and gives the result.",
  (cells, at, amount) => cells.add(at, -amount),
);
defbif("exchange(ref, index, value)", change, "Sets an integer, and gives what it was.", (cells, at, value) =>
  cells.exchange(at, value),
);
defbif(
  "compare_exchange(ref, index, expected, value)",
  [...change, is.integer],
  "Sets an integer if it is as expected, and else gives what it is.",
  (cells, at, expected, value) => {
    if (cells.get(at) !== expected) return cells.get(at);
    cells.exchange(at, value);
    return OK;
  },
);
