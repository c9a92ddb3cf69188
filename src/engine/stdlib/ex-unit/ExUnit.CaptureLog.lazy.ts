import { type Task, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, type Tuple, tuple } from "../../term";
import { calling } from "../support/attempt";
import { capturingLog } from "./logs";

const { def } = library("ExUnit.CaptureLog", "Catches what is logged, for a test to check.");

function* withLog(options: Term, fun: Term): Task<Tuple> {
  const { value, text } = yield* capturingLog(
    options,
    calling(() => call(fun)),
  );
  return tuple(value, text);
}

const checks = [is.options, is.fun(0)] as const;

def("with_log(opts \\\\ [], fun)", checks, "Runs the function, and gives `{result, log}`.", withLog);
def(
  "capture_log(opts \\\\ [], fun)",
  checks,
  "Runs the function, and gives what was logged meanwhile, from `:level` up.",
  function* (options, fun) {
    return (yield* withLog(options, fun)).items[1];
  },
);
