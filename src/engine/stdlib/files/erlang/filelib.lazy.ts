import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, bool, list, rawBinary } from "../../../term";
import { disk } from "../disk";
import { dirname } from "../paths";
import { wildcard } from "../wildcard";
import { fileName, nameAsList } from "./names";

const { def } = library("filelib", "Erlang's questions about files.");

const isType = (name: string, ...types: string[]): Term =>
  bool(types.includes(disk().find(name)?.type ?? ""));

def("is_dir(name)", [fileName], "Whether a path is a folder.", (name) => isType(name, "directory"));
def("is_regular(name)", [fileName], "Whether a path is a plain file.", (name) => isType(name, "regular"));
def("is_file(name)", [fileName], "Whether a path is a file or a folder.", (name) =>
  isType(name, "regular", "directory"),
);
def(
  "file_size(name)",
  [fileName],
  "The size of a file in bytes, or 0.",
  (name) => disk().find(name)?.size ?? 0,
);
def("ensure_path(name)", [fileName], "Makes a folder and those above it.", (name) =>
  callRemote("File", "mkdir_p", name),
);
def("ensure_dir(name)", [fileName], "Makes the folders above a file.", (name) =>
  callRemote("File", "mkdir_p", rawBinary(dirname(name))),
);
def("wildcard(glob)", [is.where(fileName, Boolean)], "The paths that fit a pattern.", (glob) =>
  list(wildcard(glob, true).map(nameAsList)),
);
