// Links and images with a relative address. They lead among the notebook's files, or from its place on the web.
import { ImageOff } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { fileNameOf } from "../../state/course/paths";
import { retrying } from "../../state/loading/retrying";
import { downloadFile } from "../../state/page/downloadFile";
import { pictureOf } from "../../state/session/images";
import { imageAt, linkTarget } from "../../state/session/relative";
import { useSession } from "../../state/session/sessionStore";
import { showToast } from "../../state/page/toasts";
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
    if (target.kind === "file") downloadFile(fileNameOf(target.path), target.file);
    else if (target.kind === "missing") showToast(target.reason, { tone: "warning" });
    else
      void retrying(() => import("../markdown/anchors")).then(({ showHeading }) =>
        showHeading(target.heading),
      );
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

interface RelativeImageProps {
  readonly address: string;
  readonly description: string;
  /** If given, it is shown in place of an image that takes a request. */
  readonly offer?: (host: string) => ReactNode;
}

export function RelativeImage({ address, description, offer }: RelativeImageProps) {
  const [broken, setBroken] = useState<string>();
  const image = imageAt(address, useSurroundings());
  if (image instanceof URL && offer) return offer(image.host);
  const { source, refusal } = image ? use(pictureOf(image, address)) : {};
  if (source && source !== broken)
    return <img src={source} alt={description} onError={() => setBroken(source)} />;
  return (
    <span className="missing-image">
      <ImageOff aria-hidden /> {description && `${description}: `}
      {refusal ? "cannot show" : "no image at"} <code>{address}</code>
      {refusal && `. ${refusal}`}
    </span>
  );
}
