import { hmac } from "@noble/hashes/hmac.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { randomBytes } from "@noble/hashes/utils.js";
import { show } from "../../print";
import { checkBinarySize, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, atom, fromBytes, rawBinary, toBytes } from "../../term";
import { unexplained } from "../support/refusals";
import { iodataToBinary } from "../text/chardata";

const { defbif } = library("crypto", "Digests and random bytes.");

const DIGESTS = new Map(Object.entries({ md5, sha: sha1, sha224, sha256, sha384, sha512 }));

const digest = is.check("", (name) => {
  const found = name instanceof Atom && DIGESTS.get(name.name);
  if (!found)
    throw notAvailable(`the digest ${show(name)}`, `There are :${[...DIGESTS.keys()].join(", :")}.`);
  return found;
});

const iodata = is.check("", (data) => toBytes(iodataToBinary(data)));

defbif(
  "hash(type, data)",
  [digest, iodata],
  "The digest of iodata, such as its `:sha256`, as bytes.",
  (hash, data) => fromBytes(hash(data)),
);

defbif(
  "mac(type, digest, key, data)",
  [is.term, digest, iodata, iodata],
  "Signs data with a key. The type is `:hmac`.",
  (type, hash, key, data) => {
    if (type !== atom("hmac")) throw notAvailable(`:crypto.mac/4 of type ${show(type)}`);
    return fromBytes(hmac(hash, key, data));
  },
);

/** Browsers give no more in one call. */
const MOST_RANDOM_BYTES = 2 ** 16;

defbif("strong_rand_bytes(count)", [unexplained(is.count)], "Bytes that nobody can predict.", (count) => {
  checkBinarySize(count);
  let bytes = "";
  while (bytes.length < count)
    bytes += fromBytes(randomBytes(Math.min(count - bytes.length, MOST_RANDOM_BYTES)));
  return rawBinary(bytes);
});
