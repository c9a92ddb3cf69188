import { type Position, reject } from "../failure";
import { formerNameAt, mixesScripts, nameAt, normalizeName } from "../name-characters";
import { type Scanner, codePointLabel } from "./scanner";
import { lookalikeDetails } from "./stray";
import type { Token } from "./token";

const EAST_ASIAN = /[\u3000-\ud7ff]/;

/** Reads a name that may have characters beyond ASCII, at `offset` from the scanner's position. */
export function readUnicodeName(scanner: Scanner, offset: number): Token | undefined {
  const written = formerNameAt(scanner.source, scanner.position + offset);
  if (written === undefined) return undefined;
  checkWithdrawn(scanner, offset, written);
  scanner.hasUnicodeName = true;
  const name = normalizeName(written);
  const token = scanner.token("identifier", name, offset + written.length);
  const width = Array.from(written).length;
  const { from, to, line, column } = token;
  if (!/[?!]$/.test(name))
    checkFollower(scanner.source, { from: to, to: to + 1, line, column: column + width });
  if (mixesScripts(name))
    reject(
      { from, to, line, column: column + (EAST_ASIAN.test(name) ? 0 : width - 1) },
      "invalid mixed-script identifier found: ",
      {
        token: name,
        isPair: true,
        hint: "This name has letters of different alphabets, which may look alike. Type it again, or put an underscore between them.",
      },
    );
  scanner.origin += written.length - width;
  return token;
}

/** Elixir's name ends before a letter that it no longer takes, and that letter then starts no token. */
function checkWithdrawn(scanner: Scanner, offset: number, written: string): void {
  const { length } = nameAt(written, 0) ?? "";
  if (length === written.length) return;
  const [letter] = written.slice(length);
  const place = scanner.place(letter.length, length > 0 ? offset + length : 0);
  const [char] = scanner.source.slice(place.from, place.to);
  scanner.tolerate(place, "unexpected token: ", {
    token: `"${char}" (column ${place.column}, code point U+${codePointLabel(char)})`,
    hint: `Unicode counts ${letter} as too rare for names. Spell the name without it.`,
  });
}

/** Elixir has its own headline for a name that runs into a character with a plainer form, such as `²`. */
function checkFollower(source: string, place: Position): void {
  const char = source.charAt(place.from);
  const plain = char.normalize("NFKC");
  if (plain === char) return;
  reject(place, "unexpected token: ", {
    token:
      "Elixir expects unquoted Unicode atoms, variables, and calls to use allowed codepoints and to be in NFC form.",
    hint: `A name cannot have ${char} in it. Its plain form is ${plain}.`,
    ...lookalikeDetails(source, place.from),
  });
}
