// What HTML may keep: about what Livebook and GitHub let it.
import DOMPurify from "dompurify";
import { ArrowLeft, ArrowRight, Bug, House, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Props } from "./draw";
import { styleOf } from "./style";
import "./html.css";

const TAGS = `h1 h2 h3 h4 h5 h6 p div span a img br hr wbr pre code blockquote center figure figcaption
  ul ol li dl dt dd table caption thead tbody tfoot tr th td details summary input
  b i u em strong s strike del ins mark small sub sup kbd samp var tt q cite abbr ruby rt rp`.split(/\s+/);
const ATTRIBUTES = `href src alt title class style id name width height align start colspan rowspan open dir
  type checked`.split(/\s+/);

/** A table's layout takes time for each column that a cell spans. */
const MAX_SPAN = 20;

export const sanitise = (body: HTMLElement): DocumentFragment =>
  DOMPurify.sanitize(body, {
    ALLOWED_TAGS: TAGS,
    ALLOWED_ATTR: ATTRIBUTES,
    // `Link` picks the protocols. Those that run scripts go in any case.
    ALLOW_UNKNOWN_PROTOCOLS: true,
    // No id or name reaches the page, so an anchor may have any.
    SANITIZE_DOM: false,
    RETURN_DOM_FRAGMENT: true,
  })!;

/** Livebook has the Remix icons. Courses use these in their navigation bars. */
const ICONS = new Map<string | undefined, LucideIcon>([
  ["arrow-left", ArrowLeft],
  ["arrow-right", ArrowRight],
  ["bug", Bug],
  ["home", House],
]);

function iconOf(element: Element): ReactNode {
  const Icon = ICONS.get(/^ri-([a-z-]+)-(?:fill|line)\b/.exec(element.className)?.[1]);
  return Icon && element.matches("i:empty") ? <Icon aria-hidden /> : undefined;
}

/** What the page's copy of a sanitised element gets, if anything. Classes and ids are the page's own, and stay behind. */
export function propsOf(element: Element): Props | undefined {
  const attribute = (name: string) => element.getAttribute(name) ?? undefined;
  const span = (name: string) => Math.min(Number(attribute(name)), MAX_SPAN) || undefined;
  const props = Object.entries({
    ...styleOf(element as HTMLElement),
    title: attribute("title"),
    dir: attribute("dir"),
    open: element.matches("details[open]") || undefined,
    colSpan: span("colspan"),
    rowSpan: span("rowspan"),
    children: iconOf(element),
    "data-anchor": attribute("id") ?? attribute("name"),
  }).filter(([, value]) => value !== undefined);
  return props.length > 0 ? Object.fromEntries(props) : undefined;
}
