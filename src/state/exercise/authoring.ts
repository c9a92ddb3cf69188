// Which cells a teacher is turning into an exercise or a prediction. Each change goes straight into the notebook.
import { create } from "zustand";
import { findCell, setTeaching } from "../notebook/notebookStore";
import { coverAgain, reveal } from "./prediction";

export interface Authoring {
  readonly part: "exercise" | "prediction";
  /** The form is put aside, to show the cell as a learner finds it. */
  readonly asLearner: boolean;
}

export const useAuthoring = create<Readonly<Record<string, Authoring | undefined>>>(() => ({}));

/** `undefined` closes the editor. A teacher sees what a prediction covers only while writing it. */
export function setAuthoring(id: string, authoring: Authoring | undefined): void {
  useAuthoring.setState({ [id]: authoring });
  if (authoring?.part === "prediction" && !authoring.asLearner) reveal(id);
  else coverAgain(id);
}

export function startAuthoring(id: string, part: Authoring["part"]): void {
  const cell = findCell(id);
  if (cell?.kind !== "code") return;
  const {
    source,
    exercise = { start: source, solution: source, tests: [] },
    prediction = { covers: "result" },
  } = cell;
  setTeaching(id, part === "exercise" ? { exercise } : { prediction });
  setAuthoring(id, { part, asLearner: false });
}
