// A browser lays an SVG out on the page's own thread, and copies what `use`, patterns and markers refer to.
// So a few lines, each of which refers ten times to the one before, can freeze the page.

import { type Recursion, complete, each } from "../../engine/syntax/recursion";

export const MAX_SHAPES = 100_000;

export const TOO_MANY_SHAPES = `An SVG is drawn only if it has at most ${MAX_SHAPES.toLocaleString("en")} shapes.`;

const REFERENCE = /^\s*#(.+?)\s*$|url\(\s*["']?\s*#([^"')\s]+)/;

const unescaped = (id: string): string =>
  id.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** How many elements it comes to with those copies; `undefined` if it is not well-formed. */
export function shapesIn(base64: string): number | undefined {
  const text = new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  const svg = new DOMParser().parseFromString(text, "image/svg+xml");
  if (svg.querySelector("parsererror")) return undefined;
  const counts = new Map<Element, number>();

  function referredBy({ value }: Attr): Element | never[] {
    const [, direct, inUrl] = REFERENCE.exec(value) ?? [];
    return svg.getElementById(unescaped(direct ?? inUrl ?? "")) ?? [];
  }

  function* count(element: Element): Recursion<number> {
    if (!counts.has(element)) {
      counts.set(element, 0); // A browser does not follow a cycle either.
      const parts = [...element.children, ...[...element.attributes].flatMap(referredBy)];
      const sizes = yield* each(parts, count);
      counts.set(
        element,
        sizes.reduce((sum, size) => sum + size, 1),
      );
    }
    return counts.get(element)!;
  }

  return complete(count(svg.documentElement));
}
