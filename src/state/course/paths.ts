// Paths among a notebook's files. They are relative to the top folder, with `/` and without `.` or `..`.
import { FormatError } from "../../reading/fields";

const LONGEST_PATH = 1000;
const TOOL_FOLDER = /^(\..+|_build|deps|node_modules|__MACOSX)$/;
const SYSTEM_FILE = /^(\._.*|\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** Whether a folder of this name holds a tool's own files, which no course means to hand out. */
export const isToolFolder = (name: string): boolean => TOOL_FOLDER.test(name);

export const isLeftOut = (path: string): boolean =>
  SYSTEM_FILE.test(fileNameOf(path)) || path.split("/").slice(0, -1).some(isToolFolder);

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its final slash, or empty at the top. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const isNotebookName = (path: string): boolean => /\.(livemd|md|markdown|exs)$/i.test(path);

/** A name that a stranger chose, as a path. Windows may write `\`, and macOS writes accents apart. */
export function checkedPath(written: string): string {
  if (written.length > LONGEST_PATH)
    throw new FormatError("It has a path that is longer than the limit of 1,000 characters.");
  const names = written.normalize().split(/[\\/]/);
  if (/^([\\/]|[a-z]:[\\/])|\0/i.test(written) || names.includes(".."))
    throw new FormatError(`It has a path that leads out of its folder: ${written}`);
  return names.filter((name) => name !== "" && name !== ".").join("/");
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A `%` that starts no escape stands for itself.
    return text;
  }
}

/** Where a relative address in the notebook at `from` leads. There is no `path` if it leaves the top folder. */
export function follow(address: string, from: string): { path?: string; heading: string } {
  const [, target, heading = ""] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(address.trim())!;
  if (target === "") return { path: from, heading: unescaped(heading) };
  const kept = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const name of unescaped(target).normalize().split(/[\\/]/)) {
    if (name === ".." && kept.length === 0) return { heading };
    if (name === "..") kept.pop();
    else if (name !== "" && name !== ".") kept.push(name);
  }
  return { path: kept.join("/"), heading: unescaped(heading) };
}

/** How the notebook at `from` names `path`. */
export function pathFrom(from: string, path: string): string {
  let [folder, up] = [folderOf(from), ""];
  for (; !path.startsWith(folder); up += "../") folder = folderOf(folder.slice(0, -1));
  return up + path.slice(folder.length);
}

/** The path as the files spell it. An author on Windows or macOS never notices a wrong case. */
export function spelled(path: string, files: ReadonlyMap<string, unknown>): string | undefined {
  if (files.has(path)) return path;
  const lower = path.toLowerCase();
  return [...files.keys()].find((other) => other.toLowerCase() === lower);
}

const collator = new Intl.Collator("en", { numeric: true });

/** Folder by folder, with `2` before `10`. */
export const byPlace = (a: string, b: string): number =>
  collator.compare(folderOf(a), folderOf(b)) || collator.compare(a, b);
