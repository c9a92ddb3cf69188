// Keeps a socket to the room's server open: notices when it has died, and opens another.
import { readPass, readServerMessage } from "../../room/messages";
import {
  type ClientMessage,
  type Greeting,
  PASS_PATH,
  ROOM_PATH,
  type ServerMessage,
} from "../../room/protocol";

const BEAT_MS = 2000;
/** Silence is counted in beats, not in time, so that a page that was busy or asleep first gets to listen. */
const PATIENCE_BEATS = 3;
const MAX_PATIENCE_BEATS = 24;
const FIRST_RETRY_MS = 250;
const MAX_RETRY_MS = 4000;

interface Listener {
  /** For the room with this id. Without a greeting the link stops. */
  greeting(room: string): Greeting | undefined;
  /** If it throws, the link starts again. */
  hear(message: ServerMessage): void;
  lost(): void;
}

export class Link {
  private isWanted = false;
  /** Ends the present attempt: its request, and its listeners. */
  private attempt?: AbortController;
  private socket?: WebSocket;
  private beat?: ReturnType<typeof setInterval>;
  private retry?: ReturnType<typeof setTimeout>;
  private failures = 0;
  private silentBeats = 0;
  private patience = PATIENCE_BEATS;

  constructor(private readonly listener: Listener) {}

  /** Drops the present socket, if there is one. */
  start(): void {
    this.stop();
    this.isWanted = true;
    this.silentBeats = 0;
    this.beat = setInterval(() => this.checkPulse(), BEAT_MS);
    const { signal } = (this.attempt = new AbortController());
    this.connect(signal).catch(() => signal.aborted || this.fail());
  }

  stop(): void {
    this.isWanted = false;
    clearInterval(this.beat);
    clearTimeout(this.retry);
    this.attempt?.abort();
    this.socket?.close();
    this.attempt = this.socket = undefined;
  }

  /** Gives the socket up, and tries again after a while. The while varies, so that a class does not return as one. */
  fail(): void {
    if (!this.isWanted) return;
    this.stop();
    this.isWanted = true;
    const longest = Math.min(MAX_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failures++);
    this.retry = setTimeout(() => this.start(), longest * (0.5 + Math.random() / 2));
    this.listener.lost();
  }

  /** Cuts short the wait for the next attempt. */
  hurry(): void {
    if (this.isWanted && !this.attempt) this.start();
  }

  send(message: ClientMessage): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  private async connect(signal: AbortSignal): Promise<void> {
    const asked = new URL(`${PASS_PATH}?origin=${encodeURIComponent(location.origin)}`, location.href);
    const { room, pass } = readPass(await (await fetch(asked, { signal })).text());
    signal.throwIfAborted();
    const greeting = this.listener.greeting(room);
    if (!greeting) return this.stop();
    const { href } = new URL(`${ROOM_PATH}?pass=${encodeURIComponent(pass)}`, location.href);
    const socket = (this.socket = new WebSocket(href.replace(/^http/, "ws")));
    socket.addEventListener("open", () => this.send(greeting), { signal });
    socket.addEventListener("message", ({ data }) => this.receive(data), { signal });
    socket.addEventListener("close", () => this.fail(), { signal });
  }

  private receive(json: string): void {
    this.silentBeats = 0;
    try {
      const message = readServerMessage(json);
      if (message.type === "pong") [this.failures, this.patience] = [0, PATIENCE_BEATS];
      this.listener.hear(message);
    } catch (error) {
      console.error(error);
      this.fail();
    }
  }

  private checkPulse(): void {
    if (this.silentBeats++ < this.patience) return this.send({ type: "ping" });
    // A long notebook on a slow network is silent too, until all of it has come.
    if (this.socket?.readyState === WebSocket.OPEN)
      this.patience = Math.min(MAX_PATIENCE_BEATS, this.patience * 2);
    this.fail();
  }
}
