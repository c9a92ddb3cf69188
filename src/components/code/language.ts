import { StreamLanguage } from "@codemirror/language";
import { highlightTree, Tag, tagHighlighter } from "@lezer/highlight";
import { token } from "./lexer";
import { indentation, type Nesting } from "./nesting";
import type { Mark } from "./segments";
import "./code.css";

/** Named as the outline's `syntax` is, so that editor, tree and result share their colours. */
const colours = ["keyword", "atom", "string", "number", "module", "function", "operator", "comment"];
const tags = Object.fromEntries(colours.map((name) => [name, Tag.define(name)]));

export const highlighter = tagHighlighter(
  colours.map((name) => ({ tag: tags[name], class: `syntax-${name}` })),
);

export const elixir = StreamLanguage.define<Nesting>({
  name: "elixir",
  startState: () => ({ frame: undefined, line: 0, lineIndent: 0, callIndent: 0, last: "" }),
  copyState: (state) => ({ ...state }),
  token,
  indent: indentation,
  tokenTable: { ...tags, blockStart: tags.keyword, blockEnd: tags.keyword },
  languageData: {
    commentTokens: { line: "#" },
    // One character past a closing word, since `end` may turn out to be `ending`.
    indentOnInput: /^\s*(?:[)\]}]|>>|\|>|(?:end|else|after|rescue|catch)[\w:]?)$|->$/,
  },
});

export type Tree = ReturnType<typeof elixir.parser.parse>;

/** An editor has a `tree` already, of which `source` may be only the start. */
export function elixirColours(source: string, tree: Tree = elixir.parser.parse(source)): Mark[] {
  const marks: Mark[] = [];
  const add = (from: number, to: number, className: string) => marks.push({ from, to, className });
  highlightTree(tree, highlighter, add, 0, source.length);
  return marks;
}

export const noColours = (): Mark[] => [];

/** Colours an inspected value, in which `#PID<0.1.0>` is no comment. */
export const valueColours = (text: string): Mark[] => elixirColours(text.replace(/#(?=[A-Z])/g, " "));
