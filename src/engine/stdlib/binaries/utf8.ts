import { checkBinarySize, codePointOf, sliceBytes } from "../../runtime";
import { type Binary, codePointAt, isAscii, countPrimitive, rawBinary, utf8Width } from "../../term";

export const slice = sliceBytes;

export function join(parts: readonly Binary[], separator = ""): Binary {
  const bytes = parts.join(separator);
  return rawBinary(parts.length > 1 ? countPrimitive(bytes, bytes.length) : bytes);
}

export const NOTHING = rawBinary("");

export const isContinuation = (byte: number): boolean => byte >> 6 === 2;

/** Where the valid UTF-8 that starts at `offset` ends. */
export function validEnd(bytes: Binary, offset = 0): number {
  if (offset === 0 && isAscii(bytes)) return bytes.length;
  for (let code; (code = codePointAt(bytes, offset)) !== undefined;) offset += utf8Width(code);
  return offset;
}

export const isValid = (bytes: Binary): boolean => validEnd(bytes) === bytes.length;

/** Whether more bytes could make one code point of these. */
export const isIncomplete = (bytes: Binary): boolean =>
  /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/.test(bytes);

/** The end of the code point, or of the one invalid byte, at `offset`. */
export const codePointEnd = (bytes: Binary, offset: number): number =>
  offset + utf8Width(codePointOf(bytes, offset) ?? 0);

/** The code points up to the first invalid byte. */
export function codePoints(bytes: Binary): number[] {
  const codes: number[] = [];
  for (let offset = 0, code; (code = codePointAt(bytes, offset)) !== undefined; offset += utf8Width(code))
    codes.push(code);
  return codes;
}

/** Alternating runs of valid UTF-8 and of other bytes. */
export function validityRuns(bytes: Binary): { bytes: Binary; valid: boolean }[] {
  const runs = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = validEnd(bytes, start);
    const valid = end > start;
    if (!valid) while (end < bytes.length && codePointAt(bytes, end) === undefined) end++;
    runs.push({ bytes: slice(bytes, start, end), valid });
  }
  return runs;
}

export function repeat(bytes: Binary, count: number): Binary {
  checkBinarySize(bytes.length * count);
  return bytes === "" ? bytes : countPrimitive(rawBinary(bytes.repeat(count)), bytes.length * count);
}
