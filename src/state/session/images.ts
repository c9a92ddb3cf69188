// The open notebook's images, each read once: a cell is drawn again whenever it scrolls into view.
import { useNotebook } from "../notebookStore";
import { download, MAX_ATTACHMENT_BYTES } from "../web/download";

const sources = new Map<Blob | string, Promise<string | undefined>>();

useNotebook.subscribe(({ loads }, previous) => loads !== previous.loads && sources.clear());

/** What an `img` can show, or `undefined`. The same image gives the same promise. */
export function sourceOf(image: Blob | URL, name: string): Promise<string | undefined> {
  const key = image instanceof URL ? image.href : image;
  if (!sources.has(key))
    sources.set(
      key,
      load(image, name).catch(() => undefined),
    );
  return sources.get(key)!;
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
