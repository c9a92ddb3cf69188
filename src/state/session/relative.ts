// Where a relative address in the open notebook leads.
import { firstNotebookIn } from "../course/contents";
import { folderOf, follow, isNotebookName, fileNameOf, spelled } from "../course/paths";
import type { Files, Origin } from "../formats/saved";
import { fileAddress } from "../web/address";
import { OPEN } from "./address";
import { courseFragment } from "./course";

interface Surroundings extends Origin {
  readonly files: Files;
}

type LinkTarget =
  | { readonly kind: "notebook"; readonly fragment: string }
  | { readonly kind: "heading"; readonly heading: string }
  | { readonly kind: "file"; readonly path: string; readonly file: Blob }
  | { readonly kind: "page"; readonly href: string }
  | { readonly kind: "missing"; readonly reason: string };

/** A notebook that is not from the web has the page's own address. */
const onTheWeb = (address: string, url: string | undefined): URL =>
  new URL(address, url ? fileAddress(url) : location.href);

export function linkTarget(address: string, { place, url, files }: Surroundings): LinkTarget {
  const { path, heading } = follow(address, place?.path ?? "");
  const found = path && spelled(path, files);
  if (place?.course) {
    if (path === undefined)
      return { kind: "missing", reason: `${address} is outside the folder of this course.` };
    const notebook = found ? isNotebookName(found) && found : firstNotebookIn(path, files);
    if (notebook === place.path && heading) return { kind: "heading", heading };
    if (notebook)
      return { kind: "notebook", fragment: courseFragment({ ...place, path: notebook }, heading) };
    if (!found) return { kind: "missing", reason: `This course has no file ${path}.` };
  }
  if (found) return { kind: "file", path: found, file: files.get(found)! };
  const { href, pathname } = onTheWeb(address, url);
  if (url && isNotebookName(pathname)) return { kind: "notebook", fragment: OPEN + href };
  if (!/\.livemd$/i.test(pathname)) return { kind: "page", href };
  return {
    kind: "missing",
    reason: `To follow the link to ${address}, open the whole folder from the File menu.`,
  };
}

/** `files/NAME` also finds a data file that was added beside the notebook. */
function fileAt(address: string, { place, files }: Surroundings): Blob | undefined {
  if (!place) return undefined;
  const { path = "" } = follow(address, place.path);
  const folder = folderOf(place.path);
  const isEntry = folderOf(path) === `${folder}files/`;
  const found = spelled(path, files) ?? (isEntry ? spelled(folder + fileNameOf(path), files) : undefined);
  return found === undefined ? undefined : files.get(found);
}

export const imageAt = (address: string, around: Surroundings): Blob | URL | undefined =>
  fileAt(address, around) ?? (around.place?.course ? undefined : onTheWeb(address, around.url));
