import { TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { withDependencies } from "../../state/dependencies";
import { useFocus } from "../../state/focus";
import { titleOf } from "../../state/notebook";
import { useNotebook } from "../../state/notebookStore";
import { fragmentOf } from "../../state/session/address";
import { linkTo, type ShareRequest, stopSharing } from "../../state/share";
import { Button } from "../ui/Button";
import { Choice } from "../ui/Choice";
import { Dialog } from "../ui/Dialog";
import { CopyField } from "./CopyField";
import { QR_CAPACITY, QrCode } from "./QrCode";
import "./share.css";

/** Discord's limit for a message, the lowest among the usual chat tools. */
const CHAT_LIMIT = 2000;
/** From this many characters, a square of the small code is under three pixels wide. */
const DENSE_QR = 250;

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
        <p className="muted">{describe(cells?.length)} Whoever opens it gets their own copy.</p>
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

function Ways({ fragment, title, copied }: { fragment: string; title: string; copied: boolean }) {
  const [isLarge, setLarge] = useState(false);
  const link = linkTo(fragment);
  return (
    <>
      <CopyField label="Link" text={link} action="Copy link" primary copied={copied} />
      {link.length > CHAT_LIMIT && (
        <Caution>
          This link has {link.length.toLocaleString("en")} characters, and chat tools may cut it. Share one
          cell, or export a file.
        </Caution>
      )}
      {["localhost", "127.0.0.1", "[::1]"].includes(location.hostname) && (
        <Caution>
          A link to {location.hostname} opens only for people who run the playground themselves.
        </Caution>
      )}
      <CopyField label="Embed" text={iframeFor(linkTo(fragment, "?embed"), title)} action="Copy HTML" />
      {link.length <= QR_CAPACITY ? (
        <div className={isLarge ? "share-qr share-qr-large" : "share-qr"}>
          <QrCode text={link} />
          <div>
            <p className="muted">
              {link.length > DENSE_QR && !isLarge
                ? "A long link makes a dense code: enlarge it to scan it."
                : "Scan to open it on a phone."}
            </p>
            <Button variant="outline" onClick={() => setLarge(!isLarge)}>
              {isLarge ? "Make smaller" : "Enlarge"}
            </Button>
          </div>
        </div>
      ) : (
        <p className="muted">The link is too long for a QR code.</p>
      )}
    </>
  );
}

function Caution({ children }: { children: ReactNode }) {
  return (
    <p className="share-caution">
      <TriangleAlert aria-hidden />
      <span>{children}</span>
    </p>
  );
}

function iframeFor(link: string, title: string): string {
  const quoted = (text: string) => `"${text.replace(/[&"<>]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
  return `<iframe src=${quoted(link)} title=${quoted(title)} width="100%" height="420" loading="lazy" style="border: 0"></iframe>`;
}
