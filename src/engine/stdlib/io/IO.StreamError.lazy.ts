import { show } from "../../print";
import { NIL } from "../../term";
import { defexception } from "../exceptions";

defexception("IO.StreamError", { reason: NIL }, (get) => `error during streaming: ${show(get("reason"))}`);
