// What a first visit shows. As a .livemd, it would put that format's reader into the first download.
import type { Notebook } from "../notebook/notebook";
import { codeCell, markdownCell } from "../notebook/notebookStore";

export const welcomeNotebook = (): Notebook => ({
  title: "Welcome",
  cells: [
    markdownCell(
      "Elixir reads code into a tree. These two cells look different, but **their trees are the same**: a `do` block is a keyword list. Edit one and its tree follows, or open **Desugar**.",
    ),
    codeCell("if true do\n  :yes\nelse\n  :no\nend"),
    codeCell("if(true, [do: :yes, else: :no])"),
    markdownCell(
      "A macro can give a tree a new meaning. **Blue** is one macro that reads a block as a Lisp call. Try your own at the prompt below, or start [the first lesson](#lesson=code-is-data).",
    ),
    codeCell("blue (:*; 6; 7)"),
  ],
});
