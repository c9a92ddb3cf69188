// GitHub's Markdown, with TeX between dollars. The HTML that comes out is not yet safe.
import { getDefaults, Lexer, type MarkedOptions, Parser, type Tokens } from "marked";

/** A reference or a table's empty cells can make a short text's HTML long. */
const MAX_HTML_LENGTH = 1_000_000;

const DISPLAY_MATH = /^\$\$((?:\\[^]|[^\\$`])+)\$\$/;
const MATH_BLOCK = /^ {0,3}\$\$ *\n([^]+?)\n *\$\$ *(?:\n|$)/;
const INLINE_MATH = /^\$((?:\\.|[^\\$`])+)\$(?!\d)/;

/** In `$5 and $10`, or `5 $ or 6 $`, the dollars are money. */
const isTex = (text: string): boolean =>
  (/\S$/.test(text) && /^\S/.test(text)) || /^ .*[\\^_=].* $/.test(text);

/** Written as the code of a `math` fence is. */
const formula = ([raw, text]: RegExpExecArray, style: "inline" | "display"): Tokens.HTML => ({
  type: "html",
  raw,
  pre: false,
  block: false,
  text: `<code class="language-math ${style}">${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</code>`,
});

function mathBlock(source: string): Tokens.HTML | undefined {
  const block = MATH_BLOCK.exec(source);
  return block ? formula(block, "display") : undefined;
}

function mathInText(source: string): Tokens.HTML | undefined {
  const display = DISPLAY_MATH.exec(source);
  if (display) return formula(display, "display");
  const inline = INLINE_MATH.exec(source);
  return inline && isTex(inline[1]) ? formula(inline, "inline") : undefined;
}

export function toHtml(markdown: string): string {
  const options: MarkedOptions = getDefaults();
  if (markdown.includes("$"))
    options.extensions = {
      renderers: {},
      childTokens: {},
      block: [mathBlock],
      inline: [mathInText],
      startInline: [(text) => text.indexOf("$")],
    };
  const html = Parser.parse(Lexer.lex(markdown, options), options);
  if (html.length > MAX_HTML_LENGTH) throw new Error("it has too many parts");
  return html;
}
