// Lessons are files beside the page: `lessons/NAME.livemd`, listed in `lessons/index.json`.
import { fields, listOf, parseFields, text } from "../../reading/fields";
import { FormatError } from "../../reading/fields";
import { failToDownload } from "../loading/failure";
import type { Notebook } from "../notebook/notebook";

export interface LessonEntry {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

async function fetchFile(file: string): Promise<Uint8Array> {
  const response = await fetch(`./lessons/${file}`).catch(failToDownload);
  // Some hosts answer every unknown path with the page itself.
  if (response.status === 404 || response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new FormatError(`This site has no file lessons/${file}.`);
  }
  if (response.status >= 500) failToDownload();
  if (!response.ok) throw new FormatError(`The site answered with status ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer().catch(failToDownload));
}

export async function fetchLesson(name: string): Promise<Notebook> {
  const file = `${encodeURIComponent(name)}.livemd`;
  const [bytes, { importNotebook }] = await Promise.all([fetchFile(file), import("../formats/file")]);
  return importNotebook(file, bytes);
}

export async function fetchLessonIndex(): Promise<LessonEntry[]> {
  const [bytes, { decodeText }] = await Promise.all([fetchFile("index.json"), import("../formats/text")]);
  const index = parseFields(decodeText(bytes));
  return listOf(fields)(index.lessons, "lessons").map((entry) => ({
    name: text(entry.name, "name"),
    title: text(entry.title, "title"),
    summary: text(entry.summary ?? "", "summary"),
  }));
}
