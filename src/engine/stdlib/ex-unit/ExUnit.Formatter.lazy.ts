import { type Task, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, type Fun, type Term, atom, binary, list, rawBinary, tuple } from "../../term";
import { toBinary } from "../binaries/chardata";
import { isTimeout } from "../signals/arguments";
import { type Piece, sidesOf } from "./assertion-error";
import { filtersText, moduleFailureText, testFailureText, timesText } from "./failure-text";
import "./records";

const { def } = library("ExUnit.Formatter", "The parts of ExUnit's report, for a formatter of your own.");

/** A number of columns, or `:infinity`. */
const isWidth = isTimeout;

function* painted(pieces: readonly Piece[], paint: Fun): Task<Binary> {
  let text = "";
  for (const piece of pieces)
    text +=
      typeof piece === "string"
        ? binary(piece)
        : yield* toBinary(yield call(paint, atom(piece.role), binary(piece.text)));
  return rawBinary(text);
}

for (const [name, subject, struct, what, textOf] of [
  ["format_test_failure", "test", "ExUnit.Test", "a test", testFailureText],
  [
    "format_test_all_failure",
    "test_module",
    "ExUnit.TestModule",
    "a module's `setup_all`",
    moduleFailureText,
  ],
] as const)
  def(
    `${name}(${subject}, failures, counter, width, formatter)`,
    [is.struct(struct), is.items, is.index, isWidth, is.fun(2)],
    `The numbered entry for ${what} that failed. \`formatter\` gets each part with its role, to colour it.`,
    function* (record, failures, counter, width, paint) {
      return yield* painted(yield* textOf(record, failures, counter, width), paint);
    },
  );

def(
  "format_assertion_diff(assert_error, padding_size, width, formatter)",
  [is.struct("ExUnit.AssertionError"), is.count, isWidth, is.fun(2)],
  "The sides of a failed assertion as text, in a keyword list.",
  function* (error, margin, width, paint) {
    const sides: Term[] = [];
    for (const [name, pieces] of yield* sidesOf(error, margin, { margin, width }))
      sides.push(tuple(atom(name), yield* painted(pieces, paint)));
    return list(sides);
  },
);

def(
  "format_filters(filters, type)",
  [is.list, is.oneOf("include", "exclude")],
  "The line that names the filters in force.",
  function* (filters, type) {
    return binary(yield* filtersText(filters, type));
  },
);

def("format_times(times)", [is.guardedMap], "The line that says how long a run took.", (times) =>
  binary(timesText(times)),
);
