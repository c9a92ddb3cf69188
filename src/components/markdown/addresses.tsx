// The two things in Markdown that name an address. Neither reaches another origin without a click.
import { ImageIcon } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { MadeByCode } from "./madeByCode";

const loadRelative = () => import("../files/relative");
const RelativeLink = lazy(async () => ({ default: (await loadRelative()).RelativeLink }));
const RelativeImage = lazy(async () => ({ default: (await loadRelative()).RelativeImage }));

const LINK_SCHEMES = /^(https?|mailto|ircs?|xmpp):$/;

function resolve(address: string, base = location.href): URL | undefined {
  try {
    return address === "" ? undefined : new URL(address, base);
  } catch {
    return undefined;
  }
}

/** Whether it stays on whichever site it starts from. Browsers read too many spellings of a host for a pattern. */
const isRelative = (address: string): boolean =>
  ["http://a.invalid", "https://b.invalid"].every((site) => resolve(address, site)?.origin === site);

export function Link({ address, children }: { readonly address: string; readonly children: ReactNode }) {
  if (/^#(lesson=|open=|v\d)/.test(address)) return <a href={address}>{children}</a>;
  const url = resolve(address);
  // Any other fragment would be taken for a damaged link.
  if (!url || address.startsWith("#") || !LINK_SCHEMES.test(url.protocol)) return children;
  if (isRelative(address))
    return (
      <Guard loading={children}>
        <RelativeLink address={address}>{children}</RelativeLink>
      </Guard>
    );
  return (
    <a href={url.href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function Image({ address, description }: { readonly address: string; readonly description: string }) {
  const [wanted, setWanted] = useState<string>();
  const mayFetch = !use(MadeByCode) || wanted === address;
  const url = resolve(address);
  if (!url) return description;
  const offer = (host: string) => (
    <Button
      variant="outline"
      icon={ImageIcon}
      title={description}
      onClick={(event) => {
        // The image may stand inside a link.
        event.preventDefault();
        setWanted(address);
      }}
    >
      {host ? `Load image from ${host}` : "Show image"}
    </Button>
  );
  if (isRelative(address))
    return (
      <Guard>
        <RelativeImage address={address} description={description} offer={mayFetch ? undefined : offer} />
      </Guard>
    );
  const isOwn = url.origin === location.origin;
  // Not SVG, of which a few lines can take the browser minutes to draw.
  const isBitmap = /^data:image\/(png|jpe?g|gif|webp)[;,]/.test(url.href);
  if (isBitmap || (isOwn && mayFetch) || wanted === address) return <img src={url.href} alt={description} />;
  if (!isOwn && !/^(https|data):/.test(url.href))
    return `${description} (${address}: only https images are shown)`;
  return offer(url.host);
}
