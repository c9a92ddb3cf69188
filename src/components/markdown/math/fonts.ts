import { fetchPart } from "../../../state/loading/parts";
import { retrying } from "../../../state/loading/retrying";

const fontRules = (): CSSFontFaceRule[] =>
  [...document.styleSheets].flatMap(({ cssRules }) =>
    [...cssRules].filter((rule) => rule instanceof CSSFontFaceRule),
  );

const unquoted = (family: string): string => family.replaceAll('"', "");

/** A browser does not ask again for a font that failed. So a new face takes its place, once the file has arrived. */
async function replace(failed: FontFace): Promise<void> {
  const { family, style, weight } = failed;
  const rule = fontRules().find((each) => {
    const value = (name: string) => each.style.getPropertyValue(`font-${name}`);
    return (
      unquoted(value("family")) === unquoted(family) && value("style") === style && value("weight") === weight
    );
  });
  const file = rule && /url\("(.*?)"\)/.exec(rule.style.getPropertyValue("src"))?.[1];
  if (!file) return;
  const font = await retrying(() =>
    fetchPart(new URL(file, rule.parentStyleSheet!.href ?? location.href).href),
  );
  document.fonts.add(new FontFace(unquoted(family), await font.arrayBuffer(), { style, weight }));
}

/** In any other font, a formula's signs have the wrong sizes. */
export function retryFormulaFonts(): void {
  document.fonts.addEventListener("loadingerror", ({ fontfaces }) => {
    for (const face of fontfaces) if (face.family.includes("KaTeX")) void replace(face);
  });
}
