import { NORMAL, type Task } from "../../runtime";
import {
  type Binary,
  EMPTY,
  Handle,
  OK,
  type Term,
  alias,
  atom,
  errorTuple,
  keywordFlag,
  keywordGet,
  okTuple,
  rawBinary,
  tuple,
  validTextOf,
} from "../../term";
import { type Callbacks, NOREPLY, REPLY, STOP } from "../otp/server/loop";
import { startServer } from "../otp/server/start";
import { type Amount, type Device, answerRequest, asRead, measure, recode } from "./device";
import { EOF, LATIN1, UNICODE } from "./protocol";

class StringDevice implements Device {
  output = rawBinary("");

  constructor(
    public input: Binary,
    readonly encoding: Term,
    private readonly capturesPrompt: boolean,
  ) {}

  write(bytes: Binary, encoding: Term): Term {
    const stored = recode(bytes, encoding, this.encoding);
    if (stored === undefined) return errorTuple(tuple(atom("no_translation"), encoding, this.encoding));
    this.output = rawBinary(this.output + stored);
    return OK;
  }

  read(amount: Amount, encoding: Term, prompt: Binary): Term {
    if (this.capturesPrompt) this.output = rawBinary(this.output + prompt);
    if (this.input === "") return EOF;
    const data = rawBinary(this.input.slice(0, measure(this.input, amount, encoding)));
    if (encoding === UNICODE && validTextOf(data) === undefined)
      return errorTuple(atom(amount === "line" ? "collect_line" : "invalid_unicode"));
    this.input = rawBinary(this.input.slice(data.length));
    return asRead(data, amount);
  }
}

/** `StringIO.open/2`: a linked server that answers the calls `:contents`, `:flush` and `:close`. */
export function openStringDevice(input: Binary, options: Term): Task {
  const encoding = keywordGet(options, "encoding") === LATIN1 ? LATIN1 : UNICODE;
  const device = new StringDevice(input, encoding, keywordFlag(options, "capture_prompt"));
  const contents = (): Term => tuple(device.input, device.output);
  const callbacks: Callbacks = {
    initialCall: tuple(alias("StringIO"), atom("init"), 1),
    init: () => okTuple(new Handle(device)),
    handleCall(request, _from, state) {
      if (request === atom("close")) return tuple(STOP, NORMAL, okTuple(contents()), state);
      if (request !== atom("flush")) return tuple(REPLY, contents(), state);
      const { output } = device;
      device.output = rawBinary("");
      return tuple(REPLY, output, state);
    },
    handleCast: (_request, state) => tuple(NOREPLY, state),
    *handleInfo(message, state) {
      yield* answerRequest(device, message);
      return tuple(NOREPLY, state);
    },
  };
  return startServer(callbacks, EMPTY, true);
}
