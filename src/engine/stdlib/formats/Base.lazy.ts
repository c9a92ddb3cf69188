import { escapeString } from "../../print";
import { Raised, argumentError, caseClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  ERROR,
  type Term,
  atom,
  bool,
  fromBytes,
  keywordFlag,
  keywordGet,
  okTuple,
  rawBinary,
  toBytes,
} from "../../term";
import { refusedBy } from "../support/refusals";

const { def } = library("Base", "Binaries as text in base 16, 32 and 64, by RFC 4648.");

interface Encoding {
  readonly prefix: string;
  readonly description: string;
  readonly alphabet: string;
  /** How many characters stand for a whole number of bytes. */
  readonly block: number;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS = "0123456789";
const ALPHANUMERIC = LETTERS + LETTERS.toLowerCase() + DIGITS;

const ENCODINGS: readonly Encoding[] = [
  { prefix: "", description: "base 16", alphabet: DIGITS + LETTERS.slice(0, 6), block: 2 },
  { prefix: "", description: "base 32", alphabet: LETTERS + DIGITS.slice(2, 8), block: 8 },
  {
    prefix: "hex_",
    description: "base 32 with the extended hex alphabet",
    alphabet: DIGITS + LETTERS.slice(0, 22),
    block: 8,
  },
  { prefix: "", description: "base 64", alphabet: `${ALPHANUMERIC}+/`, block: 4 },
  { prefix: "url_", description: "base 64 that is safe in URLs", alphabet: `${ALPHANUMERIC}-_`, block: 4 },
];

/** The alphabet in each case that the option `:case` allows. */
function alphabetsFor(alphabet: string, options: Term, mayMix: boolean): string[] {
  const wanted = keywordGet(options, "case") ?? atom("upper");
  if (alphabet.length === 64 || wanted === atom("upper")) return [alphabet];
  if (wanted === atom("lower")) return [alphabet.toLowerCase()];
  if (wanted === atom("mixed") && mayMix) return [alphabet, alphabet.toLowerCase()];
  throw caseClause(wanted);
}

/** Repacks values of `from` bits as values of `to` bits. The last is filled with zeros, or dropped, by `round`. */
function regroup(values: Uint8Array, from: number, to: number, round: (count: number) => number): Uint8Array {
  const result = new Uint8Array(round((values.length * from) / to));
  let [buffer, held, next] = [0, 0, 0];
  for (let index = 0; index < result.length; index++) {
    for (; held < to; held += from) buffer = (buffer << from) | (values[next++] ?? 0);
    held -= to;
    result[index] = (buffer >> held) & ((1 << to) - 1);
  }
  return result;
}

function encode({ alphabet, block }: Encoding, bytes: Binary, options: Term): Binary {
  const [letters] = alphabetsFor(alphabet, options, false);
  const text = fromBytes(
    regroup(toBytes(bytes), 8, Math.log2(alphabet.length), Math.ceil).map((value) =>
      letters.charCodeAt(value),
    ),
  );
  return keywordFlag(options, "padding", true)
    ? rawBinary(text.padEnd(Math.ceil(text.length / block) * block, "="))
    : text;
}

/** The bytes, or why there are none. */
function decode({ alphabet, block }: Encoding, given: Binary, options: Term): Binary | Raised {
  const alphabets = alphabetsFor(alphabet, options, true);
  const bits = Math.log2(alphabet.length);
  const text =
    bits === 6 && keywordGet(options, "ignore") === atom("whitespace")
      ? given.replace(/[ \t\r\n]/g, "")
      : given;
  const isWhole = text.length % block === 0;
  if (bits === 4 && !isWhole)
    return argumentError(
      `string given to decode has wrong length. Base 16 takes two characters for each byte, and there are ${text.length}`,
    );
  const endsOnByte = (length: number): boolean => (length * bits) % 8 < bits;
  const padding = isWhole ? /=*$/.exec(text.slice(1 - block))![0].length : 0;
  const isComplete = isWhole || (!keywordFlag(options, "padding", true) && endsOnByte(text.length));
  const end = isComplete
    ? text.length - (endsOnByte(text.length - padding) ? padding : 0)
    : text.length - (text.length % 8);
  const values = new Uint8Array(end);
  for (let index = 0; index < end; index++) {
    const value = Math.max(...alphabets.map((letters) => letters.indexOf(text[index])));
    if (value < 0)
      return argumentError(
        `non-alphabet character found: "${escapeString(rawBinary(text[index]), '"').bytes}" (byte ${text.charCodeAt(index)})`,
      );
    values[index] = value;
  }
  return isComplete ? fromBytes(regroup(values, bits, 8, Math.floor)) : argumentError("incorrect padding");
}

for (const encoding of ENCODINGS) {
  const { prefix, description, alphabet } = encoding;
  const ARGUMENTS = [is.binary, is.options] as const;
  def(
    `${prefix}encode${alphabet.length}(data, opts \\\\ [])`,
    ARGUMENTS,
    `Writes a binary in ${description}.`,
    (bytes, options) => encode(encoding, bytes, options),
  );
  def(
    `${prefix}decode${alphabet.length}(string, opts \\\\ [])`,
    [
      alphabet.length === 64
        ? is.binary
        : refusedBy("Base", `${prefix}decode${alphabet.length}!`, is.binary, EMPTY),
      is.options,
    ],
    `Reads ${description}: \`{:ok, binary}\` or \`:error\`.`,
    (text, options) => {
      const bytes = decode(encoding, text, options);
      return bytes instanceof Raised ? ERROR : okTuple(bytes);
    },
  );
  def(
    `${prefix}valid${alphabet.length}?(string, opts \\\\ [])`,
    ARGUMENTS,
    `Whether a string is in ${description}.`,
    (text, options) => bool(!(decode(encoding, text, options) instanceof Raised)),
  );
  def(
    `${prefix}decode${alphabet.length}!(string, opts \\\\ [])`,
    ARGUMENTS,
    `Reads ${description}, or raises.`,
    (text, options) => {
      const bytes = decode(encoding, text, options);
      if (bytes instanceof Raised) throw bytes;
      return bytes;
    },
  );
}
