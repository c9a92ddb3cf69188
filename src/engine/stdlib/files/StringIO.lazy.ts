import { type Task, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, EMPTY, Fun, OK, type Term, atom, okTuple, tagged } from "../../term";
import { callServer } from "../otp/server/client";
import { isProcess } from "../signals/arguments";
import { ensuring } from "../support/attempt";
import { openStringDevice } from "./string-device";

const { def } = library(
  "StringIO",
  "A device that reads from one string, and collects what is written in another.",
);

function* using(input: Binary, options: Term, fun: Term): Task {
  const [device] = tagged(yield* openStringDevice(input, options), OK, 2)!;
  return okTuple(
    yield* ensuring(
      () => call(fun, device),
      () => callServer(device, atom("close"), 5000),
    ),
  );
}

const OPEN_DOC =
  "Starts a device whose input is the string; given a function, runs it on the device and closes that.";
def(
  "open(string, options_or_function \\\\ [])",
  [is.binary, is.optional(is.either(is.list, is.fun(1)), EMPTY)],
  OPEN_DOC,
  (input, second) => (second instanceof Fun ? using(input, EMPTY, second) : openStringDevice(input, second)),
);
def("open(string, options, function)", [is.binary, is.list, is.fun(1)], OPEN_DOC, using);

for (const [name, doc] of Object.entries({
  contents: "`{input, output}`: what is still unread, and what has been written.",
  flush: "What has been written, which the device then forgets.",
  close: "Ends the device; returns `{:ok, {input, output}}`.",
}))
  def(`${name}(pid)`, [isProcess], doc, (device) => callServer(device, atom(name), 5000));
