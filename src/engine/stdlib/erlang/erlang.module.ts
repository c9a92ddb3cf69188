import "./operators";
import "./guards";
import "./data";
import "./conversions";
import "./encoding";
import "./control";
import "./processes";
