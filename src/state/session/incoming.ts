// What becomes of files that are picked or dropped: a notebook, a course, or data for the open notebook.
import { notebooksIn } from "../course/contents";
import { type Offered, readOffered, unwrapped } from "../course/reading";
import { unzip } from "../course/unzip";
import { FormatError } from "../../reading/fields";
import { looksLikeNotebook } from "../course/sniffing";
import { dismissToast, showToast } from "../page/toasts";
import { openCourse } from "./course";
import { addFiles, readNotebookFile } from "./files";
import { currentDraft, openNotebook, reasonOf, reportOpenFailure } from "./open";

const NOTICEABLE_MS = 400;

const isFolder = (item: Offered): boolean => !(item instanceof File) || item.webkitRelativePath !== "";

/** Loose notebooks are each saved, and the last stays on screen and gets the loose data files. */
export async function openOffered(offered: readonly Offered[]): Promise<void> {
  if (offered.some(isFolder)) return openFolders(offered);
  const data: File[] = [];
  for (const file of offered as readonly File[]) {
    if (/\.zip$/i.test(file.name)) await opening(`The file ${file.name}`, () => openZip(file));
    else if (await looksLikeNotebook(file.name, file))
      await opening(`The file ${file.name}`, () => openFile(file));
    else data.push(file);
  }
  if (data.length > 0) await addAsData(data);
}

export async function addAsData(offered: readonly File[]): Promise<void> {
  try {
    addFiles(await readOffered(offered));
  } catch (error) {
    const subject = offered.length === 1 ? offered[0].name : "The files";
    showToast(`${subject} could not be added. ${reasonOf(error)}`, { tone: "warning" });
  }
}

async function opening(subject: string, open: () => Promise<void>): Promise<void> {
  let toast = 0;
  const slow = setTimeout(
    () => (toast = showToast(`${subject} is being read…`, { sticky: true })),
    NOTICEABLE_MS,
  );
  await open().catch((error: unknown) => reportOpenFailure(subject, error));
  clearTimeout(slow);
  dismissToast(toast);
}

async function openFile(file: File): Promise<void> {
  const opened = openNotebook(await readNotebookFile(file.name, file), "pushState");
  await Promise.all([opened, currentDraft().save()]);
}

async function openZip(zip: File): Promise<void> {
  const { name = zip.name.replace(/\.zip$/i, "") || "course", files } = unwrapped(await unzip(zip));
  await openCourse(name, files);
}

/** A folder without notebooks is data. */
function openFolders(offered: readonly Offered[]): Promise<void> {
  const first = offered.find(isFolder)!;
  const [firstName] = first instanceof File ? first.webkitRelativePath.split("/") : [first.name];
  return opening(`The folder ${firstName}`, async () => {
    const read = await readOffered(offered);
    if (read.size === 0) throw new FormatError("It holds no files.");
    const { name = "course", files } = unwrapped(read);
    if (notebooksIn(files).length > 0) await openCourse(name, files);
    else addFiles(read);
  });
}
