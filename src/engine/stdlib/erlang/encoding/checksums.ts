// Each carries a checksum on over more bytes.

import { type Binary, toBytes } from "../../../term";

const CRC_POLYNOMIAL = 0xedb88320;

export function crc32(previous: number, bytes: Binary): number {
  let sum = ~previous;
  for (const byte of toBytes(bytes)) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? CRC_POLYNOMIAL : 0);
  }
  return ~sum >>> 0;
}

const ADLER_MODULUS = 65_521;

export function adler32(previous: number, bytes: Binary): number {
  let [low, high] = [previous & 0xffff, previous >>> 16];
  for (const byte of toBytes(bytes)) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 2 ** 16 + low;
}
