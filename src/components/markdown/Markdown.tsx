// Markdown may come from a stranger. HTML in it stays text, and nothing is fetched from elsewhere unasked.
import { ImageIcon } from "lucide-react";
import { type ComponentProps, memo, useState } from "react";
import ReactMarkdown, { type Components, defaultUrlTransform } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Code } from "../code/Code";
import { Button } from "../ui/Button";

interface MarkdownNode {
  readonly type: string;
  readonly value?: string;
  children?: MarkdownNode[];
}

function dropComments(node: MarkdownNode): void {
  node.children = node.children?.filter(
    ({ type, value = "" }) => type !== "html" || !/^<!--.*-->$/s.test(value),
  );
  node.children?.forEach(dropComments);
}

const plugins = [remarkGfm, () => dropComments];

const components: Components = {
  // The page's one `h1` is not the notebook's to add.
  h1: "h2",
  a: ({ href = "", title, children }) => {
    if (/^#(lesson=|v\d)/.test(href)) return <a href={href}>{children}</a>;
    // Any other fragment would be taken for a damaged link.
    if (href === "" || href.startsWith("#")) return children;
    return (
      <a href={href} title={title} target="_blank" rel="noreferrer">
        {children}
      </a>
    );
  },
  img: ({ src, alt }) => <Image src={src} alt={alt} />,
  input: ({ checked }) => <input type="checkbox" checked={checked} disabled aria-label="Done" />,
  code: ({ className, children }) =>
    className === "language-elixir" ? <Code source={String(children).trimEnd()} /> : <code>{children}</code>,
  pre: ({ children }) => <div className="markdown-code code">{children}</div>,
};

function Image({ src = "", alt = "" }: ComponentProps<"img">) {
  const [isWanted, setWanted] = useState(false);
  const url = resolve(src);
  if (!url) return alt;
  if (isWanted || url.protocol === "data:" || url.origin === location.origin)
    return <img src={url.href} alt={alt} />;
  if (url.protocol !== "https:") return `${alt} (${src}: only https images are shown)`;
  return (
    <Button
      variant="outline"
      icon={ImageIcon}
      title={alt}
      onClick={(event) => {
        // The image may stand inside a link.
        event.preventDefault();
        setWanted(true);
      }}
    >
      Load image from {url.host}
    </Button>
  );
}

function resolve(address: string): URL | undefined {
  try {
    return address === "" ? undefined : new URL(address, location.href);
  } catch {
    return undefined;
  }
}

const safeUrl = (url: string, attribute: string) =>
  attribute === "src" && /^data:image\/(png|jpeg|gif|webp);/.test(url) ? url : defaultUrlTransform(url);

export default memo(function Markdown({ source }: { readonly source: string }) {
  return (
    <ReactMarkdown remarkPlugins={plugins} components={components} urlTransform={safeUrl}>
      {source}
    </ReactMarkdown>
  );
});
