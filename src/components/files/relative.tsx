// Links and images with a relative address. They lead among the notebook's files, or from its place on the web.
import { ImageOff } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { nameOf } from "../../state/course/paths";
import { downloadFile } from "../../state/session/exporting";
import { imageAt, linkTarget } from "../../state/session/relative";
import { useSession } from "../../state/session/sessionStore";
import { showToast } from "../../state/toasts";
import "./course.css";

function useSurroundings() {
  const place = useSession((state) => state.place);
  const url = useSession((state) => state.url);
  const files = useSession((state) => state.files);
  return { place, url, files };
}

export function RelativeLink({
  address,
  children,
}: {
  readonly address: string;
  readonly children: ReactNode;
}) {
  const target = linkTarget(address, useSurroundings());
  if (target.kind === "notebook") return <a href={target.fragment}>{children}</a>;
  if (target.kind === "page")
    return (
      <a href={target.href} target="_blank" rel="noreferrer">
        {children}
      </a>
    );
  const act = () => {
    if (target.kind === "file") downloadFile(nameOf(target.path), target.file);
    else if (target.kind === "missing") showToast(target.reason, { tone: "warning" });
    else void import("../markdown/anchors").then(({ showHeading }) => showHeading(target.heading));
  };
  return (
    <a
      href="#"
      onClick={(event) => {
        event.preventDefault();
        act();
      }}
    >
      {children}
    </a>
  );
}

export function RelativeImage({ address, ...image }: { readonly address: string } & ComponentProps<"img">) {
  const { place, url, files } = useSurroundings();
  const [found, setFound] = useState<{ address: string; source?: string }>();
  useEffect(() => {
    const unmounted = new AbortController();
    const { signal } = unmounted;
    void imageAt(address, { place, url, files }, signal).then(
      (source) => signal.aborted || setFound({ address, source }),
    );
    return () => unmounted.abort();
  }, [address, place, url, files]);
  if (found?.address !== address) return null;
  if (found.source) return <img {...image} src={found.source} onError={() => setFound({ address })} />;
  return (
    <span className="missing-image">
      <ImageOff aria-hidden /> {image.alt && `${image.alt}: `}no image at <code>{address}</code>
    </span>
  );
}
