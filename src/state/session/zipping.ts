import { strToU8, type Zippable, zipSync } from "fflate?zip";
import { fileNameOf } from "../course/paths";
import { exportNotebook } from "../formats/file";
import { haveSameText, type Notebook } from "../notebook/notebook";
import { useNotebook } from "../notebook/notebookStore";
import { editedIn } from "./course";
import { readNotebookFile } from "./files";
import { useSession } from "./sessionStore";

const PACKED_ALREADY = /\.(png|jpe?g|gif|webp|avif|zip|gz|pdf|mp[34])$/i;

/** A notebook that nobody edited keeps its bytes. */
async function asEdited(path: string, file: Blob, edited: Notebook | undefined): Promise<Uint8Array> {
  if (!edited || haveSameText(edited, (await readNotebookFile(fileNameOf(path), file)).notebook))
    return new Uint8Array(await file.arrayBuffer());
  return strToU8(exportNotebook(edited, /\.exs$/i.test(path) ? "exs" : "livemd").text);
}

export async function zipOfOpenNotebook(): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  const { files, place } = useSession.getState();
  const { notebook } = useNotebook.getState();
  const alone = exportNotebook(notebook, "livemd");
  const name = place?.course ?? alone.name.replace(/\.livemd$/, "");
  const edited = place?.course ? (await editedIn(place.folder)).set(place.path, notebook) : undefined;
  const entries: Zippable = {};
  for (const [path, file] of files)
    entries[`${name}/${path}`] = [
      await asEdited(path, file, edited?.get(path)),
      { level: PACKED_ALREADY.test(path) ? 0 : 6 },
    ];
  if (!edited) entries[`${name}/${alone.name}`] = strToU8(alone.text);
  else if (!files.has(place!.path)) entries[`${name}/${place!.path}`] = strToU8(alone.text);
  return { name, bytes: zipSync(entries) as Uint8Array<ArrayBuffer> };
}
