// HTML never enters the page as it is. Each element is made anew by React, with only the props that are named here
// or in `sanitise`.
import { createElement, type CSSProperties, Fragment, type ReactNode, Suspense } from "react";
import { retrying } from "../../../state/loading/retrying";
import { Code } from "../../code/Code";
import { elixirColours, noColours } from "../../code/language";
import { lazy } from "../../ui/lazy";
import { Image, Link } from "../addresses";
import { glimpse, uncrowded } from "../glimpse";
import { readHtml } from "./read";

const Diagram = lazy(() => import("../Diagram"));

/** All that Markdown makes by itself. Anything else needs the sanitiser. */
const PLAIN =
  "p,h1,h2,h3,h4,h5,h6,a,img,br,hr,pre,code,em,strong,del,blockquote,ul,ol,li,input,table,thead,tbody,tr,th,td";
const NOT_PLAIN = `:not(${PLAIN}),:not(code)[class],[style],[id],[name],[width],[height],[colspan],[rowspan]`;

/** Code past this, in one text, has no colours. */
const COLOURED_LENGTH = 40_000;

export interface Props {
  readonly style?: CSSProperties;
  readonly [name: string]: unknown;
}

export async function drawHtml(html: string, signal: AbortSignal): Promise<ReactNode> {
  const body = readHtml(html);
  const sanitiser = body.querySelector(NOT_PLAIN) && (await import("./sanitise"));
  const root = sanitiser ? sanitiser.sanitise(body) : body;
  const math = [...root.querySelectorAll("code.language-math")];
  const formulas = math[0] && (await (await import("../math/formulas")).drawFormulas(math, signal));
  let codeLength = 0;

  const drawChildren = (parent: Node): ReactNode[] =>
    Array.from(parent.childNodes, (node) =>
      node instanceof Element ? draw(node) : node instanceof Text ? uncrowded(node.data) : null,
    );

  function drawCode(pre: Element): ReactNode {
    const source = uncrowded(pre.textContent).replace(/\n$/, "");
    const isColoured =
      pre.querySelector(".language-elixir") && (codeLength += source.length) < COLOURED_LENGTH;
    return (
      <div className="markdown-code">
        <Code source={source} colours={isColoured ? elixirColours : noColours} />
      </div>
    );
  }

  function draw(element: Element): ReactNode {
    const tag = element.localName;
    const code = (tag === "pre" && element.querySelector("code")) || element;
    const formula = formulas?.get(code);
    if (formula) return formula;
    if (element.matches(".mermaid") || code.matches(".language-mermaid"))
      return (
        <Suspense>
          <Diagram source={element.textContent} />
        </Suspense>
      );

    const attribute = (name: string) => element.getAttribute(name) ?? undefined;
    const props = sanitiser?.propsOf(element);
    const styled = (node: ReactNode) => (props ? createElement("span", props, node) : node);
    const copy = (name = tag) =>
      createElement(
        name,
        { align: attribute("align"), start: attribute("start"), ...props },
        ...drawChildren(element),
      );
    switch (tag) {
      case "a":
        return styled(createElement(AnyLink, { address: attribute("href") ?? "" }, ...drawChildren(element)));
      case "img":
        return styled(
          <Image address={attribute("src") ?? ""} description={glimpse(attribute("alt") ?? "")} />,
        );
      case "pre":
        return drawCode(element);
      case "input":
        return attribute("type") === "checkbox" && (element.hasAttribute("checked") ? "☑" : "☐");
      case "table":
        return (
          <div className="markdown-wide" tabIndex={0}>
            {copy()}
          </div>
        );
      case "h1":
        // The page has its own.
        return copy("h2");
      default:
        return copy();
    }
  }

  return createElement(Fragment, null, ...drawChildren(root));
}

/** The address's fragment holds the notebook, so a link to a heading only scrolls. */
function AnyLink({ address, children }: { address: string; children?: ReactNode }) {
  if (!/^#(?!\w+=|v\d+\.)/.test(address)) return <Link address={address}>{children}</Link>;
  return (
    <a
      href={address}
      onClick={(event) => {
        event.preventDefault();
        void retrying(() => import("../anchors")).then(({ followFragment }) => followFragment(address));
      }}
    >
      {children}
    </a>
  );
}
