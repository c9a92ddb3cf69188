// An element's `style`, cut down to what can neither load anything nor move or blow up its box. The browser has
// parsed it by now: shorthands are taken apart, and escapes and comments are gone.
import { themeOn } from "../colours";
import type { Props } from "./draw";

const KEYWORDS =
  /^(text-(align|transform|decoration-(line|style))|font-(weight|style)|border-\w+-style|flex-(direction|wrap|grow|shrink)|(align|justify)-(items|content|self)|float|clear|white-space-collapse|text-wrap-mode|list-style-type|vertical-align)$/;
const COLOURS = /^(color|(background|border-\w+|text-decoration)-color)$/;
const COLOUR = /^([a-z]+|rgba?\([\d., ]+\))$/;
const DISPLAYS = /^(none|block|inline|inline-block|flex|inline-flex|list-item)$/;
const LENGTH = /^[\d.]+(px|pt|r?em|ch|%)$/;

/** The properties that take a length, each with the largest that it may be. */
const LENGTHS: readonly (readonly [RegExp, string])[] = [
  [/^((margin|padding)-(top|right|bottom|left)|(row|column)-gap)$/, "4rem"],
  [/^border-\w+-width$/, "1rem"],
  [/^border-\w+-\w+-radius$/, "20rem"],
  [/^font-size$/, "3rem"],
  [/^((max-)?width|flex-basis)$/, "60rem"],
  [/^(min-)?height$/, "30rem"],
];

/** Browsers lay out the items of a flex box more than once, and so again for each box around it. */
const MAX_FLEX_DEPTH = 6;

function flexDepth(element: HTMLElement | null): number {
  return element ? Number(element.style.display.includes("flex")) + flexDepth(element.parentElement) : 0;
}

function allowed(element: HTMLElement, name: string, value: string): string | undefined {
  const most = LENGTHS.find(([names]) => names.test(name))?.[1];
  if (most && LENGTH.test(value)) return `min(${value}, ${most})`;
  const isAllowed = most
    ? /^(auto|thin|medium|thick|(x-)?(small|large)|fit-content)$/.test(value)
    : (KEYWORDS.test(name) && /^([a-z -]+|\d{1,3})$/.test(value)) ||
      (COLOURS.test(name) && COLOUR.test(value)) ||
      (name === "font-family" && /^[\w ,"-]{1,100}$/.test(value)) ||
      (name === "display" && DISPLAYS.test(value) && flexDepth(element) <= MAX_FLEX_DEPTH);
  return isAllowed ? value : undefined;
}

const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** The colour, made dark enough for a light background and light enough for a dark one. */
const readable = (colour: string): string =>
  `light-dark(oklch(from ${colour} min(l, 0.5) c h), oklch(from ${colour} max(l, 0.78) c h))`;

/** A box with a background of its own takes the theme that can be read on it, whatever the page's is. */
export function styleOf(element: HTMLElement): Props {
  for (const name of ["width", "height"] as const)
    element.style[name] ||= element.getAttribute(name)?.replace(/\d$/, "$&px") ?? "";
  const style: Record<string, string | undefined> = {};
  for (const name of element.style) {
    const value = allowed(element, name, element.style.getPropertyValue(name));
    if (value) style[camelCase(name)] = value;
  }
  // On a narrow screen, text needs more height than its author gave it, and an image less.
  const isImage = element.localName === "img";
  if (!isImage && style.height) style.minHeight = style.height;
  if (!isImage || style.width) delete style.height;
  const theme = themeOn(style.backgroundColor);
  if (style.color && !theme) style.color = readable(style.color);
  return Object.keys(style).length > 0 ? { style, className: "styled", "data-theme": theme } : {};
}
