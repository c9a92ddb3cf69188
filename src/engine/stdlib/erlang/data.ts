// Building and taking apart tuples and binaries.

import { type Raised, add, badArgument, concatBits, plainBadArgument, sliceBits } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Bits,
  EMPTY,
  type Term,
  Tuple,
  bitSize,
  isBinary,
  isBits,
  isInteger,
  isList,
  list,
  rawBinary,
  tuple,
  tupleItems,
} from "../../term";
import { iolist, byteList } from "../binaries/bytes";
import { iodataToBinary, isByte, walkLeaves } from "../binaries/chardata";
import { NOTHING, slice } from "../binaries/utf8";
import { kernel } from "../kernel/declare";
import { MAX_TUPLE_SIZE } from "../support/facts";
import { defbif } from "./builtins";

/** From a position that counts from 1 to an index. */
function indexAt(position: number, size: number, argument = 1): number {
  if (position < 1 || position > size) throw badArgument(argument, "out of range");
  return position - 1;
}

function element(position: Term, term: Term): Term {
  const found = typeof position === "number" && term instanceof Tuple ? term.items[position - 1] : undefined;
  if (found === undefined) throw refusal(position, term);
  return found;
}

function refusal(position: Term, term: Term): Raised {
  if (!isInteger(position)) return badArgument(1, "not an integer");
  return term instanceof Tuple ? badArgument(1, "out of range") : badArgument(2, "not a tuple");
}

function setElement(position: Term, term: Term, value: Term): Term {
  element(position, term);
  return new Tuple((term as Tuple).items.with((position as number) - 1, value));
}

defbif("element(position, tuple)", [is.term, is.term], "The element at a position, counted from 1.", element);
defbif(
  "setelement(position, tuple, value)",
  [is.term, is.term, is.term],
  "The tuple with another element at a position, counted from 1.",
  setElement,
);
kernel.defbif(
  "elem(tuple, index)",
  [is.term, is.term],
  "The element at an index, counted from 0.",
  (term, index) => element(add(index, 1), term),
);
kernel.defbif(
  "put_elem(tuple, index, value)",
  [is.term, is.term, is.term],
  "The tuple with another element at an index, counted from 0.",
  (term, index, value) => setElement(add(index, 1), term, value),
);

defbif(
  "append_element(tuple, value)",
  [is.tuple, is.term],
  "The tuple with one more element at its end.",
  ({ items }, value) => new Tuple([...items, value]),
);
defbif(
  "insert_element(position, tuple, value)",
  [is.index, is.tuple, is.term],
  "The tuple with one more element at a position, counted from 1.",
  (position, { items }, value) => new Tuple(items.toSpliced(indexAt(position, items.length + 1), 0, value)),
);
defbif(
  "delete_element(position, tuple)",
  [is.index, is.tuple],
  "The tuple without the element at a position, counted from 1.",
  (position, { items }) => new Tuple(items.toSpliced(indexAt(position, items.length), 1)),
);

defbif(
  "make_tuple(size, value, overrides \\\\ [])",
  [is.index, is.term, is.optional(is.items, EMPTY)],
  "A tuple of `size` copies of a value, but for the `{position, value}` overrides.",
  (size, value, overrides) => {
    if (size < 0 || size > MAX_TUPLE_SIZE) throw badArgument(1, "out of range");
    const items = new Array<Term>(size).fill(value);
    for (const override of overrides) {
      const [position, item] = tupleItems(override, 2) ?? [];
      if (typeof position !== "number") throw plainBadArgument();
      items[indexAt(position, size, 3)] = item;
    }
    return new Tuple(items);
  },
);
defbif("tuple_to_list(tuple)", [is.tuple], "The elements of a tuple.", ({ items }) => list(items));
defbif("list_to_tuple(list)", [is.items], "A tuple of the items of a list.", (items) => new Tuple(items));

defbif(
  "iolist_to_binary(iodata)",
  [is.term],
  "Joins bytes and binaries, nested to any depth.",
  iodataToBinary,
);
defbif(
  "iolist_size(iodata)",
  [is.term],
  "How many bytes the iodata holds.",
  (data) => iodataToBinary(data).length,
);
defbif(
  "list_to_binary(iolist)",
  [iolist],
  "Joins a list of bytes and binaries, nested to any depth.",
  (bytes) => bytes,
);
defbif("binary_to_list(binary)", [is.binary], "The bytes of a binary.", byteList);
defbif(
  "binary_to_list(binary, first, last)",
  [is.binary, is.index, is.index],
  "The bytes between two positions, counted from 1.",
  (bytes, first, last) => {
    const [start, end] = [indexAt(first, bytes.length, 2), indexAt(last, bytes.length, 3)];
    if (start > end) throw badArgument(2, "start position greater than stop position");
    return byteList(slice(bytes, start, end + 1));
  },
);
defbif(
  "split_binary(binary, size)",
  [is.binary, is.index],
  "The first `size` bytes, and the others.",
  (bytes, size) => {
    if (size < 0 || size > bytes.length) throw badArgument(2, "out of range");
    return tuple(slice(bytes, 0, size), slice(bytes, size));
  },
);
defbif(
  "bitstring_to_list(bitstring)",
  [is.bits],
  "The bytes of a bitstring, then any bits left over.",
  (bits) => {
    if (isBinary(bits)) return byteList(bits);
    const spare = bitSize(bits) % 8;
    return byteList(slice(bits.bytes, 0, -1), list([sliceBits(bits, bitSize(bits) - spare, spare)]));
  },
);
defbif(
  "list_to_bitstring(list)",
  [is.term],
  "Joins a list of bytes and bitstrings, nested to any depth.",
  (data) => {
    let bits: Bits = NOTHING;
    const refused = walkLeaves(data, (leaf, isItem) => {
      const part = isItem && isByte(leaf) ? rawBinary(String.fromCharCode(leaf)) : leaf;
      if (isBits(part)) bits = concatBits(bits, part);
      return isBits(part);
    });
    if (refused || !isList(data)) throw badArgument(1, "not a bitstring list");
    return bits;
  },
);
