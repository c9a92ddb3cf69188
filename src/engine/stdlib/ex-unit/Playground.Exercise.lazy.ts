// What an exercise's hidden tests can ask about the learner's cell.

import { evaluate } from "../../expand";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { binary } from "../../term";
import { testedCell } from "./tested-cell";

const { def } = library("Playground.Exercise", "Imported in an exercise's hidden tests.");

def("cell_value()", [], "The value of the learner's cell.", () => testedCell().value);
def("cell_output()", [], "What the learner's cell printed.", () => binary(testedCell().output));
def("cell_source()", [], "The text of the learner's cell.", () => binary(testedCell().source));
def("cell_ast()", [], "The tree of the learner's cell.", () => testedCell().ast);

def(
  "run_as_cell(ast)",
  [is.term],
  "The value that this tree would have in place of the learner's cell.",
  function* (ast) {
    return (yield* evaluate(ast, testedCell().above)).value;
  },
);
