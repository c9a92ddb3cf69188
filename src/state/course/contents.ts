// Which of a course's files are its notebooks, in what order, and under which titles.
import type { Files } from "../formats/saved";
import { byPlace, folderOf, isNotebookName, fileNameOf } from "./paths";

const FRONT_PAGES = ["start.livemd", "index.livemd", "readme.livemd", "readme.md", "index.md"];
const TITLE_WITHIN_BYTES = 4096;

const hasLivemdName = (path: string): boolean => /\.livemd$/i.test(path);

function rank(path: string): number {
  const index = FRONT_PAGES.indexOf(fileNameOf(path).toLowerCase());
  return index < 0 ? FRONT_PAGES.length : index;
}

/** Each folder's front page comes first. Beside `.livemd` files, scripts and plain Markdown are data. */
export function notebooksIn(files: Files): string[] {
  const candidates = [...files.keys()].filter(
    (path) => isNotebookName(path) && !fileNameOf(path).startsWith("."),
  );
  const isListed = (path: string) =>
    hasLivemdName(path) || (folderOf(path) === "" && rank(path) < FRONT_PAGES.length);
  return (candidates.some(hasLivemdName) ? candidates.filter(isListed) : candidates).sort(
    (a, b) => (folderOf(a) === folderOf(b) && rank(a) - rank(b)) || byPlace(a, b),
  );
}

/** What a link to a folder opens. */
export const firstNotebookIn = (folder: string, files: Files): string | undefined =>
  notebooksIn(files).find((path) => folder === "" || path.startsWith(`${folder}/`));

const titles = new WeakMap<Blob, string | undefined>();

/** The heading that a notebook starts with. Reading hundreds of them whole would take seconds. */
export async function titleIn(path: string, file: Blob): Promise<string | undefined> {
  if (!titles.has(file) && !/\.exs$/i.test(path)) {
    const start = await file.slice(0, TITLE_WITHIN_BYTES).text();
    const title = /^# +(.*)/m.exec(start.split(/^(?:```|~~~|##)/m)[0])?.[1].trim();
    titles.set(file, title?.includes("\ufffd") ? undefined : title);
  }
  return titles.get(file);
}
