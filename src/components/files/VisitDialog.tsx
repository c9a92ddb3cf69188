import { useEffect, useState } from "react";
import { unescaped } from "../../state/course/paths";
import type { Visit } from "../../state/session/sessionStore";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import "./course.css";

/** A download that needs no consent shows only if it takes this long. */
const NOTICEABLE_MS = 600;

export default function VisitDialog({ url, stage, proceed, cancel }: Visit) {
  const [isShown, setShown] = useState(stage !== "loading");
  useEffect(() => {
    const timer = setTimeout(setShown, NOTICEABLE_MS, true);
    return () => clearTimeout(timer);
  }, []);
  if (!isShown && stage === "loading") return null;
  const { host } = url;
  const texts = {
    asking: `Your browser will fetch it from ${host}, with no cookies or passwords, and with it the images and files beside it. Its code runs in this tab, and cannot reach your files or the network.`,
    redirected: `${host} sends the request on to another address. That may be on another host, which your browser does not name before it goes there.`,
    loading: `Waiting for ${host}…`,
  };
  return (
    <Dialog title="Open a notebook from the web" onClose={cancel}>
      <div className="stack">
        <p className="visit-address">
          <strong>{host}</strong>
          <bdi className="muted">{unescaped(url.pathname)}</bdi>
        </p>
        <p role="status">{texts[stage]}</p>
        <div className="dialog-actions">
          <Button variant="outline" onClick={cancel}>
            Cancel
          </Button>
          <Button
            variant="primary"
            aria-disabled={!proceed}
            // The second half of a double click is no answer to the second question.
            onClick={({ detail }) => detail < 2 && proceed?.()}
          >
            {stage === "redirected" ? "Follow the redirect" : `Open from ${host}`}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
