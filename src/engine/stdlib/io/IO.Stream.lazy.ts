import { library } from "../../runtime";
import { NIL, OK, TRUE, atom, field } from "../../term";
import { implementStream } from "./streaming";

library("IO.Stream", "A device as a stream; `IO.stream/2` makes one.").defstruct({
  device: NIL,
  raw: TRUE,
  line_or_bytes: atom("line"),
});

implementStream("IO.Stream", { open: (stream) => field(stream, "device")!, close: () => OK });
