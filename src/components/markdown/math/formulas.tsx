import "katex/dist/katex.min.css";
import type { ReactNode } from "react";
import { withDeadline } from "../deadline";
import { uncrowded } from "../glimpse";
import { retryFormulaFonts } from "./fonts";
import workerAddress from "./math.worker?worker&url";
import type { Formula, Typeset } from "./typeset";
import "./math.css";

const typeset = withDeadline<Formula[], Typeset[]>(() => new Worker(workerAddress, { type: "module" }), 2);

retryFormulaFonts();

function drawFormula({ tex, isDisplay }: Formula, result: Typeset): ReactNode {
  const className = isDisplay ? "formula-display markdown-wide" : undefined;
  if ("html" in result)
    return (
      <span
        className={className}
        tabIndex={isDisplay ? 0 : undefined}
        dangerouslySetInnerHTML={{ __html: uncrowded(result.html) }}
      />
    );
  return (
    <span className={className}>
      <code>{uncrowded(tex)}</code> <span className="formula-failure">(not typeset: {result.failure})</span>
    </span>
  );
}

/** What to draw in place of each of these elements, which hold TeX. */
export async function drawFormulas(
  elements: readonly Element[],
  signal: AbortSignal,
): Promise<Map<Element, ReactNode>> {
  const formulas = elements.map((element) => ({
    tex: element.textContent,
    isDisplay: element.matches(".display, pre > *"),
  }));
  const results = await typeset(formulas, signal);
  return new Map(elements.map((element, index) => [element, drawFormula(formulas[index], results[index])]));
}
