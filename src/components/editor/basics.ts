import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { isTooLarge } from "../../state/formats/limits";
import { showToast } from "../../state/page/toasts";
import { elixir, highlighter } from "../code/language";
import { blockMatching } from "./blockMatching";
import { hangingLines } from "./hangingLines";
import { layoutKeys } from "./layoutKeys";
import { pointedSource, underlines } from "./marks";

const sizeLimit = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.docChanged || !isTooLarge(transaction.newDoc.toString())) return transaction;
  showToast("A cell holds at most 1 MB, so that text was not inserted.", { tone: "warning" });
  return [];
});

/**
 * What every Elixir editor has. Brackets and `end` do not close themselves, so code comes out just as it is
 * typed from a slide. Unless lines are selected, Tab is left to the browser, so the editor is no focus trap.
 */
export const basics: Extension = [
  elixir,
  syntaxHighlighting(highlighter),
  history(),
  indentOnInput(),
  bracketMatching(),
  blockMatching,
  highlightSpecialChars({ addSpecialChars: /[\u00a0\u202f]/ }),
  EditorView.lineWrapping,
  hangingLines,
  // Keeps the cursor clear of the page's header.
  EditorView.cursorScrollMargin.of({ x: 5, y: 80 }),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  layoutKeys,
  sizeLimit,
  underlines.extension,
  pointedSource.extension,
];
