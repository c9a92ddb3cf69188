import { ALLOWED, WITHDRAWN, characterClass } from "./name-ranges";

/** Finds the name that starts at an offset of a text, as written. It may have an `@`, as atoms do. */
function nameFinder(...sets: string[]): (text: string, offset: number) => string | undefined {
  let pattern: RegExp | undefined;
  return (text, offset) => {
    pattern ??= new RegExp(
      String.raw`(?=[_\p{L}\p{Nl}])[\w@${sets.map(characterClass).join("")}]+[?!]?`,
      "uy",
    );
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };
}

export const nameAt = nameFinder(ALLOWED);

/** As `nameAt`, with the letters that Elixir no longer takes. */
export const formerNameAt = nameFinder(ALLOWED, WITHDRAWN);

/** Two spellings of a name that look the same are one name. The micro sign counts as the Greek letter. */
export const normalizeName = (name: string): string => name.normalize("NFC").replaceAll("\u00b5", "\u03bc");

const SCRIPTS =
  "Latn Grek Cyrl Hani+Hira+Kana Hani+Hang Arab Armn Beng Deva Ethi Geor Gujr Guru Hebr Khmr Knda Laoo Mlym Mymr Orya Sinh Taml Telu Thaa Thai Tibt";
let singleScripts: RegExp[] | undefined;

/** Whether letters of different scripts stand together with no underscore between them. Mu suits any script. */
export function mixesScripts(name: string): boolean {
  const patterns = (singleScripts ??= SCRIPTS.split(" ").map((scripts) => {
    const classes = `Zyyy+Zinh+${scripts}`.split("+").map((script) => `\\p{scx=${script}}`);
    return new RegExp(`^[\u03bc${classes.join("")}]*$`, "u");
  }));
  return name.split("_").some((chunk) => !patterns.some((pattern) => pattern.test(chunk)));
}
