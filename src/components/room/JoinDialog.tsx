import { type FormEvent, useEffect, useId, useRef, useState } from "react";
import { LIMITS } from "../../room/protocol";
import { join, useRoom } from "../../state/room/connection";
import { follow } from "../../state/room/follow/following";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";

export function JoinDialog({ onClose }: { readonly onClose: () => void }) {
  const [name, setName] = useState(useRoom.getState().name);
  const [isMissing, setMissing] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const faultId = useId();
  // The dialog, as it opens, gives the focus to its first button.
  useEffect(() => field.current!.focus(), []);

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (join(name)) return follow();
    setMissing(true);
    field.current!.focus();
  }

  return (
    <Dialog title="Welcome to the room" onClose={onClose}>
      <form className="join-form" onSubmit={submit}>
        <label>
          Your name
          <input
            ref={field}
            className="field"
            autoComplete="given-name"
            maxLength={LIMITS.name}
            aria-invalid={isMissing}
            aria-describedby={faultId}
            value={name}
            onChange={({ target }) => {
              setName(target.value);
              setMissing(false);
            }}
          />
        </label>
        <Button variant="primary" type="submit">
          Join
        </Button>
        <p id={faultId} className="join-fault" role="alert">
          {isMissing && "Type a name, so that the teacher knows who you are."}
        </p>
        <p className="muted">
          The teacher will see your name, your progress and your answers to exercises and predictions, and
          nothing else unless you send it.
        </p>
      </form>
    </Dialog>
  );
}
