import { macrosOf, quoteIn } from "../../expand";
import { findModule, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { callNode } from "../../syntax";
import { OK } from "../../term";
import { doBlock } from "../definitions/defmodule";
import { openSuite, suites } from "./suite";

const declared = library(
  "ExUnit.CaseTemplate",
  "Makes a module that test modules can `use` in place of `ExUnit.Case`, to share setups and imports.",
);
const { def } = declared;
const defmacro = macrosOf(declared);
const quote = quoteIn("ExUnit.CaseTemplate");

defmacro(
  "__using__(options)",
  [is.term],
  "",
  () => quote`
  import ExUnit.Callbacks
  import ExUnit.Assertions
  import ExUnit.CaseTemplate
  defmacro __using__(options), do: ExUnit.CaseTemplate.__use_template__(__MODULE__, options, nil)
  defoverridable __using__: 1`,
);

defmacro(
  "using(var \\\\ quote(do: _), do_block)",
  [is.optional(is.term, quote`_`), doBlock],
  "Gives the quoted code that each module which uses the template gets.",
  (_env, pattern, body) => quote`
  defmacro __using__(${pattern} = options), do: ExUnit.CaseTemplate.__use_template__(__MODULE__, options, ${body})`,
);

def("__use_template__(template, options, code)", [is.atom, is.term, is.term], "", (template, options, code) =>
  callNode("__block__", [
    quote`use ExUnit.Case, ${options}`,
    quote`ExUnit.CaseTemplate.__inherit__(__MODULE__, ${template})`,
    code,
  ]),
);

def("__inherit__(module, template)", [is.atom, is.atom], "", (module, template) => {
  const [suite, inherited] = [openSuite(module), suites.get(findModule(template)!)];
  suite.setups.push(...(inherited?.setups ?? []));
  suite.setupsForAll.push(...(inherited?.setupsForAll ?? []));
  return OK;
});
