// Bytes that are no valid UTF-8: either the file is in Windows-1252, or a few bytes strayed into it, mostly from there.
import { strFromU8, strToU8 } from "fflate";
import type { Report } from "./limits";
import { normalizeNewlines } from "./lines";

const MOST_REPORTED = 3;
/** A file counts as UTF-8 with up to so many stray bytes for each character that shows it to be. */
const STRAYS_PER_SIGN = 4;

/** Over a string of bytes: one well-formed sequence, or else one stray byte. */
const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|([\x80-\xff])/g;

/** The end of `Gruß“` in Windows-1252 is valid UTF-8 by chance. Such chances put a foreign letter behind a Latin one. */
const SIGN_OF_UTF8 = /(?<![A-Za-z])\P{ASCII}|[\x80-\u017f\u1e00-\u2e7f\ufffd-\u{10ffff}]/gu;

/** Streaming avoids a shortcut in Node that takes Windows-1252 for Latin-1. */
const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder("windows-1252").decode(bytes, { stream: true });

const decodeBinary = (binary: string): string => new TextDecoder().decode(strToU8(binary, true));

export function decodeInvalidUtf8(bytes: Uint8Array, isMarkedUtf8: boolean, report: Report): string {
  const binary = strFromU8(bytes, true);
  const valid = binary.replace(SEQUENCE, (sequence, stray?: string) => (stray ? "" : sequence));
  const strays = binary.length - valid.length;
  const text = decodeBinary(valid);
  const signs = text.length - text.replace(SIGN_OF_UTF8, "").length;
  // A single byte among ASCII reads the same either way, and may well be a slip.
  const isLone = strays === 1 && text.length === valid.length;
  if (!isMarkedUtf8 && !isLone && strays > signs * STRAYS_PER_SIGN) return fromWindows1252(bytes);

  const characters = fromWindows1252(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const inUtf8 = [...characters].map((character) => strFromU8(strToU8(character), true));
  let seen = 0;
  const mended = binary.replace(SEQUENCE, (sequence, stray: string | undefined, offset: number) => {
    if (!stray) return sequence;
    const byte = bytes[offset];
    if (++seen <= MOST_REPORTED) {
      const problem = `The byte 0x${byte.toString(16).toUpperCase()} is not UTF-8, and is read as "${characters[byte]}".`;
      report(`${placeAfter(binary.slice(0, offset))}: ${problem}`, "note");
    }
    return inUtf8[byte];
  });
  if (strays > MOST_REPORTED) report(`In all, ${strays} bytes are not UTF-8.`, "note");
  return decodeBinary(mended);
}

function placeAfter(binary: string): string {
  const lines = normalizeNewlines(decodeBinary(binary)).split("\n");
  return `Line ${lines.length}, column ${[...lines.at(-1)!].length + 1}`;
}
