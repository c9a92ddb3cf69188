// Running files.

import { initialEnv } from "../../../expand";
import { type Task, callRemote, library, perWorld, raised } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  type Binary,
  NIL,
  OK,
  type Term,
  binary,
  list,
  tagged,
  textOf,
  tupleItems,
} from "../../../term";
import { defexception } from "../../exceptions";
import { compile, evalQuoted, parseIn } from "./evaluating";
import { sourceText } from "./options";

const { def } = library("Code");

defexception("Code.LoadError", { file: NIL, message: NIL, reason: NIL });

function* expandPath(file: Binary, folder: Term): Task<Binary> {
  return (yield folder === NIL
    ? callRemote("Path", "expand", file)
    : callRemote("Path", "expand", file, folder)) as Binary;
}

function* parseFile(path: Binary): Task {
  const result = yield callRemote("File", "read", path);
  const contents = tagged(result, OK, 2)?.[0];
  if (contents !== undefined) return parseIn(yield* sourceText(contents), initialEnv(textOf(path)));
  const reason = tupleItems(result, 2)![1] as Atom;
  throw raised("Code.LoadError", {
    file: path,
    reason,
    message: binary(`could not load ${textOf(path)}. Reason: ${reason.name}`),
  });
}

const requiredFiles = perWorld(() => new Set<Binary>());

def(
  "eval_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Runs a file, and gives `{value, binding}`.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    return yield* evalQuoted(yield* parseFile(path), [], initialEnv(textOf(path)));
  },
);

def(
  "compile_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Runs a file, and lists the modules that it defined.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    return yield* compile(yield* parseFile(path), textOf(path));
  },
);

def(
  "require_file(file, relative_to \\\\ nil)",
  [is.binary, is.orNil],
  "Like `compile_file/2` the first time, and `nil` after that.",
  function* (file, folder) {
    const path = yield* expandPath(file, folder);
    if (requiredFiles().has(path)) return NIL;
    const modules = yield* compile(yield* parseFile(path), textOf(path));
    requiredFiles().add(path);
    return modules;
  },
);

def("required_files()", [], "The files that `require_file/2` has run.", () => list([...requiredFiles()]));

def("unrequire_files(files)", [is.items], "Lets `require_file/2` run these files again.", (files) => {
  for (const file of files) requiredFiles().delete(file as Binary);
  return OK;
});
