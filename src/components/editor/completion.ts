import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Suggestion } from "../../engine/shell/protocol";
import { ask } from "../../state/engine/connection";
import { codeCellsAbove } from "../../state/notebook/notebookStore";
import { documentationCard } from "./DocumentationCard";
import { nameBefore } from "./names";

const MIN_TYPED = 2;
/** A line often ends in one of these, and a list of longer names would only be in the way. */
const finishedWords = new Set([
  "do",
  "end",
  "else",
  "after",
  "rescue",
  "catch",
  "fn",
  "in",
  "or",
  "and",
  "not",
  "when",
  "nil",
  "true",
  "false",
]);

const option = ({ name, kind, arities, doc }: Suggestion): Completion => ({
  label: name,
  detail: arities ? `${kind} /${arities.join(" /")}` : kind,
  info: doc ? () => documentationCard([{ doc }]) : undefined,
  boost: kind === "variable" ? 1 : 0,
});

/** Names in this cell, which the engine cannot know before it has run. */
function wordsInCell({ state, pos }: CompletionContext): string[] {
  const nearby = state
    .sliceDoc(Math.max(0, pos - 20_000), pos)
    .replace(/"(?:[^"\\]|\\.)*"|#.*|[\p{L}\p{N}_?!]*$/gu, " ");
  const words = nearby.match(/(?<![\p{L}\p{N}_.:@])[\p{L}_][\p{L}\p{N}_]+[?!]?(?![\p{L}\p{N}_:])/gu) ?? [];
  return [...new Set(words)].filter((word) => !finishedWords.has(word));
}

function source(cellId: string) {
  return async (context: CompletionContext) => {
    const name = nameBefore(context.state, context.pos);
    if (name === undefined) return null;
    const last = name.split(".").at(-1)!;
    const isBare = last === name;
    const isUncalledFor =
      isBare && (name.length < MIN_TYPED || name.startsWith(":") || finishedWords.has(name));
    if (isUncalledFor && !context.explicit) return null;
    const known = await ask(({ shell }) => shell.complete(codeCellsAbove(cellId), name)).catch(() => []);
    // An answer that comes after Enter has moved on would open a list that nothing closes.
    if (!context.view?.hasFocus) return null;
    const labels = new Set(known.map((suggestion) => suggestion.name));
    const words = isBare ? wordsInCell(context).filter((word) => !labels.has(word)) : [];
    return {
      from: context.pos - last.length,
      options: [...known.map(option), ...words.map((label) => ({ label, boost: 1 }))],
      validFor: (text: string) =>
        /^:?[\p{L}\p{N}_]*[?!]?$/u.test(text) && !(isBare && finishedWords.has(text)),
    };
  };
}

function acceptFirstOrSelected(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** Nothing is selected at first, so Enter still runs the prompt. Tab takes a suggestion, as in iex. */
export function completion(cellId: string): Extension {
  return [
    autocompletion({
      override: [source(cellId)],
      selectOnOpen: false,
      icons: false,
      filterStrict: true,
      interactionDelay: 0,
    }),
    keymap.of([{ key: "Tab", run: acceptFirstOrSelected }]),
  ];
}
