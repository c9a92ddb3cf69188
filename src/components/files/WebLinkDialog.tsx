import { useEffect, useId, useRef, useState } from "react";
import { OPEN } from "../../state/session/address";
import { reasonOf } from "../../state/session/open";
import { useSession } from "../../state/session/sessionStore";
import { fileAddress, parseAddress } from "../../state/web/address";
import { Ways } from "../share/Ways";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { useSettled } from "../ui/useSettled";
import "./course.css";

const TYPING_PAUSE_MS = 300;

function linkFor(written: string): { fragment?: string; problem?: string } {
  if (written.trim() === "") return {};
  try {
    const { href } = parseAddress(written);
    fileAddress(href);
    return { fragment: OPEN + href };
  } catch (error) {
    return { problem: reasonOf(error) };
  }
}

export default function WebLinkDialog({ onClose }: { readonly onClose: () => void }) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const [written, setWritten] = useState(useSession.getState().url ?? "");
  const { fragment, problem } = linkFor(useSettled(written, TYPING_PAUSE_MS));
  return (
    <Dialog title="Link to a notebook on the web" onClose={onClose}>
      <div className="share">
        <p className="muted">
          Put a <code>.livemd</code> on GitHub, in a gist or on your own site. Its link is short, makes a QR
          code that a room can scan, and always opens the latest version.
        </p>
        <form
          className="web-address"
          onSubmit={(event) => {
            event.preventDefault();
            const latest = linkFor(written).fragment;
            if (!latest) return;
            onClose();
            location.hash = latest;
          }}
        >
          <label htmlFor={id}>Address of the notebook</label>
          <input
            id={id}
            ref={field}
            className="field"
            inputMode="url"
            placeholder="https://github.com/OWNER/PROJECT/blob/main/intro.livemd"
            aria-invalid={problem !== undefined}
            value={written}
            onChange={({ target }) => setWritten(target.value)}
          />
          <Button type="submit" variant="outline" disabled={!linkFor(written).fragment}>
            Open it
          </Button>
        </form>
        {problem && <p role="alert">{problem}</p>}
        {fragment && <Ways key={fragment} fragment={fragment} title="Notebook" copied={false} />}
      </div>
    </Dialog>
  );
}
