// The open notebook's images, each read once: a cell is drawn again whenever it scrolls into view.
import { useNotebook } from "../notebook/notebookStore";
import { MAX_SHAPES, shapesIn, TOO_MANY_SHAPES } from "../page/svg";
import { download, MAX_ATTACHMENT_BYTES } from "../web/download";

/** What an `img` can show, or why it must not. With neither, there is no such image. */
interface Picture {
  readonly source?: string;
  readonly refusal?: string;
}

const SVG_PREFIX = "data:image/svg+xml;base64,";

const sources = new Map<Blob | string, Promise<Picture>>();

useNotebook.subscribe(({ loads }, previous) => loads !== previous.loads && sources.clear());

/** The same image gives the same promise. */
export function pictureOf(image: Blob | URL, name: string): Promise<Picture> {
  const key = image instanceof URL ? image.href : image;
  if (!sources.has(key))
    sources.set(
      key,
      load(image, name)
        .then(checked)
        .catch(() => ({})),
    );
  return sources.get(key)!;
}

function checked(source: string): Picture {
  const shapes = source.startsWith(SVG_PREFIX) ? shapesIn(source.slice(SVG_PREFIX.length)) : 0;
  if (shapes === undefined) return { refusal: "This SVG is not well-formed." };
  return shapes > MAX_SHAPES ? { refusal: TOO_MANY_SHAPES } : { source };
}

async function load(image: Blob | URL, name: string): Promise<string> {
  if (image instanceof Blob) return dataUrlOf(image, name);
  if (image.origin === location.origin) return image.href;
  // An `img` would send cookies, and follow a redirect to any host.
  return dataUrlOf((await download(image, { maxBytes: MAX_ATTACHMENT_BYTES })).file, name);
}

/**
 * A `blob:` address would have the page's origin, which a stranger's SVG must not get.
 * Browsers tell the other kinds of image apart by their bytes.
 */
function dataUrlOf(file: Blob, name: string): Promise<string> {
  const type = /\.svg([?#]|$)/i.test(name) || file.type.includes("svg") ? "image/svg+xml" : "image/png";
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(new Blob([file], { type }));
  });
}
