import type { Scanner } from "./scanner";
import type { Token } from "./token";

const NAME = /[_\p{L}\p{Nl}][@\p{ID_Continue}]*[?!]?/uy;

/** Reads a name that may have characters beyond ASCII, at `offset` from the scanner's position. */
export function readUnicodeName(scanner: Scanner, offset: number): Token | undefined {
  const written = scanner.match(NAME, scanner.position + offset);
  if (written === undefined) return undefined;
  const name = written.normalize("NFC").replaceAll("\u00b5", "\u03bc");
  const token = scanner.token("identifier", name, offset + written.length);
  scanner.origin += written.length - Array.from(written).length;
  return token;
}
