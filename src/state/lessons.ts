// Lessons are files beside the page: `lessons/NAME.livemd`, listed in `lessons/index.json`.
import { fields, listOf, parseFields, text } from "./formats/fields";
import { importNotebook } from "./formats/file";
import { FormatError } from "./formats/limits";
import { decodeText } from "./formats/text";
import type { Notebook } from "./notebook";

export interface LessonEntry {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

async function fetchFile(file: string): Promise<Uint8Array> {
  const response = await fetch(`./lessons/${file}`).catch(() => {
    throw new FormatError("The network is not reachable, and this browser has not stored it yet.");
  });
  // Some hosts answer every unknown path with the page itself.
  if (response.status === 404 || response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new FormatError(`This site has no file lessons/${file}.`);
  }
  if (!response.ok) throw new FormatError(`The site answered with status ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function fetchLesson(name: string): Promise<Notebook> {
  const file = `${encodeURIComponent(name)}.livemd`;
  return importNotebook(file, await fetchFile(file));
}

export async function fetchLessonIndex(): Promise<LessonEntry[]> {
  const index = parseFields(decodeText(await fetchFile("index.json")));
  return listOf(fields)(index.lessons, "lessons").map((entry) => ({
    name: text(entry.name, "name"),
    title: text(entry.title, "title"),
    summary: text(entry.summary ?? "", "summary"),
  }));
}
