import { LINE_LENGTH, codeDoc, render } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import "./macro/dbg";
import "./macro/decorating";
import "./macro/expanding";
import "./macro/names";
import "./macro/nodes";
import "./macro/walking";

const { def } = library("Macro", "Reads, builds, walks and expands quoted code.");

def("to_string(tree)", [is.term], "Quoted code as source text, in the formatter's layout.", (ast) =>
  render(codeDoc(ast), LINE_LENGTH),
);
