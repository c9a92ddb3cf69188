import { type Task, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  NIL,
  TRUE,
  type Term,
  atom,
  bool,
  field,
  list,
  listItems,
  struct,
  tagged,
  tuple,
  isList,
} from "../../term";
import { askDevice, LATIN1 } from "../io/protocol";
import { implementStream } from "../io/streaming";
import { LOCAL_NODE } from "../processes/signals";
import { DiskFailure, disk, tryDisk } from "./disk";
import { fileError } from "./errors";
import { POSITION, closeFile, encodingIn, openFile } from "./open-file";
import { isPath } from "./paths";

const [LINE, RAW, READ_AHEAD, BINARY] = ["line", "raw", "read_ahead", "binary"].map(atom);
const BYTE_ORDER_MARK = "\xef\xbb\xbf";

const fileStream = library("File.Stream", "A file as a stream; `File.stream!/3` makes one.");
fileStream.defstruct({ path: NIL, modes: EMPTY, line_or_bytes: LINE, raw: TRUE, node: NIL });

const offsetIn = (modes: readonly Term[]): number =>
  Number(modes.map((mode) => tagged(mode, atom("read_offset"), 2)?.[0]).find(Boolean) ?? 0);

function* open(stream: Term, purpose: "read" | "write"): Task {
  const path = isPath.accept(field(stream, "path")!)!;
  const given = listItems(field(stream, "modes")!) ?? [];
  const unwanted = (purpose === "read" ? ["write", "append", "exclusive"] : ["read"]).map(atom);
  const device = tryDisk(() =>
    openFile(path, [atom(purpose), ...given.filter((mode) => !unwanted.some((other) => other === mode))]),
  );
  if (device instanceof DiskFailure) throw fileError("stream", path, atom(device.reason));
  if (purpose === "write") return device;

  const hasMark = given.includes(atom("trim_bom")) && disk().get(path).data.startsWith(BYTE_ORDER_MARK);
  yield* askDevice(device, tuple(POSITION, offsetIn(given) + (hasMark ? BYTE_ORDER_MARK.length : 0)));
  return device;
}

/** Elixir counts line breaks, and so leaves out a last line that has none. */
function count(stream: Term): number | undefined {
  const file = disk().find(isPath.accept(field(stream, "path")!)!);
  if (file?.type !== "regular" || field(stream, "line_or_bytes") !== LINE) return undefined;
  return file.data.slice(offsetIn(listItems(field(stream, "modes")!) ?? [])).split("\n").length - 1;
}

implementStream("File.Stream", { open, close: closeFile, count });

function stream(path: Term, size: Term, given: readonly Term[]): Term {
  const modes = given.map((mode) => (mode === atom("utf8") ? tuple(atom("encoding"), mode) : mode));
  const raw = encodingIn(modes) === LATIN1;
  const all = [...(raw ? [RAW, READ_AHEAD] : []), ...modes, BINARY];
  return struct(fileStream.module.name, {
    path,
    modes: list(all),
    line_or_bytes: size,
    raw: bool(raw),
    node: LOCAL_NODE,
  });
}

const { def } = library("File");
const DOC = "A file as a stream of lines or of chunks of bytes, which can also be collected into.";
const sizeOrModes = is.check("", (term) =>
  term === LINE || is.positive.accept(term) || listItems(term) ? term : undefined,
);

def(
  "stream!(path, line_or_bytes_modes \\\\ [])",
  [isPath, is.optional(sizeOrModes, EMPTY)],
  DOC,
  (path, given) => (isList(given) ? stream(path, LINE, listItems(given)!) : stream(path, given, [])),
);
// Older code gives the modes first.
def("stream!(path, line_or_bytes, modes)", [isPath, sizeOrModes, sizeOrModes], DOC, (path, first, second) =>
  isList(first) ? stream(path, second, listItems(first)!) : stream(path, first, listItems(second) ?? []),
);
