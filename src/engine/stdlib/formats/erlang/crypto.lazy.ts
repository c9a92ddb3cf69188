import { blake2b, blake2s } from "@noble/hashes/blake2.js";
import { hmac } from "@noble/hashes/hmac.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { sha3_224, sha3_256, sha3_384, sha3_512 } from "@noble/hashes/sha3.js";
import { type CHash, bytesToHex, randomBytes } from "@noble/hashes/utils.js";
import { show } from "../../../print";
import {
  breathe,
  callRemote,
  checkBinarySize,
  library,
  notAvailable,
  plainBadArgument,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  ERROR,
  Handle,
  atom,
  bool,
  fromBigInt,
  fromBytes,
  isBinary,
  isInteger,
  rawBinary,
  toBytes,
} from "../../../term";
import { iodataToBinary } from "../../binaries/chardata";
import { payload } from "../../support/checks";
import { unexplained, worded } from "../../support/refusals";

const { defbif } = library("crypto", "Digests, random bytes and modular powers.");

const DIGESTS = new Map<string, CHash>(
  Object.entries({
    md5,
    sha: sha1,
    sha224,
    sha256,
    sha384,
    sha512,
    sha3_224,
    sha3_256,
    sha3_384,
    sha3_512,
    blake2b,
    blake2s,
  }),
);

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

const hashing = worded("Bad state", payload<ReturnType<CHash["create"]>>());

defbif(
  "hash_init(type)",
  [digest],
  "The start of a digest whose data comes in parts.",
  (hash) => new Handle(hash.create()),
);
defbif(
  "hash_update(state, data)",
  [hashing, iodata],
  "The state after one more part.",
  (state, data) => new Handle(state.clone().update(data)),
);
defbif("hash_final(state)", [hashing], "The digest of all parts.", (state) =>
  fromBytes(state.clone().digest()),
);

defbif(
  "exor(left, right)",
  [iodata, iodata],
  "The exclusive or of two runs of bytes of the same size.",
  (left, right) => {
    if (left.length !== right.length) throw plainBadArgument();
    return fromBytes(left.map((byte, index) => byte ^ right[index]));
  },
);

defbif(
  "hash_equals(left, right)",
  [is.binary, is.binary],
  "Whether two digests of the same size are equal.",
  (left, right) => {
    if (left.length !== right.length) throw plainBadArgument();
    return bool(left === right);
  },
);

const unsigned = is.check("", (term) =>
  isBinary(term)
    ? BigInt(`0x0${bytesToHex(toBytes(term))}`)
    : isInteger(term) && term >= 0
      ? BigInt(term)
      : undefined,
);

defbif("bytes_to_integer(bytes)", [is.binary], "The integer that bytes spell, highest first.", (bytes) =>
  callRemote("binary", "decode_unsigned", bytes),
);
defbif(
  "mod_pow(base, exponent, modulus)",
  [unsigned, unsigned, unsigned],
  "`base` to the power of `exponent`, modulo `modulus`, as bytes.",
  function* (base, exponent, modulus) {
    if (modulus === 0n) return ERROR;
    let power = 1n % modulus;
    for (const bit of exponent.toString(2)) {
      power = (power * power * (bit === "1" ? base : 1n)) % modulus;
      yield breathe();
    }
    return power === 0n ? rawBinary("") : yield callRemote("binary", "encode_unsigned", fromBigInt(power));
  },
);
