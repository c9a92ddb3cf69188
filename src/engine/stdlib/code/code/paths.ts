// Changing the folders that are searched for compiled modules.

import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, EMPTY, OK, TRUE, type Term, bool } from "../../../term";
import { codePaths } from "./existence";

const { def } = library("Code");

function* add(path: Term): Task<boolean> {
  const folder = (yield callRemote("Path", "expand", path)) as Binary;
  const isFolder = (yield callRemote("File", "dir?", folder)) === TRUE;
  if (isFolder) codePaths().add(folder);
  return isFolder;
}

function* remove(path: Term): Task<boolean> {
  return codePaths().delete((yield callRemote("Path", "expand", path)) as Binary);
}

const options = is.optional(is.items, EMPTY);

// As no module is loaded from them, the order of the folders makes no difference.
for (const name of ["prepend", "append"]) {
  def(
    `${name}_path(path, opts \\\\ [])`,
    [is.term, options],
    "Adds a folder to the code path, if it exists.",
    function* (path) {
      return bool(yield* add(path));
    },
  );
  def(
    `${name}_paths(paths, opts \\\\ [])`,
    [is.items, options],
    "Adds the folders that exist to the code path.",
    function* (paths) {
      for (const path of paths) yield* add(path);
      return OK;
    },
  );
}

def(
  "delete_path(path)",
  [is.term],
  "Takes a folder off the code path, and tells if it was there.",
  function* (path) {
    return bool(yield* remove(path));
  },
);

def("delete_paths(paths)", [is.items], "Takes folders off the code path.", function* (paths) {
  for (const path of paths) yield* remove(path);
  return OK;
});
