import { type Task, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, type Term, atom, binary, list, tuple } from "../../term";
import { LATIN1, UNICODE } from "./protocol";
import { STANDARD_IO, isDevice, read, request, writeChardata } from "./requests";

const { defbif } = library("io", "Erlang's input and output.");
const device = is.optional(isDevice, STANDARD_IO);

function* format(device: Term, template: Term, data: Term): Task {
  return yield* writeChardata(device, yield callRemote("io_lib", "format", template, data));
}

for (const name of ["format", "fwrite"]) {
  const doc = "Prints `data` by a template with controls such as `~p` and `~n`.";
  defbif(`${name}(format, data \\\\ [])`, [is.term, is.optional(is.term, EMPTY)], doc, (template, data) =>
    format(STANDARD_IO, template, data),
  );
  defbif(`${name}(device, format, data)`, [isDevice, is.term, is.term], doc, format);
}

defbif("put_chars(device \\\\ :standard_io, chardata)", [device, is.term], "Prints text.", writeChardata);
defbif("nl(device \\\\ :standard_io)", [device], "Prints a line break.", (device) =>
  writeChardata(device, binary("\n")),
);
defbif(
  "write(device \\\\ :standard_io, term)",
  [device, is.term],
  "Prints a value in Erlang's syntax.",
  (device, term) => format(device, binary("~w"), list([term])),
);
defbif(
  "get_line(device \\\\ :standard_io, prompt)",
  [device, is.term],
  "Asks for a line.",
  (device, prompt) => read(device, "line", UNICODE, prompt),
);
defbif(
  "get_chars(device \\\\ :standard_io, prompt, count)",
  [device, is.term, is.count],
  "Asks for a number of characters.",
  (device, prompt, count) => read(device, count, UNICODE, prompt),
);
defbif("getopts(device \\\\ :standard_io)", [device], "The options of a device.", (device) =>
  request(device, atom("getopts")),
);
for (const name of ["columns", "rows"])
  defbif(
    `${name}(device \\\\ :standard_io)`,
    [device],
    `How many ${name} a terminal has; a cell is none.`,
    function* (device) {
      const reply = yield* request(device, tuple(atom("get_geometry"), atom(name)));
      return typeof reply === "number" ? tuple(atom("ok"), reply) : tuple(atom("error"), atom("enotsup"));
    },
  );

defbif(
  "setopts(device \\\\ :standard_io, options)",
  [device, is.term],
  "Changes the options of a device, if it allows that.",
  (device, options) => request(device, tuple(atom("setopts"), options)),
);
defbif("get_password(device \\\\ :standard_io)", [device], "Asks for a line that is not shown.", (device) =>
  request(device, tuple(atom("get_password"), UNICODE)),
);
defbif(
  "request(device \\\\ :standard_io, request)",
  [device, is.term],
  "Sends a device any request of the I/O protocol.",
  request,
);
defbif(
  "requests(device \\\\ :standard_io, requests)",
  [device, is.list],
  "Sends a device several requests, up to the first that fails.",
  (device, requests) => request(device, tuple(atom("requests"), requests)),
);
defbif("printable_range()", [], "Which characters `~p` takes for text.", () => LATIN1);
