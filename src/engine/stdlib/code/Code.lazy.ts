import { library } from "../../runtime";
import "./code/compiler-options";
import "./code/diagnostics";
import "./code/evaluating";
import "./code/files";
import "./code/formatting";
import "./code/loading";
import "./code/parsing";
import "./code/paths";

library("Code", "Parses, formats and runs code.");
