import { library } from "../../runtime";
import { replaceNodes } from "../../syntax";
import { assignIn, declareEngine } from "./engine";

declareEngine(
  library("EEx.SmartEngine", "The default engine, in which `@name` reads from `assigns`."),
  (code) => replaceNodes(code, assignIn),
);
