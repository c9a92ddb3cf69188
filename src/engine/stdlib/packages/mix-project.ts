// Enough of `Mix.Project` for a lesson to show a `mix.exs` in a cell.

import { macrosOf } from "../../expand";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL } from "../../term";

const project = library("Mix.Project", "A project's module can be defined and called. Nothing builds it.");

macrosOf(project)("__using__(opts)", [is.term], "", () => NIL);
