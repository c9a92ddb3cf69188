import { inspectToWidth } from "../../print";
import { Raised, type Task, callRemote, functionClause, library, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  ERROR,
  FALSE,
  OK,
  type Term,
  alias,
  atom,
  binary,
  bool,
  isBinary,
  isList,
  isTruthy,
  keywordGet,
  list,
  rawBinary,
  struct,
  tagged,
} from "../../term";
import {
  binaryToCharlist,
  chardataToBinary,
  flattenIodata,
  iodataToBinary,
  toChardata,
  walkLeaves,
} from "../binaries/chardata";
import type { Amount } from "./device";
import { EOF, LATIN1, UNICODE, putChars } from "./protocol";
import { STANDARD_IO, STDIO, isDevice, read, request, writeChardata } from "./requests";
import "./warning";

const { def } = library("IO", "Reading and writing text: the cell, files and other devices.");
const device = is.optional(isDevice, STDIO);
const [NEWLINE, NO_PROMPT] = [binary("\n"), binary("")];
const CHUNK_SIZE = 4096;

def(
  "puts(device \\\\ :stdio, item)",
  [device, is.term],
  "Prints an item and a line break.",
  function* (device, item) {
    return yield* writeChardata(device, list([yield* toChardata(item), NEWLINE]));
  },
);

def(
  "write(device \\\\ :stdio, chardata)",
  [device, is.term],
  "Prints an item with no line break after it.",
  function* (device, item) {
    return yield* writeChardata(device, yield* toChardata(item));
  },
);

def(
  "binwrite(device \\\\ :stdio, iodata)",
  [device, is.either(is.binary, is.list)],
  "Writes bytes as they are.",
  function* (device, data) {
    const bytes = flattenIodata(data);
    if (bytes === undefined) throw plainBadArgument();
    const reason = tagged(yield* request(device, putChars(LATIN1, bytes)), ERROR, 2)?.[0];
    if (reason !== undefined) throw new Raised("error", reason);
    return OK;
  },
);

function* inspectTo(device: Term, item: Term, options: Term): Task {
  const label = keywordGet(options, "label") ?? FALSE;
  const prefix = isTruthy(label) ? list([yield* toChardata(label), binary(": ")]) : EMPTY;
  const text = yield* inspectToWidth(item, options);
  yield* writeChardata(device, list([prefix, binary(text), NEWLINE]));
  return item;
}

const INSPECT_DOC = "Prints any value as Elixir code, and returns it; `label:` puts a name before it.";
def("inspect(item, opts \\\\ [])", [is.term, is.optional(is.term, EMPTY)], INSPECT_DOC, (item, options) => {
  if (!isList(options)) throw functionClause("IO", "inspect", [STDIO, item, options]);
  return inspectTo(STANDARD_IO, item, options);
});
def("inspect(device, item, opts)", [isDevice, is.term, is.list], INSPECT_DOC, inspectTo);

function* readAll(device: Term, amount: Amount, encoding: Term, prompt: Term): Task {
  let isCharlist = false;
  for (let all = ""; ; prompt = NO_PROMPT) {
    const data = yield* read(device, amount, encoding, prompt);
    isCharlist ||= isList(data);
    if (isBinary(data) || isList(data)) all += chardataToBinary(data);
    else if (data !== EOF || all === "") return data;
    else return isCharlist ? binaryToCharlist(rawBinary(all)) : rawBinary(all);
  }
}

const amount = is.either(is.oneOf("line", "eof", "all"), is.count);

for (const [name, encoding, unit] of [
  ["read", UNICODE, "characters"],
  ["binread", LATIN1, "bytes"],
] as const)
  def(
    `${name}(device \\\\ :stdio, line_or_chars)`,
    [device, amount],
    `Reads a \`:line\`, a number of ${unit}, or all up to \`:eof\`.`,
    function* (device, amount) {
      if (amount !== "eof" && amount !== "all") return yield* read(device, amount, encoding, NO_PROMPT);
      const data = yield* readAll(device, encoding === LATIN1 ? CHUNK_SIZE : "line", encoding, NO_PROMPT);
      return amount === "all" && data === EOF ? binary("") : data;
    },
  );

def(
  "gets(device \\\\ :stdio, prompt)",
  [device, is.term],
  "Asks for a line, and returns it with its line break.",
  function* (device, prompt) {
    return yield* read(device, "line", UNICODE, yield* toChardata(prompt));
  },
);

function* getn(device: Term, prompt: Term, count: number | "eof"): Task {
  const shown = yield* toChardata(prompt);
  return yield* count === "eof"
    ? readAll(device, "line", UNICODE, shown)
    : read(device, count, UNICODE, shown);
}

const GETN_DOC = "Asks for a number of characters.";
const count = is.either(is.positive, is.oneOf("eof"));
def("getn(device, prompt, count)", [isDevice, is.term, count], GETN_DOC, getn);
def("getn(prompt, count \\\\ 1)", [is.term, is.optional(is.term, 1)], GETN_DOC, (first, second) => {
  const given = count.accept(second);
  return given === undefined ? callRemote("IO", "getn", first, second, 1) : getn(STANDARD_IO, first, given);
});

for (const [name, unit] of [
  ["stream", "characters"],
  ["binstream", "bytes"],
]) {
  const doc = `A device as a stream of lines or of ${unit}, which can also be collected into.`;
  const stream = (device: Term, size: "line" | number): Term =>
    struct(alias("IO.Stream"), {
      device,
      raw: bool(unit === "bytes"),
      line_or_bytes: size === "line" ? atom(size) : size,
    });
  def(`${name}()`, [], doc, () => stream(STANDARD_IO, "line"));
  def(
    `${name}(device \\\\ :stdio, line_or_${unit})`,
    [device, is.either(is.oneOf("line"), is.positive)],
    doc,
    stream,
  );
}

def(
  "chardata_to_string(chardata)",
  [is.either(is.binary, is.list)],
  "Joins nested strings and code points into a string.",
  chardataToBinary,
);
def("iodata_to_binary(iodata)", [is.term], "Joins nested binaries and bytes into a binary.", iodataToBinary);
def("iodata_empty?(iodata)", [is.term], "Whether nested binaries and bytes hold no byte at all.", (data) =>
  bool(!walkLeaves(data, (leaf) => leaf === "")),
);
def(
  "iodata_length(iodata)",
  [is.term],
  "How many bytes nested binaries and bytes hold.",
  (data) => iodataToBinary(data).length,
);
