import { show } from "../../print";
import { argumentError, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, keywordEntries, keywordPut } from "../../term";
import { resultDisplay } from "./history";

const { def } = library("IEx", "The settings of the shell.");

def(
  "configure(options)",
  [is.keywords],
  "With `inspect:`, sets the options that results are printed with.",
  (settings) => {
    for (const [{ name }, value] of settings) {
      if (name !== "inspect")
        throw notAvailable(`the :${name} option of IEx.configure/1`, "Only :inspect is.");
      const options = keywordEntries(value);
      if (!options) throw argumentError(`invalid configuration or value for pair :inspect - ${show(value)}`);
      const display = resultDisplay();
      for (const [key, option] of options) display.options = keywordPut(display.options, key.name, option);
    }
    return OK;
  },
);
def("inspect_opts()", [], "The options that results are printed with.", () => resultDisplay().options);
