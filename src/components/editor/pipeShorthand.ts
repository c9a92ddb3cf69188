import { EditorState } from "@codemirror/state";

/** In iex, input that starts with `|>` pipes the last result. Here that is spelt out, so that it has a tree. */
export const pipeShorthand = EditorState.transactionFilter.of((transaction) => {
  const start = transaction.isUserEvent("input") && /^\s*(?=\|>)/.exec(transaction.newDoc.line(1).text);
  if (!start) return transaction;
  return [transaction, { changes: { from: 0, to: start[0].length, insert: "v() " }, sequential: true }];
});
