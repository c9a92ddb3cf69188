import { NodeProp } from "@lezer/common";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { elixirLanguage } from "codemirror-lang-elixir";
import type { Mark } from "./segments";
import "./code.css";

/** Elixir's grammar, taught that `end` closes `do` and `fn` as a bracket would. */
export const elixir = elixirLanguage.configure({
  props: [NodeProp.closedBy.add({ "do fn": ["end"] }), NodeProp.openedBy.add({ end: ["do", "fn"] })],
});

/** The classes are those of the outline's `syntax`, so that editor, tree and result share their colours. */
export const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.attributeName, tags.special(tags.variableName)], class: "syntax-keyword" },
  { tag: [tags.atom, tags.bool, tags.null], class: "syntax-atom" },
  { tag: [tags.string, tags.docString], class: "syntax-string" },
  { tag: [tags.number, tags.character, tags.escape], class: "syntax-number" },
  { tag: tags.namespace, class: "syntax-module" },
  { tag: tags.function(tags.variableName), class: "syntax-function" },
  { tag: [tags.operator, tags.special(tags.brace)], class: "syntax-operator" },
  { tag: tags.lineComment, class: "syntax-comment" },
]);

export function elixirColours(source: string): Mark[] {
  const marks: Mark[] = [];
  highlightTree(elixir.parser.parse(source), highlighter, (from, to, className) => {
    marks.push({ from, to, className });
  });
  return marks;
}

/** Colours an inspected value, in which `#PID<0.1.0>` is no comment. */
export const valueColours = (text: string): Mark[] => elixirColours(text.replace(/#(?=[A-Z])/g, " "));
