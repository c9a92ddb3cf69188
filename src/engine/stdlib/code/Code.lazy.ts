import { library } from "../../runtime";
import "./code/evaluating";
import "./code/loading";
import "./code/parsing";

library("Code", "Parses, formats and runs code.");
