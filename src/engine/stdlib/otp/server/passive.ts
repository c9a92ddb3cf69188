import { NIL, OK, type Term, okTuple, tuple } from "../../../term";
import { type Callbacks, NOREPLY, REPLY } from "./loop";

/** A server that only has to exist, for a name or for links: what it stands for is kept outside it. */
export const passiveCallbacks = (initialCall: Term, setUp: () => void): Callbacks => ({
  initialCall,
  isPassive: true,
  init() {
    setUp();
    return okTuple(NIL);
  },
  handleCall: (_request, _from, state) => tuple(REPLY, OK, state),
  handleCast: (_request, state) => tuple(NOREPLY, state),
  handleInfo: (_message, state) => tuple(NOREPLY, state),
});
