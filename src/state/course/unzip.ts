// Reads a stranger's zip. Its directory alone decides whether it is within the limits, and each file is then
// held to the size and checksum that the directory states. fflate's own reader checks neither.
import { Inflate } from "fflate";
import { crc32 } from "../../engine/stdlib/erlang/encoding/checksums";
import { FormatError } from "../../reading/fields";
import { fileCounter } from "./limits";
import { checkedPath, isLeftOut } from "./paths";

const SIGNATURES = {
  end: 0x06054b50,
  end64: 0x06064b50,
  locator: 0x07064b50,
  entry: 0x02014b50,
  file: 0x04034b50,
};
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const LONGEST_COMMENT = 0xffff;
const MAX_DIRECTORY_BYTES = 32 * 2 ** 20;
/** A 32-bit field with this value has its real one in the zip64 extension. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate expands at most about a thousandfold, so a lying size shows within 16 MB. */
const UNPACK_STEP = 16 * 1024;

interface Entry {
  readonly path: string;
  readonly isStored: boolean;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const damaged = (detail = "or is no zip") => new FormatError(`It is damaged, ${detail}. Make the zip again.`);

/** Throws nothing but FormatError. */
export async function unzip(zip: Blob): Promise<Map<string, Blob>> {
  const files = new Map<string, Blob>();
  try {
    for (const entry of entriesIn(await directoryOf(zip))) files.set(entry.path, await unpack(zip, entry));
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
  return files;
}

const viewOf = async (zip: Blob, from: number, length: number): Promise<DataView<ArrayBuffer>> =>
  new DataView(await zip.slice(from, from + length).arrayBuffer());

const u16 = (view: DataView, at: number): number => view.getUint16(at, true);
const u32 = (view: DataView, at: number): number => view.getUint32(at, true);
const u64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function directoryOf(zip: Blob): Promise<DataView<ArrayBuffer>> {
  const tailBytes = Math.min(zip.size, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = await viewOf(zip, zip.size - tailBytes, tailBytes);
  let end = tailBytes - END_BYTES;
  while (u32(tail, end) !== SIGNATURES.end) end--;
  let [length, start] = [u32(tail, end + 12), u32(tail, end + 16)];
  if (end >= LOCATOR_BYTES && u32(tail, end - LOCATOR_BYTES) === SIGNATURES.locator) {
    const end64 = await viewOf(zip, u64(tail, end - LOCATOR_BYTES + 8), 56);
    if (u32(end64, 0) !== SIGNATURES.end64) throw damaged();
    [length, start] = [u64(end64, 40), u64(end64, 48)];
  }
  if (start + length > zip.size) throw damaged();
  if (length > MAX_DIRECTORY_BYTES) throw new FormatError("It lists far too many files.");
  return viewOf(zip, start, length);
}

function entriesIn(directory: DataView<ArrayBuffer>): Entry[] {
  const entries: Entry[] = [];
  const count = fileCounter();
  for (let at = 0, next; at < directory.byteLength; at = next) {
    if (u32(directory, at) !== SIGNATURES.entry) throw damaged();
    const extras = at + 46 + u16(directory, at + 28);
    const comment = extras + u16(directory, at + 30);
    next = comment + u16(directory, at + 32);
    const name = decodeName(new Uint8Array(directory.buffer, at + 46, extras - at - 46));
    const path = checkedPath(name);
    const isSymbolicLink = u16(directory, at + 40) >> 12 === 0o12;
    if (path === "" || /[\\/]$/.test(name) || isSymbolicLink || isLeftOut(path)) continue;
    if (u16(directory, at + 8) & 1) throw new FormatError("It is encrypted. Unpack it, and open the folder.");
    const method = u16(directory, at + 10);
    if (method !== STORED && method !== DEFLATED)
      throw new FormatError("It is packed by another method than deflate. Unpack it, and open the folder.");
    const wide = zip64Values(directory, extras, comment);
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      u32(directory, at + field) === ELSEWHERE ? (wide.shift() ?? ELSEWHERE) : u32(directory, at + field),
    );
    // Many small files could all point to one long stream that unpacks to nothing.
    count(Math.max(size, packedSize));
    entries.push({
      path,
      isStored: method === STORED,
      crc: u32(directory, at + 16),
      size,
      packedSize,
      offset,
    });
  }
  return entries;
}

function zip64Values(view: DataView, from: number, to: number): number[] {
  for (let at = from; at + 4 <= to; at += 4 + u16(view, at + 2))
    if (u16(view, at) === 1)
      return Array.from({ length: u16(view, at + 2) >> 3 }, (_, index) => u64(view, at + 4 + 8 * index));
  return [];
}

/** The upper half of code page 437, which the format prescribes for names that are not UTF-8. */
const CODE_PAGE =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** macOS writes UTF-8 without saying so. */
function decodeName(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CODE_PAGE[byte - 128] ?? String.fromCharCode(byte)).join("");
  }
}

async function unpack(zip: Blob, entry: Entry): Promise<Blob> {
  const header = await viewOf(zip, entry.offset, 30);
  if (u32(header, 0) !== SIGNATURES.file) throw damaged(`where ${entry.path} starts`);
  const start = entry.offset + 30 + u16(header, 26) + u16(header, 28);
  const packed = new Uint8Array((await viewOf(zip, start, entry.packedSize)).buffer);
  const bytes = entry.isStored ? packed : inflated(packed, entry.size);
  if (bytes?.length !== entry.size || crc32(0, bytes) !== entry.crc)
    throw damaged(`as ${entry.path} is not what the zip says of it`);
  return new Blob([bytes]);
}

/** `undefined` unless it unpacks to exactly `size` bytes. */
function inflated(packed: Uint8Array, size: number): Uint8Array<ArrayBuffer> | undefined {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflate = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let from = 0; from < packed.length; from += UNPACK_STEP)
      inflate.push(packed.subarray(from, from + UNPACK_STEP), from + UNPACK_STEP >= packed.length);
  } catch {
    return undefined;
  }
  return filled === size ? bytes : undefined;
}
