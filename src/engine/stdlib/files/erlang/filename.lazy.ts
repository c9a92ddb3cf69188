import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, type Term, list } from "../../../term";
import { listOf } from "../../support/checks";
import { absname, isAbsolute, split } from "../paths";
import { fileName, nameLike } from "./names";

const { def } = library("filename", "Erlang's file paths, as charlists or binaries. Elixir's are in `Path`.");

const given = is.where(is.term, (term) => fileName.accept(term) !== undefined);
const textIn = (term: Term): Binary => fileName.accept(term)!;

for (const [signature, inPath, doc] of [
  ["absname(name)", "absname", "The path from the root."],
  ["absname(name, folder)", "absname", "The path as seen from a folder."],
  ["basename(name)", "basename", "The last name in a path."],
  ["basename(name, extension)", "basename", "The last name in a path, without this extension."],
  ["dirname(name)", "dirname", "A path without its last name."],
  ["extension(name)", "extname", "The extension of the last name, with its dot."],
  ["rootname(name)", "rootname", "A path without its extension."],
  ["rootname(name, extension)", "rootname", "A path without this extension."],
])
  def(
    signature,
    signature.split(",").map(() => given),
    doc,
    function* (...names) {
      return nameLike(names, (yield callRemote("Path", inPath, ...names.map(textIn))) as Binary);
    },
  );

/** Unlike in `Path.join/1`, an absolute part drops all before it. */
function joined(names: Term[]): Term {
  const parts = names.map(textIn);
  const kept = parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0));
  return nameLike(names, absname(kept.filter(Boolean).join("/"), ""));
}

def(
  "join(names)",
  [is.where(listOf(given), (names) => names.length > 0)],
  "Paths with one slash between each two.",
  joined,
);
def("join(left, right)", [given, given], "Two paths with one slash between them.", (...names) =>
  joined(names),
);
def("split(name)", [given], "The names in a path.", (name) =>
  list(split(textIn(name)).map((part) => nameLike([name], part))),
);
def("pathtype(name)", [fileName], "`:absolute` or `:relative`.", (name) => callRemote("Path", "type", name));
def("nativename(name)", [given], "The path as this system writes it.", (name) => joined([name]));
def("flatten(name)", [given], "A deep name as a flat one.", (name) => nameLike([name], textIn(name)));
