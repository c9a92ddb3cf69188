import { findCell, setParent, useNotebook } from "../../state/notebook/notebookStore";
import { numberedSections } from "../../state/notebook/section-numbers";
import { useOverlays } from "../../state/page/overlays";
import { Dialog } from "../ui/Dialog";
import { sectionName } from "./sectionName";
import "../ui/fieldset.css";
import "./sections.css";

const close = (): void => useOverlays.setState({ branching: undefined });

/** Chooses what the section that starts with cell `id` goes on from. */
export default function BranchDialog({ id }: { id: string }) {
  const numbers = numberedSections(useNotebook((state) => state.notebook.cells));
  const sections = [...numbers.keys()];
  const section = sections.find((each) => each.id === id);
  if (!section) return null;
  const nameOf = ({ id }: { id: string }): string => sectionName(findCell(id)!);
  const child = sections.find(({ parent }) => parent === section);
  // Livebook cannot name the setup cell as a parent.
  const parents = sections.filter(
    (each) => each.start < section.start && !each.parent && numbers.get(each)! >= 0,
  );
  const obstacle = child
    ? `It cannot be a branch while ${nameOf(child)} branches from it.`
    : parents.length === 0 && "There is no section above it to branch from.";
  return (
    <Dialog title="Branching" onClose={close}>
      <div className="branching">
        <p>
          A branch starts with the bindings at the end of an earlier section, and runs in a process of its
          own. Later sections do not see its variables, and do not wait for it.
        </p>
        <fieldset className="fieldset">
          <legend>Where {nameOf(section)} runs</legend>
          {[undefined, ...(obstacle ? [] : parents)].map((parent) => (
            <label key={parent?.id ?? ""}>
              <input
                type="radio"
                name="parent"
                checked={parent === section.parent}
                onChange={() => {}}
                // A click also counts where the choice stands already, and so forgets a parent that is gone.
                onClick={() => setParent(id, parent?.id)}
              />
              {parent ? `In a branch from ${nameOf(parent)}` : "On the main line"}
            </label>
          ))}
        </fieldset>
        {obstacle && <p className="muted">{obstacle}</p>}
      </div>
    </Dialog>
  );
}
