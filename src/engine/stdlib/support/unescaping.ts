import { tolerate } from "../../expand";
import { argumentError } from "../../runtime";
import { EscapeError, INVALID_HEX, hasFormerEscape, unescape } from "../../syntax";
import type { Binary } from "../../term";

/** Resolves the escapes in text that a macro was given; a malformed one is an `ArgumentError`. */
export function unescapeOrRaise(bytes: Binary): Binary {
  if (hasFormerEscape(bytes)) tolerate(INVALID_HEX);
  try {
    return unescape(bytes);
  } catch (error) {
    throw error instanceof EscapeError ? argumentError(error.message) : error;
  }
}
