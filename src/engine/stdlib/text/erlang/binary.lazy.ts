import {
  badArgument,
  byteOf,
  decodeInteger,
  encodeInteger,
  library,
  plainBadArgument,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Atom, type Binary, EMPTY, type Term, Tuple, atom, list, rawBinary, tuple } from "../../../term";
import { byteList, iolist, binaryPart, span } from "../../binaries/bytes";
import { join, repeat, slice } from "../../binaries/utf8";
import { listOf } from "../../support/checks";
import { worded } from "../../support/refusals";
import { type Found, type Pattern, between, pattern as anyPattern } from "../pattern";
import { replaceMatches } from "../replacing";

const { defbif } = library("binary", "Functions on binaries as plain bytes.");

const pattern = is.where(anyPattern, ({ choices }) => choices.length > 0);

/** A list of options by their names; one that is an atom has itself as its value. */
const optionsOf = (...allowed: string[]): is.Check<Map<string, Term>> =>
  is.optional(
    is.check("invalid options", (term) => {
      const entries = is.items.accept(term)?.map((item): [string, Term] => {
        const [name, value] = item instanceof Tuple ? item.items : [item, item];
        return [name instanceof Atom ? name.name : "", value];
      });
      return entries?.every(([name]) => allowed.includes(name)) ? new Map(entries) : undefined;
    }),
    EMPTY,
  );

function matchesIn(
  bytes: Binary,
  sought: Pattern,
  options: Map<string, Term>,
  all: boolean,
  position = 3,
): Found[] {
  const scope = span.accept(options.get("scope") ?? tuple(0, bytes.length));
  if (!scope) throw badArgument(position, "invalid options");
  const [start, end] = [scope[0], scope[0] + scope[1]].sort((a, b) => a - b);
  if (start < 0 || end > bytes.length)
    throw badArgument(position, "specified part is not wholly inside binary");
  return sought.findAll(slice(bytes, 0, end), start, all ? Infinity : 1);
}

const spanOf = ([start, end]: Found): Term => tuple(start, end - start);

defbif(
  "compile_pattern(pattern)",
  [pattern],
  "Prepares a binary, or a list of them, for many searches.",
  (sought) => sought.compiled(),
);
defbif(
  "match(subject, pattern, options \\\\ [])",
  [is.binary, pattern, optionsOf("scope")],
  "The first match as `{start, size}`, or `:nomatch`.",
  (bytes, sought, options) => matchesIn(bytes, sought, options, false).map(spanOf)[0] ?? atom("nomatch"),
);
defbif(
  "matches(subject, pattern, options \\\\ [])",
  [is.binary, pattern, optionsOf("scope")],
  "Every match, as `{start, size}`.",
  (bytes, sought, options) => list(matchesIn(bytes, sought, options, true).map(spanOf)),
);
defbif(
  "split(subject, pattern, options \\\\ [])",
  [is.binary, pattern, optionsOf("scope", "global", "trim", "trim_all")],
  "Cuts at the first match, or with `:global` at each. `:trim` and `:trim_all` drop empty parts.",
  (bytes, sought, options) => {
    const parts = between(bytes, matchesIn(bytes, sought, options, options.has("global")));
    while (options.has("trim") && parts.at(-1) === "") parts.pop();
    return list(options.has("trim_all") ? parts.filter(Boolean) : parts);
  },
);
defbif(
  "replace(subject, pattern, replacement, options \\\\ [])",
  [
    is.binary,
    pattern,
    worded("not a valid replacement", is.either(is.binary, is.fun(1))),
    optionsOf("scope", "global", "insert_replaced"),
  ],
  "Replaces the first match, or with `:global` each.",
  (bytes, sought, replacement, options) =>
    replaceMatches(
      bytes,
      matchesIn(bytes, sought, options, options.has("global"), 4),
      replacement,
      options.get("insert_replaced"),
    ),
);

defbif("at(subject, position)", [is.binary, is.index], "The byte at an offset.", (bytes, offset) => {
  if (offset < 0) throw badArgument(2, "out of range");
  if (offset >= bytes.length) throw plainBadArgument();
  return byteOf(bytes, offset);
});

function byteAtEnd(bytes: Binary, offset: number): number {
  if (bytes === "") throw badArgument(1, "a zero-sized binary is not allowed");
  return byteOf(bytes, offset);
}

defbif("first(subject)", [is.binary], "The first byte.", (bytes) => byteAtEnd(bytes, 0));
defbif("last(subject)", [is.binary], "The last byte.", (bytes) => byteAtEnd(bytes, bytes.length - 1));

for (const [name, what, present] of [
  ["part", "binary", (bytes: Binary): Term => bytes],
  ["bin_to_list", "list", byteList],
] as const) {
  defbif(
    `${name}(subject, start, size)`,
    [is.binary, is.index, is.index],
    `The \`size\` bytes from \`start\` on, as a ${what}.`,
    (bytes, start, size) => present(binaryPart(bytes, start, size)),
  );
  defbif(
    `${name}(subject, span)`,
    [is.binary, span],
    `The bytes at \`{start, size}\`, as a ${what}.`,
    (bytes, [start, size]) => present(binaryPart(bytes, start, size, [2, 2])),
  );
}

defbif("bin_to_list(subject)", [is.binary], "The bytes, as a list.", byteList);
defbif(
  "list_to_bin(iolist)",
  [worded("not an iodata term", iolist)],
  "Joins a list of bytes and binaries.",
  (bytes) => bytes,
);
defbif(
  "copy(subject, n \\\\ 1)",
  [is.binary, is.optional(is.index, 1)],
  "The binary `n` times over.",
  (bytes, count) => {
    if (count < 0) throw badArgument(2, "out of range");
    return repeat(bytes, count);
  },
);

const binaries = worded(
  "not a flat list of binaries",
  is.where(listOf(is.binary), (items) => items.length > 0),
);

function commonLength(all: readonly Binary[], indexAt: (length: number) => number): number {
  let length = 0;
  while (
    length < all[0].length &&
    all.every((bytes) => bytes.at(indexAt(length)) === all[0].at(indexAt(length)))
  )
    length++;
  return length;
}

defbif("longest_common_prefix(binaries)", [binaries], "How many bytes all the binaries start with.", (all) =>
  commonLength(all, (length) => length),
);
defbif("longest_common_suffix(binaries)", [binaries], "How many bytes all the binaries end with.", (all) =>
  commonLength(all, (length) => -1 - length),
);

const endianness = is.optional(worded("must be 'big' or 'little'", is.oneOf("big", "little")), atom("big"));

defbif(
  "decode_unsigned(subject, endianness \\\\ :big)",
  [is.binary, endianness],
  "The bytes as one integer.",
  (bytes, order) => decodeInteger(bytes, 0, bytes.length * 8, false, order === "little"),
);
defbif(
  "encode_unsigned(integer, endianness \\\\ :big)",
  [is.integer, endianness],
  "The integer in as few bytes as hold it.",
  (value, order) => {
    if (value < 0) throw badArgument(1, "out of range");
    return encodeInteger(value, Math.ceil(value.toString(16).length / 2) * 8, order === "little");
  },
);
defbif(
  "encode_hex(subject, case \\\\ :uppercase)",
  [
    is.binary,
    is.optional(
      worded("must be 'uppercase' or 'lowercase'", is.oneOf("uppercase", "lowercase")),
      atom("uppercase"),
    ),
  ],
  "Two hexadecimal digits for each byte.",
  (bytes, letters) => {
    const hex = bytes.replace(/[^]/g, (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
    return rawBinary(letters === "uppercase" ? hex.toUpperCase() : hex);
  },
);
defbif("decode_hex(subject)", [is.binary], "The bytes that pairs of hexadecimal digits spell.", (hex) => {
  if (hex.length % 2) throw badArgument(1, "must contain an even number of bytes");
  if (/[^\da-f]/i.test(hex)) throw badArgument(1, "must only contain hex digits 0-9, A-F, and a-f");
  return rawBinary(hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));
});

defbif(
  "join(binaries, separator)",
  [worded("not a list of binaries", listOf(is.binary)), is.binary],
  "The binaries, with a separator between them.",
  join,
);
