import { type Binary, rawBinary } from "../../../term";

export const RESERVED = /[:/?#[\]@!$&'()*+,;=]/;
export const UNRESERVED = /[\w~.-]/;

export const isUnescaped = (char: string): boolean => RESERVED.test(char) || UNRESERVED.test(char);
export const percent = (char: string): string =>
  `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

export const percentEncode = (bytes: Binary, keeps: (char: string) => boolean): Binary =>
  rawBinary(bytes.replace(/[^]/g, (char) => (keeps(char) ? char : percent(char))));
export const percentDecode = (bytes: string): Binary =>
  rawBinary(bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
