// A diagram reaches the page as an image, in which a browser runs no script, loads nothing and follows no link.
import { themeOn, type Theme } from "../colours";
import { configFor, MAX_LENGTH } from "./config";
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

/** An author who gives colours has one theme in mind, and the labels must be read in both. */
function mendColours(svg: SVGSVGElement, theme: Theme): void {
  for (const node of svg.querySelectorAll(".node, .cluster")) {
    const shape = node.querySelector<SVGElement>(":is(rect, path, polygon, circle, ellipse)[style*=fill]");
    const filled = themeOn(shape?.style.fill);
    const ink = INK[filled ?? theme];
    for (const { style } of node.querySelectorAll<HTMLElement>("span, text")) {
      // A fill and a colour that were given together suit each other.
      const isLost = filled ? !style.color : themeOn(style.color) === theme;
      if (isLost) style.cssText += `color: ${ink} !important; fill: ${ink} !important`;
    }
  }
  // The backdrop of some messages in a sequence.
  for (const backdrop of svg.querySelectorAll("rect.rect"))
    if (themeOn(backdrop.getAttribute("fill") ?? "") !== theme) backdrop.setAttribute("fill-opacity", "0.2");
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

export async function drawPicture(source: string, theme: Theme, signal: AbortSignal): Promise<Picture> {
  if (source.length > MAX_LENGTH) throw new Error("it has more than 20,000 characters");
  const markup = await runMermaid({ source, config: configFor(theme) }, signal);
  if (markup.length > MAX_SVG_LENGTH) throw new Error("it has too many parts");
  // Mermaid writes HTML's syntax, and an image needs XML's.
  const svg = new DOMParser().parseFromString(markup, "text/html").body.firstElementChild as SVGSVGElement;
  const { width, height } = svg.viewBox.baseVal;
  if (!(width > 0 && height > 0)) throw new Error("it is empty");
  mendColours(svg, theme);
  svg.removeAttribute("style");
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  const address = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  return { address, width, height, description: describe(svg) };
}
