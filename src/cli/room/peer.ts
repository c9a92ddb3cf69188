// One WebSocket, held to the limits on size, rate and silence.
import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import { readClientMessage } from "../../room/messages";
import { type ClientMessage, LIMITS, type Refusal, type Role, type ServerMessage } from "../../room/protocol";
import { Allowance, type Rate } from "../../room/rate";
import { FormatError } from "../../reading/fields";
import { Refused } from "./room";

/** A connection ends if it does not greet within one beat, or is silent for two. */
const BEAT_MS = 10_000;
/** Time for a refusal to arrive before its connection is cut. */
const FAREWELL_MS = 1000;
/** The read that ends one message is counted towards the next. */
const READ_BYTES = 64 * 1024;
const POLICY_VIOLATION = 1008;

const BOUNDS: Record<Role | "stranger", { readonly bytes: number; readonly rate: Rate }> = {
  stranger: { bytes: LIMITS.greetingBytes, rate: LIMITS.learnerRate },
  learner: { bytes: LIMITS.learnerMessageBytes, rate: LIMITS.learnerRate },
  teacher: { bytes: LIMITS.teacherMessageBytes, rate: LIMITS.teacherRate },
};

export const encode = (message: ServerMessage): Buffer => Buffer.from(JSON.stringify(message));

interface Listener {
  /** May throw `Refused` or a FormatError. */
  hear(message: ClientMessage): void;
  /** All that was sent has left this process. */
  drained(): void;
  /** Called once. Nothing is heard after it. */
  ended(): void;
}

export class Peer {
  role: Role | "stranger" = "stranger";
  private isOpen = true;
  private unsent = 0;
  private unfinishedBytes = 0;
  private silentBeats = 0;
  private readonly allowance = new Allowance();
  private readonly beat = setInterval(() => this.checkPulse(), BEAT_MS);

  constructor(
    private readonly socket: WebSocket,
    stream: Duplex,
    private readonly listener: Listener,
  ) {
    socket.on("message", (data: Buffer, isBinary) => this.receive(data, isBinary));
    socket.on("ping", () => this.count());
    socket.on("pong", () => this.count());
    socket.on("error", () => this.end());
    socket.on("close", () => this.end());
    // `ws` has one size limit for all, the teacher's. This keeps the others from making it collect that much.
    stream.on("data", (chunk: Buffer) => {
      this.silentBeats = 0;
      this.unfinishedBytes += chunk.length;
      const slack = this.role === "stranger" ? 0 : READ_BYTES;
      if (this.unfinishedBytes > BOUNDS[this.role].bytes + slack) this.refuse("size");
    });
  }

  /** Whether it has taken all that it was sent. */
  get isReady(): boolean {
    return this.isOpen && this.unsent === 0;
  }

  /** The buffer is not copied, so many peers may share it. */
  send(message: Buffer): void {
    this.unsent++;
    this.socket.send(message, { binary: false }, () => {
      this.unsent--;
      if (this.isReady) this.listener.drained();
    });
  }

  refuse(cause: Refusal): void {
    if (!this.isOpen) return;
    this.send(encode({ type: "refused", cause }));
    this.socket.close(POLICY_VIOLATION, cause);
    this.socket.pause();
    this.end();
  }

  private end(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearInterval(this.beat);
    setTimeout(() => this.socket.terminate(), FAREWELL_MS).unref();
    this.listener.ended();
  }

  private count(): void {
    if (!this.allowance.take(BOUNDS[this.role].rate)) this.refuse("rate");
  }

  private receive(data: Buffer, isBinary: boolean): void {
    this.unfinishedBytes = 0;
    this.count();
    if (!this.isOpen) return;
    if (data.length > BOUNDS[this.role].bytes) return this.refuse("size");
    if (isBinary) return this.refuse("malformed");
    try {
      this.listener.hear(readClientMessage(data.toString()));
    } catch (error) {
      if (!(error instanceof Refused || error instanceof FormatError)) console.error(error);
      this.refuse(error instanceof Refused ? error.refusal : "malformed");
    }
  }

  /** A browser answers these pings even in a tab whose timers it has stopped. */
  private checkPulse(): void {
    if (this.role === "stranger") this.refuse("busy");
    else if (++this.silentBeats > 2) this.end();
    else this.socket.ping();
  }
}
