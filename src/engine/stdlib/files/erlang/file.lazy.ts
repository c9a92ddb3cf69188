import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, atom, binary, charlist, isBinary, isList, list, okTuple, tuple } from "../../../term";
import type { Amount } from "../../io/device";
import { LATIN1, askDevice } from "../../io/protocol";
import { isDevice, read } from "../../io/requests";
import { isProcess } from "../../processes/arguments";
import { describeReason } from "../errors";
import { POSITION, closeFile } from "../open-file";

const { def } = library("file", "The parts of Erlang's file module that go with `File`.");

function* readBytes(device: Term, amount: Amount): Task {
  const data = yield* read(device, amount, LATIN1, binary(""));
  return isBinary(data) || isList(data) ? okTuple(data) : data;
}

def("format_error(reason)", [is.term], "The words for a reason such as `:enoent`.", (reason) =>
  charlist(describeReason(reason)),
);
def(
  "position(device, location)",
  [isProcess, is.term],
  "Moves within an open file; returns `{:ok, offset}`.",
  (device, location) => askDevice(device, tuple(POSITION, location)),
);
def("read(device, count)", [isDevice, is.count], "Reads bytes: `{:ok, data}` or `:eof`.", readBytes);
def("read_line(device)", [isDevice], "Reads a line: `{:ok, line}` or `:eof`.", (device) =>
  readBytes(device, "line"),
);
def(
  "open(path, modes)",
  [is.term, is.items],
  "Opens a file. It is read as charlists unless a mode is `:binary`.",
  (path, modes) =>
    callRemote(
      "File",
      "open",
      path,
      list(modes.includes(atom("binary")) ? modes : [atom("charlist"), ...modes]),
    ),
);
def("write(device, data)", [is.term, is.term], "Writes bytes to an open file.", (device, data) =>
  callRemote("IO", "binwrite", device, data),
);
def("close(device)", [is.term], "Closes an open file.", closeFile);
def("read_file(path)", [is.term], "The contents of a file.", (path) => callRemote("File", "read", path));
def("write_file(path, content)", [is.term, is.term], "Replaces the contents of a file.", (path, content) =>
  callRemote("File", "write", path, content),
);
def("delete(path)", [is.term], "Deletes a file.", (path) => callRemote("File", "rm", path));
