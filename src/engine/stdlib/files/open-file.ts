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
import { show } from "../../print";
import {
  type Amount,
  type Device,
  answerRequest,
  asRead,
  directDevices,
  measure,
  recode,
} from "../io/device";
import { EOF, LATIN1, UNICODE } from "../io/protocol";
import { spawn } from "../processes/signals";
import { DiskFailure, type Inode, disk } from "./disk";

export const POSITION = atom("position");

export function encodingIn(modes: readonly Term[]): Term {
  const given =
    modes
      .map((mode) => (mode === atom("utf8") ? mode : tagged(mode, atom("encoding"), 2)?.[0]))
      .findLast(Boolean) ?? LATIN1;
  if (!is.oneOf("utf8", "unicode", "latin1").accept(given))
    throw notAvailable(`the file encoding ${show(given)}`);
  return given === LATIN1 ? LATIN1 : UNICODE;
}

export class OpenFile implements Device {
  readonly encoding: Term;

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
    if (this.has("compressed")) throw notAvailable("the file mode :compressed");
    this.encoding = encodingIn(modes);
    this.writable = this.has("write") || this.has("append") || this.has("exclusive");
    this.readable = this.has("read") || !this.writable;
    if (this.has("exclusive") && disk().find(path, false)) throw new DiskFailure("eexist");
    this.inode = disk().file(path, this.writable);
    if (!this.readable && !this.has("append")) this.inode.store(rawBinary(""));
  }

  write(bytes: Binary, encoding: Term): Term {
    if (!this.writable) return this.fail(atom("ebadf"));
    const stored = recode(bytes, encoding, this.encoding);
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
    const stored = rawBinary(unread.slice(0, measure(unread, amount, this.encoding)));
    const data = recode(asRead(stored, amount), this.encoding, encoding);
    if (data === undefined)
      return this.fail(
        encoding === UNICODE ? atom("invalid_unicode") : tuple(atom("no_translation"), UNICODE, LATIN1),
      );
    this.position += stored.length;
    return this.has("charlist") ? charlist(encoding === UNICODE ? textOf(data) : data) : data;
  }

  extra(request: Term): Term | undefined {
    const [location] = tagged(request, POSITION, 2) ?? [];
    return location === undefined ? undefined : this.seek(location);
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
  const server = spawn(() => run(serve()));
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
