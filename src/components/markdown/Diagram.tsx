import { Download, ZoomIn, ZoomOut } from "lucide-react";
import { type CSSProperties, memo, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { Code } from "../code/Code";
import { noColours } from "../code/language";
import { Button } from "../ui/Button";
import type { Theme } from "./colours";
import { drawPicture, type Picture } from "./diagram/picture";
import { announceWhenReplaced } from "./drawn";
import { uncrowded } from "./glimpse";
import { type Prepare, usePrepared } from "./usePrepared";
import "./diagram/diagram.css";

interface DiagramProps {
  /** In Mermaid's language. It may come from a stranger. */
  readonly source: string;
  readonly caption?: string;
  /** Offers the picture as a file. */
  readonly download?: boolean;
}

/** One for each theme, since what a function has prepared is remembered. */
const drawers: Record<Theme, Prepare<Picture>> = {
  light: (source, signal) => drawPicture(source, "light", signal),
  dark: (source, signal) => drawPicture(source, "dark", signal),
};

/** Mermaid ends a syntax error with its grammar's names, which help nobody. */
const EXPECTED_TOKENS = /\nExpecting '.*/s;

const currentTheme = () => (document.documentElement.dataset.theme === "dark" ? "dark" : "light");

function watchTheme(notify: () => void): () => void {
  const observer = new MutationObserver(notify);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

/** Drawn once it is near the window, and not folded away. */
export default memo(function Diagram({ source, caption, download }: DiagramProps) {
  const figure = useRef<HTMLElement>(null);
  const [isNear, setNear] = useState(false);
  const theme = useSyncExternalStore(watchTheme, currentTheme);
  const text = uncrowded(source.trim());
  const { value, failure, isPending } = usePrepared(drawers[theme], text, isNear);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setNear(entries.at(-1)!.isIntersecting), {
      root: document,
      rootMargin: "100% 0px",
    });
    observer.observe(figure.current!);
    return () => observer.disconnect();
  }, []);

  return (
    <figure ref={figure} className="diagram">
      {value && <Drawing picture={value} source={source} download={download} />}
      {failure !== undefined && (
        <div className="diagram-failure">
          <pre>This diagram is not drawn: {failure.replace(EXPECTED_TOKENS, "")}</pre>
          <Code source={text} colours={noColours} />
        </div>
      )}
      {isPending && (
        <p ref={announceWhenReplaced} className="diagram-loading muted">
          Drawing the diagram…
        </p>
      )}
      {caption && <figcaption className="muted">{caption}</figcaption>}
    </figure>
  );
});

/** Below this part of their size, labels are hard to read. */
const READABLE_SCALE = 0.7;

function Drawing({ picture, source, download }: { picture: Picture } & DiagramProps) {
  const { address, width, height, description } = picture;
  const image = useRef<HTMLImageElement>(null);
  const [isSmall, setSmall] = useState(false);
  const [isEnlarged, setEnlarged] = useState(false);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSmall(contentRect.width < width * READABLE_SCALE),
    );
    observer.observe(image.current!);
    return () => observer.disconnect();
  }, [width]);

  return (
    <>
      <div
        className="diagram-view"
        data-enlarged={isEnlarged || undefined}
        tabIndex={isEnlarged ? 0 : undefined}
      >
        <img
          ref={image}
          src={address}
          alt={description}
          aria-description={source}
          style={{ "--width": width, "--height": height } as CSSProperties}
        />
      </div>
      <div className="diagram-actions">
        {(isSmall || isEnlarged) && (
          <Button small icon={isEnlarged ? ZoomOut : ZoomIn} onClick={() => setEnlarged(!isEnlarged)}>
            {isEnlarged ? "Fit" : "Enlarge"}
          </Button>
        )}
        {download && (
          <a className="button button-quiet button-small" href={address} download="diagram.svg">
            <Download aria-hidden />
            Download
          </a>
        )}
      </div>
    </>
  );
}
