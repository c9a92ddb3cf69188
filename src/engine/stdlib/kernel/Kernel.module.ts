import { library } from "../../runtime";
import "./context";
import "./control";
import "./dbg";
import "./guards";
import "./membership";
import "./operators";
import "./paths";
import "./raising";
import "./ranges";
import "./sigils";

library("Kernel", "The functions, macros and operators that all code imports.");
