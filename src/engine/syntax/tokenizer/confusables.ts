import type { Scanner } from "./scanner";

/** Groups of letters that look alike: those of Latin, Greek and Cyrillic, and kana beside Han. */
const LOOKALIKES =
  `3ƷЗӠ 6б AΑА BΒВ CС EΕЕ HΗН JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥУҮ ZΖ aαа bЬ cс eе fƒ hһ iıɩιі
jј lƖΙІӀӏ oοσо pþρр rг sѕ uʋυ vν wш xх yɣγуү ÄӒ ËЁ ÖӦ ßβ áά äӓ ëё ïϊї óό öӧ ΓГ ΘθӨ ΛЛ ΠП ΦФ κк πп τт φф
へヘ エ工 カ力 タ夕 ト卜 ニ二 ハ八 ロ口 ー一`.split(/\s/);

const shapeOf = (name: string): string =>
  name.replace(/[^\0-\x7f]/g, (letter) => LOOKALIKES.find((group) => group.includes(letter))?.[0] ?? letter);

/** Warns of each name that looks like an earlier one, and is not the same. */
export function warnOfConfusables(scanner: Scanner): void {
  const earliest = new Map<string, { text: string; line: number }>();
  for (const token of scanner.tokens) {
    const { kind, text, quoted } = token;
    const isAtom = kind === "literal" && scanner.source[token.from] === ":";
    if (quoted || !(isAtom || kind === "key" || kind === "alias" || kind.endsWith("identifier"))) continue;
    const shape = shapeOf(text);
    const earlier = earliest.get(shape);
    if (!earlier) earliest.set(shape, token);
    else if (earlier.text !== text)
      scanner.warn(
        token,
        `confusable identifier: '${text}' looks like '${earlier.text}' on line ${earlier.line}, but they are written using different characters`,
        "They are two names. If you mean one, copy it over the other.",
      );
  }
}
