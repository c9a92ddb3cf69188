import { GitBranch } from "lucide-react";
import { findCell, sectionOf, useNotebook } from "../../state/notebook/notebookStore";
import { sectionName } from "./sectionName";
import "./sections.css";

/** A rail beside each cell of a branch, and above its heading where it comes from. */
export default function BranchMark({ id }: { id: string }) {
  const isFirst = useNotebook((state) => sectionOf(id, state)?.id === id);
  const parentName = useNotebook((state) => {
    const parent = sectionOf(id, state)?.parent;
    return parent && sectionName(findCell(parent.id, state)!);
  });
  return (
    <div className="branch-mark">
      {parentName && <div className="branch-rail" data-first={isFirst ? "" : undefined} />}
      {isFirst && (
        <p
          className="branch-note"
          title={parentName && "Later sections do not see its variables, and do not wait for it."}
        >
          <GitBranch aria-hidden />
          {parentName
            ? `Branches from ${parentName}`
            : "Runs on the main line: the section that it branched from is gone, below it, or a branch."}
        </p>
      )}
    </div>
  );
}
