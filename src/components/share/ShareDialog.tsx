import { useMemo, useState } from "react";
import { counted } from "../../engine/print/plural";
import { withDependencies } from "../../state/notebook/dependencies";
import { useFocus } from "../../state/page/focus";
import { titleOf } from "../../state/notebook/notebook";
import { useNotebook } from "../../state/notebook/notebookStore";
import { fragmentOf, OPEN } from "../../state/session/address";
import { useSession } from "../../state/session/sessionStore";
import { type ShareRequest, stopSharing } from "../../state/session/share";
import { Choice } from "../ui/Choice";
import { Dialog } from "../ui/Dialog";
import { Caution, Ways } from "./Ways";

export default function ShareDialog({ cellId, notebookFragment, copied }: ShareRequest) {
  const [scope, setScope] = useState<"notebook" | "cell">(cellId ? "cell" : "notebook");
  const [isUntouched, setUntouched] = useState(true);
  const { notebook, layout, prompt } = useNotebook();
  const focused = useFocus((state) => state.current);
  const position = layout.positions.get(cellId ?? focused ?? "") ?? Infinity;
  const cell = notebook.cells[position]?.kind === "code" || cellId ? notebook.cells[position] : undefined;
  const target = cell ?? notebook.cells.findLast(({ kind }) => kind === "code");
  const cells = useMemo(
    () =>
      scope === "cell" && target
        ? withDependencies(notebook.cells, notebook.cells.indexOf(target), prompt.id)
        : undefined,
    [scope, notebook, target, prompt.id],
  );
  const fragment = cells ? fragmentOf({ title: notebook.title, cells }) : notebookFragment;
  const { url, savedId } = useSession();
  const isFromWeb = fragment?.startsWith(OPEN);
  const number = target && layout.numbers.get(target.id);
  return (
    <Dialog title="Share" onClose={stopSharing}>
      <div className="share">
        {target && (
          <Choice
            label="What to share"
            options={{ notebook: "Whole notebook", cell: number ? `Cell ${number}` : "This text" }}
            value={scope}
            onChange={(chosen) => {
              setScope(chosen);
              setUntouched(false);
            }}
          />
        )}
        <p className="muted">
          {isFromWeb
            ? `The link fetches the notebook from ${new URL(url!).host}, as it is there at the time.`
            : describe(cells?.length)}{" "}
          Whoever opens it gets their own copy.
        </p>
        {(!isFromWeb || savedId) && <LeftOut />}
        {fragment === undefined ? (
          <Caution>This is too large for a link. Export it from the File menu instead.</Caution>
        ) : (
          <Ways key={fragment} fragment={fragment} title={titleOf(notebook)} copied={copied && isUntouched} />
        )}
      </div>
    </Dialog>
  );
}

function describe(cellCount: number | undefined): string {
  if (cellCount === undefined) return "The link shows the notebook as it is now.";
  if (cellCount === 1) return "The link holds this cell alone: it needs none above.";
  return `The link holds this cell and ${cellCount === 2 ? "the one" : `the ${cellCount - 1}`} above that it needs.`;
}

/** What a link that holds the notebook itself cannot carry. */
function LeftOut() {
  const { files, place, url } = useSession();
  if (files.size === 0)
    return (
      url && (
        <Caution>
          The link leaves out what lies beside the original on {new URL(url).host}, such as images.
        </Caution>
      )
    );
  return (
    <Caution>
      The link leaves out{" "}
      {place?.course
        ? "the other notebooks and files of this course"
        : `the notebook's ${counted(files.size, "data file")}`}
      . To hand on everything, choose “Export with all files” in the File menu.
    </Caution>
  );
}
