// `Record.extract/2` reads Erlang's header files, of which the playground knows only the one about files.

import { show } from "../../print";
import { argumentError, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, type Term, atom, keyword, keywordGet, list, tuple } from "../../term";

const { def } = library("Record");

const FILE_HEADER = "kernel/include/file.hrl";

const withoutDefaults = (names: string): Term =>
  list(names.split(" ").map((name) => tuple(atom(name), atom("undefined"))));

function recordsIn(options: Term): Term {
  const header = keywordGet(options, "from_lib") ?? keywordGet(options, "from");
  if (header === undefined) throw argumentError("expected :from or :from_lib to be given as option");
  if (is.text.accept(keywordGet(options, "from_lib") ?? NIL) !== FILE_HEADER)
    throw notAvailable(`the Erlang header ${show(header)}`, `Only from_lib: "${FILE_HEADER}" is.`);
  return keyword({
    file_info: withoutDefaults(
      "size type access atime mtime ctime mode links major_device minor_device inode uid gid",
    ),
    file_descriptor: withoutDefaults("module data"),
  });
}

def("extract_all(opts)", [is.list], "Each record of an Erlang header, with its fields.", recordsIn);

def(
  "extract(name, opts)",
  [is.atom, is.list],
  "The fields of a record in an Erlang header.",
  ({ name }, options) => {
    const fields = keywordGet(recordsIn(options), name);
    if (fields === undefined) throw argumentError(`no record ${name} found at ${FILE_HEADER}`);
    return fields;
  },
);
