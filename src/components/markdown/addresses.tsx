// The two things in Markdown that name an address. Neither reaches another origin without a click.
import { ImageIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../ui/Button";

function resolve(address: string): URL | undefined {
  try {
    return address === "" ? undefined : new URL(address, location.href);
  } catch {
    return undefined;
  }
}

export function Link({ address, children }: { readonly address: string; readonly children: ReactNode }) {
  if (/^#(lesson=|v\d)/.test(address)) return <a href={address}>{children}</a>;
  const url = resolve(address);
  // Any other fragment would be taken for a damaged link.
  if (!url || address.startsWith("#") || !["https:", "http:", "mailto:"].includes(url.protocol))
    return children;
  return (
    <a href={url.href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function Image({ address, description }: { readonly address: string; readonly description: string }) {
  const [wanted, setWanted] = useState<string>();
  const url = resolve(address);
  if (!url) return description;
  const isLocal = url.protocol === "data:" || url.origin === location.origin;
  if (isLocal || wanted === address) return <img src={url.href} alt={description} />;
  if (url.protocol !== "https:") return `${description} (${address}: only https images are shown)`;
  return (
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
      Load image from {url.host}
    </Button>
  );
}
