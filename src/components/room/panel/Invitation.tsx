import { LOOPBACK, useRoom } from "../../../state/room/connection";
import { QrCode } from "../../share/QrCode";
import { Dialog } from "../../ui/Dialog";

export function Invitation() {
  const link = useRoom((state) => state.address);
  if (link === undefined) return <p className="muted">The link shows once the room is connected.</p>;
  return (
    <div className="room-invitation">
      <p className="room-link">{link}</p>
      <QrCode text={link} />
      {LOOPBACK.test(new URL(link).hostname) && (
        <p className="muted">
          Only this computer can open it. For the room's network, start the server with <code>--host</code>.
        </p>
      )}
    </div>
  );
}

export function InvitationScreen({ onClose }: { readonly onClose: () => void }) {
  return (
    <Dialog title="Join the room" className="room-screen" onClose={onClose}>
      <Invitation />
    </Dialog>
  );
}
