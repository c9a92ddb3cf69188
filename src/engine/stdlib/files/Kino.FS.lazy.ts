import { show } from "../../print";
import { currentWorld, library, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import { rawBinary } from "../../term";
import { disk, notebookFolder } from "./disk";

const { def } = library("Kino.FS", "The data files of the notebook.");

def(
  "file_path(name)",
  [is.binary],
  "The path of a data file, which is in `files/` or beside the notebook.",
  (name) => {
    const folder = notebookFolder(currentWorld().host);
    const candidates = name.includes("/") ? [] : [`${folder}/files/${name}`, `${folder}/${name}`];
    const path = candidates.find((each) => disk().find(each)?.type === "regular");
    if (path !== undefined) return rawBinary(path);
    throw runtimeError(
      `this notebook has no file named ${show(name)}\n` +
        "Drop the file on the page, or give it to `run` with --files. The playground downloads no files for code.",
    );
  },
);
