import type { Notebook } from "../../notebook/notebook";
import { useNotebook } from "../../notebook/notebookStore";
import { show } from "../connection";
import { unanswered } from "../stage/answers";
import { writeNotebook } from "../stage/parts";
import { Identity, openIdentity } from "./identity";

/** Without the teacher's answers. Returns false, and sends nothing, for a notebook that is too large. */
export function handOut(notebook: Notebook, lesson?: string): boolean {
  const isOpen = notebook === useNotebook.getState().notebook;
  const identity = isOpen ? openIdentity() : new Identity(notebook, lesson);
  const shared = identity.share({ ...notebook, cells: notebook.cells.map(unanswered) });
  return show("handout", writeNotebook({ ...shared, handedOutAt: Date.now() }));
}
