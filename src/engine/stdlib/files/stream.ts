import { show } from "../../print";
import { type Task, argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  FALSE,
  NIL,
  TRUE,
  type Term,
  atom,
  bool,
  equals,
  field,
  isInteger,
  isList,
  keywordGet,
  list,
  listItems,
  struct,
  tuple,
} from "../../term";
import { slice } from "../binaries/utf8";
import { askDevice } from "../io/protocol";
import { implementStream } from "../io/streaming";
import { LOCAL_NODE } from "../signals/signals";
import { encodingByMark } from "../text/encodings";
import { DiskFailure, disk, tryDisk } from "./disk";
import { fileError } from "./errors";
import { POSITION, closeFile, encodingIn, openFile } from "./open-file";
import { isPath } from "./paths";

const [LINE, RAW, READ_AHEAD, BINARY] = ["line", "raw", "read_ahead", "binary"].map(atom);

const LONG_FORMS = new Map<Term, Term>([
  [atom("utf8"), tuple(atom("encoding"), atom("utf8"))],
  [READ_AHEAD, tuple(READ_AHEAD, 65_536)],
]);

const fileStream = library("File.Stream", "A file as a stream; `File.stream!/3` makes one.");
fileStream.defstruct({ path: NIL, modes: EMPTY, line_or_bytes: LINE, raw: TRUE, node: NIL });

function offsetIn(modes: readonly Term[]): number {
  const offset = keywordGet(list(modes), "read_offset") ?? 0;
  if (!isInteger(offset) || offset < 0)
    throw argumentError(`expected :read_offset to be a non-negative integer, got: ${show(offset)}`);
  return Number(offset);
}

/** A program may have changed the struct, so its fields are checked when they are used. */
function checkedField<Value>(stream: Term, name: string, check: is.Check<Value>): Value {
  const given = field(stream, name)!;
  const value = check.accept(given);
  if (value === undefined) throw argumentError(`invalid :${name} in a File.Stream: ${show(given)}`);
  return value;
}

/** Where the reading starts. */
const startIn = (data: Binary, modes: readonly Term[]): number =>
  offsetIn(modes) +
  (modes.includes(atom("trim_bom")) ? encodingByMark(slice(data, offsetIn(modes))).byteOrderMark.length : 0);

function* open(stream: Term, purpose: "read" | "write"): Task {
  const path = checkedField(stream, "path", isPath);
  const given = checkedField(stream, "modes", is.items);
  const unwanted = (purpose === "read" ? ["write", "append", "exclusive"] : ["read"]).map(atom);
  const device = tryDisk(() =>
    openFile(path, [atom(purpose), ...given.filter((mode) => !unwanted.some((other) => other === mode))]),
  );
  if (device instanceof DiskFailure) throw fileError("stream", path, atom(device.reason));
  if (purpose === "write") return device;

  yield* askDevice(device, tuple(POSITION, startIn(disk().get(path).data, given)));
  return device;
}

function count(stream: Term): number | undefined {
  const file = disk().find(checkedField(stream, "path", isPath));
  const modes = checkedField(stream, "modes", is.items);
  if (file?.type !== "regular" || field(stream, "raw") !== TRUE || modes.includes(atom("compressed")))
    return undefined;
  const data = file.data.slice(startIn(file.data, modes));
  const size = is.positive.accept(field(stream, "line_or_bytes")!);
  if (size !== undefined) return Math.ceil(data.length / size);
  checkedField(stream, "line_or_bytes", is.oneOf("line"));
  return data.split("\n").length - (data === "" || data.endsWith("\n") ? 1 : 0);
}

implementStream("File.Stream", { open, close: closeFile, count });

function stream(path: Term, size: Term, given: readonly Term[]): Term {
  const modes = given.map((mode) => LONG_FORMS.get(mode) ?? mode);
  const raw = encodingIn(modes) === undefined;
  offsetIn(modes);
  const readAhead = keywordGet(list(modes), "read_ahead");
  const all = [
    ...(raw ? [RAW] : []),
    ...(raw && readAhead === undefined ? [READ_AHEAD] : []),
    ...modes.filter((mode) => !raw || !equals(mode, tuple(READ_AHEAD, FALSE))),
    BINARY,
  ];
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
