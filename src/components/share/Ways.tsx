import { TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { linkTo } from "../../state/session/share";
import { Button } from "../ui/Button";
import { CopyField } from "./CopyField";
import { QR_CAPACITY, QrCode } from "./QrCode";
import "./share.css";

/** Discord's limit for a message, the lowest among the usual chat tools. */
const CHAT_LIMIT = 2000;
/** From this many characters, a square of the small code is under three pixels wide. */
const DENSE_QR = 250;

/** The ways to hand a link on: as text, as an embed and as a QR code. */
export function Ways({ fragment, title, copied }: { fragment: string; title: string; copied: boolean }) {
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

export function Caution({ children }: { children: ReactNode }) {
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
