import { library } from "../../runtime";
import "./enum/chunking";
import "./enum/combining";
import "./enum/extremes";
import "./enum/filtering";
import "./enum/mapping";
import "./enum/random";
import "./enum/reducing";
import "./enum/searching";
import "./enum/slicing";
import "./enum/sorting";
// After the functions that it stands for.
import "./enum/folds";

library("Enum", "Eager functions on anything enumerable: lists, ranges, maps, sets and streams.");
