import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";

const { def } = library("unicode_util", "Steps through text, for Erlang's `:string`.");

def("cp(string)", [is.term], "`[first | rest]` with the first code point, or `[]`.", (string) =>
  callRemote("string", "next_codepoint", string),
);
def("gc(string)", [is.term], "`[first | rest]` with the first grapheme, or `[]`.", (string) =>
  callRemote("string", "next_grapheme", string),
);
