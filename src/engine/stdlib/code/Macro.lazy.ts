import { LINE_LENGTH, render, toCodeDoc } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import "./macro/dbg";
import "./macro/decorating";
import "./macro/expanding";
import "./macro/names";
import "./macro/nodes";
import "./macro/walking";

const { def } = library("Macro", "Reads, builds, walks and expands quoted code.");

def("to_string(tree)", [is.term], "Quoted code as source text, in the formatter's layout.", function* (ast) {
  return render(yield* toCodeDoc(ast), LINE_LENGTH);
});
