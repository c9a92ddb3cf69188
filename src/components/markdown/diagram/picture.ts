// A diagram reaches the page as an image, in which a browser runs no script, loads nothing and follows no link.
import { schemeOn } from "../colours";
import { currentConfig, MAX_LENGTH } from "./config";
import { runMermaid } from "./sandbox";

export interface Picture {
  readonly address: string;
  /** In pixels, with labels as large as prose. */
  readonly width: number;
  readonly height: number;
  readonly description: string;
}

const MAX_SVG_LENGTH = 1_500_000;
const MAX_DESCRIPTION_LENGTH = 1000;
const INK = { light: "#111", dark: "#fff" };

/** An author who fills a shape has one theme in mind, and its label must be read in both. */
function inkLabels(svg: SVGSVGElement): void {
  for (const node of svg.querySelectorAll(".node, .cluster")) {
    const fill = node.querySelector<SVGElement>(":is(rect, path, polygon, circle, ellipse)[style*=fill]");
    const scheme = schemeOn(fill?.style.fill);
    if (!scheme) continue;
    for (const { style } of node.querySelectorAll<HTMLElement>("span, text"))
      if (!style.color) style.cssText += `color: ${INK[scheme]} !important; fill: ${INK[scheme]} !important`;
  }
}

/** Its `accTitle` and `accDescr`, or else its labels. */
function describe(svg: SVGSVGElement): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  for (const lineBreak of copy.querySelectorAll("br")) lineBreak.replaceWith(" ");
  const texts = (selector: string): string[] =>
    Array.from(copy.querySelectorAll(selector), (element) => element.textContent.trim()).filter(Boolean);
  const given = texts(":scope > :is(title, desc)");
  const parts = given.length > 0 ? given : [...texts(".node span"), ...texts("foreignObject, text")];
  return `Diagram: ${[...new Set(parts)].join(", ")}`.slice(0, MAX_DESCRIPTION_LENGTH);
}

export async function drawPicture(source: string, signal: AbortSignal): Promise<Picture> {
  if (source.length > MAX_LENGTH) throw new Error("it has more than 20,000 characters");
  const markup = await runMermaid({ source, config: currentConfig() }, signal);
  if (markup.length > MAX_SVG_LENGTH) throw new Error("it has too many parts");
  // Mermaid writes HTML's syntax, and an image needs XML's.
  const svg = new DOMParser().parseFromString(markup, "text/html").body.firstElementChild as SVGSVGElement;
  const { width, height } = svg.viewBox.baseVal;
  if (!(width > 0 && height > 0)) throw new Error("it is empty");
  inkLabels(svg);
  svg.removeAttribute("style");
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  const address = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  return { address, width, height, description: describe(svg) };
}
