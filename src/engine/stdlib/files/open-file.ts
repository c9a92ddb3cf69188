// An open file: a device with a position, served by a process that ends with the one that opened it.

import { NORMAL, Process, type Task, currentProcess, notAvailable, run } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  OK,
  type Term,
  atom,
  charlist,
  errorTuple,
  okTuple,
  rawBinary,
  tagged,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { type Amount, type Device, answerRequest, asRead, directDevices, measure } from "../io/device";
import { EOF, LATIN1, UNICODE } from "../io/protocol";
import { spawnHidden } from "../signals/signals";
import { type Encoding, LATIN_1, UTF_8, encoding, transcode } from "../text/encodings";
import { DiskFailure, type Inode, disk } from "./disk";

export const POSITION = atom("position");
export const TRUNCATE = atom("truncate");

/** The encoding that the modes name, if they name one. */
export const encodingIn = (modes: readonly Term[]): Term | undefined =>
  modes
    .map((mode) => (mode === atom("utf8") ? mode : tagged(mode, atom("encoding"), 2)?.[0]))
    .findLast(Boolean);

const requested = (name: Term): Encoding => (name === LATIN1 ? LATIN_1 : UTF_8);

function recode(bytes: Binary, from: Encoding, to: Encoding): Binary | undefined {
  if (from === LATIN_1 && to === LATIN_1) return bytes;
  const { converted, failure } = transcode(bytes, from, to)!;
  return failure ? undefined : converted;
}

/** How many bytes at the start of `input` make up the amount; `undefined` if it holds less, or is invalid. */
function measureIn(stored: Encoding, input: Binary, amount: Amount): number | undefined {
  if (stored === LATIN_1 || stored === UTF_8) return measure(input, amount, stored.term);
  let offset = 0;
  for (let count = 0; count !== amount; count++) {
    const read = stored.read(input, offset);
    if (typeof read === "string") return undefined;
    offset += read[1];
    if (amount === "line" && read[0] === 10) break;
  }
  return offset;
}

export class OpenFile implements Device {
  readonly encoding: Term;
  private readonly stored: Encoding;

  private readonly inode: Inode;
  private readonly writable: boolean;
  private readonly readable: boolean;
  private position = 0;

  constructor(
    path: string,
    private readonly modes: readonly Term[],
    /** As on the BEAM, a request that fails closes the file. */
    private readonly close = (): void => {},
  ) {
    const lacking = ["compressed", "ram"].find((mode) => this.has(mode));
    if (lacking) throw notAvailable(`the file mode :${lacking}`);
    const stored = encoding.accept(encodingIn(modes) ?? LATIN1);
    if (!stored) throw new DiskFailure("badarg");
    [this.stored, this.encoding] = [stored, stored.term];
    this.writable = this.has("write") || this.has("append") || this.has("exclusive");
    this.readable = this.has("read") || !this.writable;
    if (this.has("exclusive") && disk().find(path, false)) throw new DiskFailure("eexist");
    this.inode = disk().file(path, this.writable);
    if (!this.readable && !this.has("append")) this.inode.store(rawBinary(""));
  }

  write(bytes: Binary, encoding: Term): Term {
    if (!this.writable) return this.fail(atom("ebadf"));
    const stored = recode(bytes, requested(encoding), this.stored);
    if (stored === undefined) return this.fail(tuple(atom("no_translation"), encoding, this.encoding));
    const { data } = this.inode;
    const start = this.has("append") ? data.length : this.position;
    this.position = start + stored.length;
    this.inode.store(
      rawBinary(
        start === data.length
          ? data + stored
          : data.slice(0, start).padEnd(start, "\0") + stored + data.slice(this.position),
      ),
    );
    return OK;
  }

  read(amount: Amount, encoding: Term): Term {
    if (!this.readable) return this.fail(atom("ebadf"));
    const unread = rawBinary(this.inode.data.slice(this.position));
    if (unread === "" && amount !== 0) return EOF;
    const stored = rawBinary(unread.slice(0, measureIn(this.stored, unread, amount)));
    const recoded = recode(stored, this.stored, requested(encoding));
    if (recoded === undefined)
      return this.fail(
        encoding === UNICODE ? atom("invalid_unicode") : tuple(atom("no_translation"), UNICODE, LATIN1),
      );
    this.position += stored.length;
    const data = asRead(recoded, amount);
    return this.has("charlist") ? charlist(encoding === UNICODE ? textOf(data) : data) : data;
  }

  extra(request: Term): Term | undefined {
    if (request === TRUNCATE) return this.truncate();
    const [location] = tagged(request, POSITION, 2) ?? [];
    return location === undefined ? undefined : this.seek(location);
  }

  private truncate(): Term {
    if (!this.writable) return errorTuple(atom("einval"));
    this.inode.store(rawBinary(this.inode.data.slice(0, this.position).padEnd(this.position, "\0")));
    return OK;
  }

  private seek(location: Term): Term {
    const [anchor, offset] =
      tupleItems(location, 2) ?? (typeof location === "number" ? [atom("bof"), location] : [location, 0]);
    const from = is.oneOf("bof", "cur", "eof").accept(anchor);
    const target =
      from && typeof offset === "number"
        ? { bof: 0, cur: this.position, eof: this.inode.data.length }[from] + offset
        : -1;
    return target < 0 ? errorTuple(atom("einval")) : okTuple((this.position = target));
  }

  private has(mode: string): boolean {
    return this.modes.includes(atom(mode));
  }

  private fail(reason: Term): Term {
    this.close();
    return errorTuple(reason);
  }
}

export function openFile(path: string, modes: readonly Term[]): Process {
  const close = (): void => server.terminate(NORMAL);
  const [file, owner] = [new OpenFile(path, modes, close), currentProcess()];
  function* serve(): Task {
    while (server.alive) yield* answerRequest(file, yield currentProcess().receive(() => true));
    return OK;
  }
  const server = spawnHidden(() => run(serve()));
  directDevices.set(server, file);
  owner.watchers.set(file, close);
  server.watchers.set(file, () => owner.watchers.delete(file));
  return server;
}

export function closeFile(device: Term): Term {
  if (!(device instanceof Process)) return errorTuple(atom("badarg"));
  if (directDevices.has(device)) device.terminate(NORMAL);
  return OK;
}
