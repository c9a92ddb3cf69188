// Unicode's whitespace, as patterns over UTF-8 bytes.

import type { Binary } from "../../../term";
import { slice } from "../../binaries/utf8";

const BREAKING = String.raw`[\t-\r ]|\xc2\x85|\xe1\x9a\x80|\xe2\x80[\x80-\x86\x88-\x8a\xa8\xa9]|\xe2\x81\x9f|\xe3\x80\x80`;
const ANY = String.raw`${BREAKING}|\xc2\xa0|\xe2\x80[\x87\xaf]`;

export const BREAKING_SPACES = new RegExp(BREAKING);
const FIRST_SPACE = new RegExp(`^(?:${ANY})`);
const LAST_SPACE = new RegExp(`(?:${ANY})$`);
const WIDEST = 3;

export function trimLeading(bytes: Binary): Binary {
  let start = 0;
  for (let space; (space = FIRST_SPACE.exec(bytes.slice(start, start + WIDEST)));) start += space[0].length;
  return slice(bytes, start);
}

export function trimTrailing(bytes: Binary): Binary {
  let end = bytes.length;
  for (let space; (space = LAST_SPACE.exec(bytes.substring(end - WIDEST, end)));) end -= space[0].length;
  return slice(bytes, 0, end);
}
