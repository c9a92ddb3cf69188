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

library("Enum", "Eager functions on anything enumerable: lists, ranges, maps, sets and streams.");
