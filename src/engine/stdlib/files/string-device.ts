import { NORMAL, type Task, callRemote, caseClause } from "../../runtime";
import {
  type Binary,
  EMPTY,
  Handle,
  NIL,
  OK,
  type Term,
  alias,
  atom,
  charlist,
  errorTuple,
  isList,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  okTuple,
  rawBinary,
  tagged,
  textOf,
  tuple,
  validTextOf,
} from "../../term";
import { chardataToBinary, iodataToBinary } from "../binaries/chardata";
import { NOTHING, slice } from "../binaries/utf8";
import { type Amount, type Device, answerRequest, asRead, measure, promptBytes, recode } from "../io/device";
import { EOF, LATIN1, UNICODE } from "../io/protocol";
import { type Callbacks, NOREPLY, REPLY, STOP } from "../otp/server/loop";
import { startServer } from "../otp/server/start";
import { matchPair } from "../support/matching";

class StringDevice implements Device {
  output = rawBinary("");

  constructor(
    public input: Binary,
    public encoding: Term,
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

  extra(request: Term): Term | Task | undefined {
    const [options] = tagged(request, atom("setopts"), 2) ?? [];
    const wanted = listItems(options ?? NIL)?.length === 1 ? keywordGet(options, "encoding") : undefined;
    if (wanted === LATIN1 || wanted === UNICODE) {
      this.encoding = wanted;
      return OK;
    }
    const [encoding] = tagged(request, atom("get_password"), 2) ?? [];
    if (encoding !== undefined) return this.read("line", encoding, NOTHING);
    const until = tagged(request, atom("get_until"), 6);
    return until && this.readUntil(until);
  }

  /** Hands a function one line after another, until it is done. */
  private *readUntil([encoding, prompt, module, name, extra]: readonly Term[]): Task {
    for (let continuation: Term = EMPTY; ;) {
      if (this.capturesPrompt) this.output = rawBinary(this.output + promptBytes(prompt));
      const line = slice(this.input, 0, measure(this.input, "line", encoding));
      this.input = slice(this.input, line.length);
      const data = line === "" ? EOF : charlist(encoding === LATIN1 ? line : textOf(line));
      const answer: Term = yield callRemote(
        "erlang",
        "apply",
        module,
        name,
        list([continuation, data], extra),
      );
      const [result, rest] = tagged(answer, atom("done"), 3) ?? [];
      if (result !== undefined) {
        const encoded = (codes: Term): Binary =>
          (encoding === LATIN1 ? iodataToBinary : chardataToBinary)(codes);
        if (rest !== EOF) this.input = rawBinary(encoded(rest) + this.input);
        return isList(result) ? encoded(result) : result;
      }
      [, continuation] = matchPair(answer, caseClause);
    }
  }
}

/** `StringIO.open/2`: a linked server that answers the calls `:contents`, `:flush` and `:close`. */
export function openStringDevice(input: Binary, options: Term): Task {
  const encoding = keywordGet(options, "encoding") === LATIN1 ? LATIN1 : UNICODE;
  const device = new StringDevice(input, encoding, keywordFlag(options, "capture_prompt"));
  const contents = (): Term => tuple(device.input, device.output);
  const callbacks: Callbacks = {
    initialCall: tuple(alias("StringIO"), atom("init"), 1),
    isHidden: true,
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
