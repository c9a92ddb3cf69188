// The built-in functions that hash and serialise. Their code is fetched on first use.

import { show } from "../../print";
import { type Task, awaitDownload, badArgument, callRemote, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, EMPTY, type Term, atom, isInteger, list, toBytes } from "../../term";
import { flattenIodata } from "../binaries/chardata";
import { refusing } from "../support/refusals";
import { defbif } from "./builtins";

/** Waits for the download the first time only. */
function onDemand<Part>(download: () => Promise<Part>): () => Task<Part> {
  let part: Part | undefined;
  return function* () {
    return (part ??= yield* awaitDownload(download()));
  };
}

const hashing = onDemand(() => import("./encoding/portable-hash"));
const checksums = onDemand(() => import("./encoding/checksums"));
const externalFormat = onDemand(() => import("./encoding/external-format"));

const iodata = is.check("not an iodata term", flattenIodata);

function* hashWithin(term: Term, range: number): Task {
  const { portableHash } = yield* hashing();
  return (yield* portableHash(term)) % range;
}

const hashRange = refusing(
  is.where(is.positive, (range) => range <= 2 ** 32),
  (range) => badArgument(2, isInteger(range) ? "out of range" : "not an integer"),
);

defbif(
  "phash2(term, range \\\\ 2 ** 27)",
  [is.term, is.optional(hashRange, 2 ** 27)],
  "A number below `range` that depends on the term alone.",
  hashWithin,
);

defbif("md5(data)", [iodata], "The 16 bytes of the MD5 digest.", (bytes) =>
  callRemote("crypto", "hash", atom("md5"), bytes),
);

for (const [name, initial, doc] of [
  ["crc32", 0, "The checksum that zip and PNG use."],
  ["adler32", 1, "The checksum that zlib uses."],
] as const)
  defbif(
    `${name}(previous \\\\ ${initial}, data)`,
    [
      is.optional(
        is.where(is.count, (sum) => sum < 2 ** 32),
        initial,
      ),
      iodata,
    ],
    doc,
    function* (previous, bytes) {
      return (yield* checksums())[name](previous, toBytes(bytes));
    },
  );

function refuseOtherOptions(name: string, options: readonly Term[], supported: Atom): void {
  const other = options.find((option) => option !== supported);
  if (other !== undefined) throw notAvailable(`the option ${show(other)} of :erlang.${name}/2`);
}

defbif(
  "term_to_binary(term, options \\\\ [])",
  [is.term, is.optional(is.items, EMPTY)],
  "Plain data as bytes that any BEAM can read back.",
  function* (term, options) {
    refuseOtherOptions("term_to_binary", options, atom("deterministic"));
    const { encodeTerm } = yield* externalFormat();
    return yield* encodeTerm(term);
  },
);

defbif(
  "binary_to_term(binary, options \\\\ [])",
  [is.binary, is.optional(is.items, EMPTY)],
  "Reads back what `term_to_binary/1` wrote. With `:safe`, it makes no new atoms.",
  function* (bytes, options) {
    refuseOtherOptions("binary_to_term", options, atom("safe"));
    const { decodeTerm } = yield* externalFormat();
    return decodeTerm(bytes, options.length > 0);
  },
);

defbif(
  "external_size(term)",
  [is.term],
  "How many bytes `term_to_binary/1` makes of a term.",
  function* (term) {
    return (yield* (yield* externalFormat()).encodeTerm(term)).length;
  },
);
defbif("iolist_to_iovec(iodata)", [iodata], "The same bytes as a flat list of binaries.", (bytes) =>
  list(bytes ? [bytes] : []),
);
