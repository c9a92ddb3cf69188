import { library, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";

const { def } = library("Config", "The language of `config.exs`. As in iex, it raises in a cell.");

function refuse(): never {
  throw runtimeError(
    "could not set configuration via Config. It works only in a file that Mix reads. In a cell, use Application.put_env/3, or the option :config of Mix.install/2.",
  );
}

def("config(root_key, opts)", [is.atom, is.list], "Configures an application.", refuse);
def(
  "config(root_key, key, opts)",
  [is.atom, is.atom, is.term],
  "Configures one key of an application.",
  refuse,
);
