import { show } from "../../../print";
import { library, notAvailable, runtimeError } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Atom, OK, type Term, TermMap, bool } from "../../../term";
import { compilerOptions } from "../../definitions/compiler-options";

const { def } = library("Code");

function get({ name }: Atom): Term {
  if (name !== "ignore_module_conflict")
    throw notAvailable(`the compiler option :${name}`, "Only :ignore_module_conflict is.");
  return bool(compilerOptions().ignoresModuleConflict);
}

/** Gives the former value. */
function put(key: Atom, value: Term): Term {
  const [former, flag] = [get(key), is.boolean.accept(value)];
  if (flag === undefined)
    throw runtimeError(`compiler option ${show(key)} should be a boolean, got: ${show(value)}`);
  compilerOptions().ignoresModuleConflict = flag;
  return former;
}

def("get_compiler_option(key)", [is.atom], "The value of `:ignore_module_conflict`.", get);
def(
  "put_compiler_option(key, value)",
  [is.atom, is.term],
  "With `:ignore_module_conflict`, turns off the warning for a redefined module.",
  (key, value) => {
    put(key, value);
    return OK;
  },
);
def(
  "compiler_options(opts)",
  [is.keywords],
  "Like `put_compiler_option/2` for each; returns the former values.",
  (options) => TermMap.from(options.map(([key, value]) => [key, put(key, value)])),
);
