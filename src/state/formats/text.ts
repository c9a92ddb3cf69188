import { checkFileSize, type Report } from "./limits";
import { FormatError } from "../../reading/fields";
import { normalizeNewlines } from "./lines";
import { decodeInvalidUtf8 } from "./stray-bytes";

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Reads UTF-8, UTF-16 or, failing those, Windows-1252. Every line of the result ends in `\n`. */
export function decodeText(bytes: Uint8Array, report: Report = () => {}): string {
  checkFileSize(bytes.length);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes);
  if (encoding === "utf-32") throw new FormatError("It is in UTF-32. Save it as UTF-8.");
  const isUtf16 = encoding?.startsWith("utf-16");
  const valid = decode(bytes, encoding ?? "utf-8");
  if (valid === undefined && isUtf16) {
    throw new FormatError(`It starts as ${encoding?.toUpperCase()} but is damaged. Save it as UTF-8.`);
  }
  if (valid?.includes("\0") ?? bytes.includes(0)) throw new FormatError("It is not a text file.");
  const text = valid ?? decodeInvalidUtf8(bytes, marked !== undefined, report);
  return normalizeNewlines(text.replace(/^\uFEFF+/, ""));
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Code is mostly ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) > sample.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
