// Kernel's built-in functions are in `erlang`, and its macros that define things in `definitions`.

import "./calendar";
import "./context";
import "./control";
import "./dbg";
import "./functions";
import "./guards";
import "./membership";
import "./operators";
import "./path-functions";
import "./path-macros";
import "./raising";
import "./ranges";
import "./regex-sigils";
import "./sigils";
