import { renderToString } from "katex";

export interface Formula {
  readonly tex: string;
  readonly isDisplay: boolean;
}

export type Typeset = { readonly html: string } | { readonly failure: string };

/** For all of a text's formulas: about 12,000 elements. */
const MAX_HTML_LENGTH = 500_000;
const MAX_DEPTH = 100;
const MAX_EMS = 20;

/** KaTeX caps only the sizes that are written out, and only upwards. */
const HUGE_SIZE = /(?:height|top|bottom|vertical-align):-?\d{3}/;

function depthOf(html: string): number {
  let [depth, deepest] = [0, 0];
  for (const [tag] of html.matchAll(/<\/?span/g))
    deepest = Math.max(deepest, (depth += tag[1] === "/" ? -1 : 1));
  return deepest;
}

function typesetOne({ tex, isDisplay }: Formula): Typeset {
  try {
    // Without trust, there are no links, images, classes, ids or styles.
    const html = renderToString(tex, {
      displayMode: isDisplay,
      trust: false,
      strict: false,
      maxSize: MAX_EMS,
    });
    return HUGE_SIZE.test(html) || depthOf(html) > MAX_DEPTH ? { failure: "it is too large" } : { html };
  } catch (error) {
    return { failure: (error as { rawMessage?: string }).rawMessage ?? "it is too large" };
  }
}

export function typeset(formulas: readonly Formula[]): Typeset[] {
  let room = MAX_HTML_LENGTH;
  return formulas.map((formula) => {
    const result = typesetOne(formula);
    if ("html" in result && (room -= result.html.length) < 0) throw new Error("it has too much mathematics");
    return result;
  });
}
