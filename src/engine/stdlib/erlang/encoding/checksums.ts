// Each carries a checksum on over more bytes.

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function crc32(previous: number, bytes: Uint8Array): number {
  let sum = ~previous;
  for (let index = 0; index < bytes.length; index++)
    sum = CRC_TABLE[(sum ^ bytes[index]) & 0xff] ^ (sum >>> 8);
  return ~sum >>> 0;
}

const ADLER_MODULUS = 65_521;

export function adler32(previous: number, bytes: Uint8Array): number {
  let [low, high] = [previous & 0xffff, previous >>> 16];
  for (const byte of bytes) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 2 ** 16 + low;
}
