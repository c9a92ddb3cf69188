import { floatToString } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { charlist } from "../../term";

library("io_lib_format", "The part of Erlang's formatting that libraries call by name.").def(
  "fwrite_g(float)",
  [is.float],
  "The shortest charlist that reads back as this float.",
  (value) => charlist(floatToString(value)),
);
