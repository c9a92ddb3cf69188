import { reject } from "../failure";
import { mixesScripts, nameAt, normalizeName } from "../name-characters";
import type { Scanner } from "./scanner";
import { lookalikeDetails } from "./stray";
import type { Token } from "./token";

/** The commonest of the characters that Unicode lists as confusable with others. */
const CONFUSABLE = /[‘’‛“”‟‐-―−×€′″]/;
const EAST_ASIAN = /[\u3000-\ud7ff]/;

/** Reads a name that may have characters beyond ASCII, at `offset` from the scanner's position. */
export function readUnicodeName(scanner: Scanner, offset: number): Token | undefined {
  const written = nameAt(scanner.source, scanner.position + offset);
  if (written === undefined) return undefined;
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
        hint: "This name has letters of different alphabets, which may look alike. Type it again, or put an underscore between them.",
      },
    );
  scanner.origin += written.length - width;
  return token;
}

/** Elixir has its own headlines for a name that runs into a character that resembles a plainer one. */
function checkFollower(source: string, place: Pick<Token, "from" | "to" | "line" | "column">): void {
  const char = source.charAt(place.from);
  const isCompatibilityForm = char !== char.normalize("NFKC");
  if (!isCompatibilityForm && !CONFUSABLE.test(char)) return;
  reject(place, "unexpected token: ", {
    token: isCompatibilityForm
      ? "Elixir expects unquoted Unicode atoms, variables, and calls to use allowed codepoints and to be in NFC form."
      : "Codepoint failed identifier tokenization, but a simpler form was found.",
    hint: `A name cannot have the character ${char} in it.`,
    ...lookalikeDetails(source, place.from),
  });
}
