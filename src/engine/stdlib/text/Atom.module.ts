import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { binary, charlist } from "../../term";

const { defbif } = library("Atom", "Functions on atoms, the constants whose value is their own name.");

defbif("to_string(atom)", [is.atom], "The atom's name, as a string.", ({ name }) => binary(name));
defbif("to_charlist(atom)", [is.atom], "The atom's name, as a charlist.", ({ name }) => charlist(name));
defbif("to_char_list(atom)", [is.atom], "", ({ name }) => charlist(name));
