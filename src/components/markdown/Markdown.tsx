// Markdown may come from a stranger. Its tokens become React elements, never HTML, so HTML in it stays text.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { createElement, Fragment, memo, type ReactNode } from "react";
import { Code } from "../code/Code";
import { elixirColours, noColours } from "../code/language";
import { Image, Link } from "./addresses";

export default memo(function Markdown({ source }: { readonly source: string }) {
  return drawAll(Lexer.lex(source));
});

const drawAll = (tokens: readonly Token[]): ReactNode =>
  tokens.map((token, index) => <Fragment key={index}>{draw(token as MarkedToken)}</Fragment>);

function draw(token: MarkedToken): ReactNode {
  switch (token.type) {
    case "text":
      return token.tokens ? drawAll(token.tokens) : decodeEntities(token.text);
    case "escape":
      return token.text;
    case "paragraph":
      return <p>{drawAll(token.tokens)}</p>;
    case "heading":
      // The page has its own `h1`.
      return createElement(`h${Math.max(token.depth, 2)}`, null, drawAll(token.tokens));
    case "strong":
    case "em":
    case "del":
    case "blockquote":
      return createElement(token.type, null, drawAll(token.tokens));
    case "br":
    case "hr":
      return createElement(token.type);
    case "codespan":
      return <code>{token.text}</code>;
    case "code":
      return (
        <div className="markdown-code">
          <Code source={token.text} colours={token.lang === "elixir" ? elixirColours : noColours} />
        </div>
      );
    case "list":
      return token.ordered ? (
        <ol start={Number(token.start)}>{drawAll(token.items)}</ol>
      ) : (
        <ul>{drawAll(token.items)}</ul>
      );
    case "list_item":
      return <li>{drawAll(token.tokens)}</li>;
    case "checkbox":
      return token.checked ? "☑ " : "☐ ";
    case "table":
      return (
        <table>
          <thead>{drawRow(token.header, 0)}</thead>
          <tbody>{token.rows.map(drawRow)}</tbody>
        </table>
      );
    case "link":
      return <Link address={decodeEntities(token.href)}>{drawAll(token.tokens)}</Link>;
    case "image":
      return <Image address={decodeEntities(token.href)} description={decodeEntities(token.text)} />;
    case "html": {
      const text = token.text.replace(/<!--.*?-->/gs, "").trim();
      return token.block && text ? <p>{text}</p> : text;
    }
    default:
      return null;
  }
}

const drawRow = (cells: readonly Tokens.TableCell[], key: number) => (
  <tr key={key}>
    {cells.map(({ header, align, tokens }, column) =>
      createElement(
        header ? "th" : "td",
        { key: column, style: { textAlign: align ?? undefined } },
        drawAll(tokens),
      ),
    )}
  </tr>
);

/** The browser knows the names. It is shown one entity at a time, never any markup. */
const decodeEntities = (text: string): string =>
  text.replace(
    /&#?\w+;/g,
    (entity) => new DOMParser().parseFromString(`<p>${entity}`, "text/html").body.textContent,
  );
