// The serving side of the I/O protocol, for devices written in TypeScript.

import { show } from "../../print";
import { Process, Raised, type Task, callRemote, notAvailable, settle } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  OK,
  type Term,
  Tuple,
  atom,
  binary,
  codePointAt,
  errorTuple,
  isBinary,
  keyword,
  listItems,
  rawBinary,
  tagged,
  tuple,
  utf8Width,
  validTextOf,
} from "../../term";
import { convertChardata, flattenIodata } from "../binaries/chardata";
import { send } from "../signals/signals";
import { attempt } from "../support/attempt";
import { IO_REPLY, IO_REQUEST, LATIN1, UNICODE } from "./protocol";

/** A line, or that many characters. */
export type Amount = "line" | number;

export interface Device {
  /** How the device stores characters: `:unicode` or `:latin1`. */
  readonly encoding: Term;
  /** `bytes` are in `encoding`. Returns the reply. */
  write(bytes: Binary, encoding: Term, client: Term): Term;
  /** Returns the data in `encoding`, `:eof` or an error. */
  read(amount: Amount, encoding: Term, prompt: Binary, client: Term): Term | Task;
  /** Requests of its own; `undefined` for one that it does not know. */
  extra?(request: Term): Term | Task | undefined;
}

/** Devices that never wait, by the process that serves them: their users can spare the messages. */
export const directDevices = new WeakMap<Process, Device>();

/** How many bytes at the start of `input` make up the amount; `undefined` if it holds less. */
export function measure(input: Binary, amount: Amount, encoding: Term): number | undefined {
  if (amount === "line") return input.indexOf("\n") + 1 || undefined;
  if (encoding === LATIN1) return amount <= input.length ? amount : undefined;
  let offset = 0;
  for (let count = 0; count < amount; count++) {
    if (offset >= input.length) return undefined;
    offset += utf8Width(codePointAt(input, offset) ?? 0);
  }
  return offset;
}

/** A line ends in `\n` however it was stored. */
export const asRead = (data: Binary, amount: Amount): Binary =>
  amount === "line" && data.endsWith("\r\n") ? rawBinary(`${data.slice(0, -2)}\n`) : data;

/** `undefined` if the bytes are invalid, or hold a character that the other encoding lacks. */
export function recode(bytes: Binary, from: Term, to: Term): Binary | undefined {
  const text = from === LATIN1 ? bytes : validTextOf(bytes);
  if (text === undefined) return undefined;
  if (from === to) return bytes;
  return to === UNICODE ? binary(text) : /[^\x00-\xff]/.test(text) ? undefined : rawBinary(text);
}

export function chardataBytes(data: Term): Binary | undefined {
  const conversion = convertChardata(data);
  return conversion && !conversion.failure ? conversion.converted : undefined;
}

export const promptBytes = (prompt: Term): Binary =>
  prompt instanceof Atom ? binary(prompt.name) : (chardataBytes(prompt) ?? binary(show(prompt)));

export function* perform(device: Device, request: Term, client: Term): Task {
  const [tag, encoding, ...rest] = request instanceof Tuple ? request.items : [request];
  const name = tag instanceof Atom ? tag.name : "";
  if (name === "put_chars" && (rest.length === 1 || rest.length === 3)) {
    const data = rest.length === 1 ? rest[0] : yield* attempt(() => callRemote("erlang", "apply", ...rest));
    if (data instanceof Raised) return errorTuple(tag);
    const bytes = isBinary(data) ? data : (encoding === LATIN1 ? flattenIodata : chardataBytes)(data);
    return bytes === undefined ? errorTuple(tag) : device.write(bytes, encoding, client);
  }
  if (name === "get_line" && rest.length === 1)
    return yield settle(device.read("line", encoding, promptBytes(rest[0]), client));
  const count = name === "get_chars" && rest.length === 2 ? is.count.accept(rest[1]) : undefined;
  if (count !== undefined) return yield settle(device.read(count, encoding, promptBytes(rest[0]), client));
  if (name === "getopts") return keyword({ binary: atom("true"), encoding: device.encoding });
  const own = device.extra?.(request);
  if (own !== undefined) return yield settle(own);
  if (name === "get_until") throw notAvailable("the request :get_until to this device");
  if (["get_geometry", "setopts", "get_password"].includes(name)) return errorTuple(atom("enotsup"));
  if (name !== "requests" || encoding === undefined) return errorTuple(atom("request"));
  let reply: Term = OK;
  for (const each of listItems(encoding) ?? [])
    if (reply === OK) reply = yield* perform(device, each, client);
  return reply;
}

/** Answers `message` if it is an I/O request, and tells whether it was. */
export function* answerRequest(device: Device, message: Term): Task<boolean> {
  const [client, tag, request] = tagged(message, IO_REQUEST, 4) ?? [];
  if (!(client instanceof Process)) return false;
  send(client, tuple(IO_REPLY, tag, yield* perform(device, request, client)));
  return true;
}
