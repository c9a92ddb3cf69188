import "./operators";
import "./guards";
import "./data";
import "./conversions";
import "./control";
import "./kernel";
