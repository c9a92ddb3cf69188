import { badArgument, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, atom, tuple, tupleItems } from "../../term";
import { AtomicArray, arraySize, declareAccess } from "./atomic-array";

const counters = library("counters", "Counters that any process can change in place.");

const ATOMICS = atom("atomics");
const KINDS = [ATOMICS, atom("write_concurrency")];

const array = is.check("invalid atomics reference", (term) => {
  const cells = tupleItems(term, 2)?.[1];
  return cells instanceof AtomicArray ? cells : undefined;
});

counters.defbif(
  "new(size, options)",
  [arraySize, is.items],
  "That many counters, all at zero.",
  (size, [kind = ATOMICS, ...others]) => {
    if (others.length > 0 || !KINDS.includes(kind as Atom)) throw badArgument(2, "invalid option in list");
    return tuple(kind, new AtomicArray(size, true));
  },
);

declareAccess(counters, array);
