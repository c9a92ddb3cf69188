// A page's side of the room's protocol, without the page. The benchmark uses it too.
import { EventEmitter, once } from "node:events";
import WebSocket from "ws";
import { applyLearnerChanges } from "../../src/room/learners";
import { readServerMessage } from "../../src/room/messages";
import { PROTOCOL_VERSION } from "../../src/room/protocol";
import { applyChange, changeBetween } from "../../src/room/stage";

export class RoomClient extends EventEmitter {
  stage = {};
  learners = new Map();
  teachers = 0;
  refusal;
  isWelcomed = false;
  isClosed = false;
  pongs = 0;
  /** Every message, as it came. */
  heard = [];
  shown = {};

  /** `link` is the learners'. */
  constructor(link, options = {}) {
    super();
    this.socket = new WebSocket(link.replace(/^http/, "ws"), options);
    this.socket.on("message", (data) => this.hear(String(data)));
    this.socket.on("error", () => {});
    this.socket.on("close", () => {
      this.isClosed = true;
      this.emit("change");
    });
  }

  static async connect(link, options) {
    const client = new RoomClient(link, options);
    await once(client.socket, "open");
    return client;
  }

  /** Resolves once it is welcomed or refused. */
  static async greet(link, greeting) {
    const client = await RoomClient.connect(link);
    client.send({ version: PROTOCOL_VERSION, ...greeting });
    await client.until(() => client.isWelcomed || client.refusal);
    return client;
  }

  static lead = (link, key) => RoomClient.greet(link, { type: "lead", key });

  static join = (link, name, token = `the token of ${name}`) =>
    RoomClient.greet(link, { type: "join", name, token });

  /** A learner's own record. */
  get self() {
    return [...this.learners.values()][0];
  }

  hear(json) {
    const message = readServerMessage(json);
    this.heard.push(json);
    if (message.type === "stage") this.stage = applyChange(this.stage, message.change);
    if (message.type === "learners")
      this.learners = applyLearnerChanges(this.learners, message.changed, message.gone);
    if (message.type === "teachers") this.teachers = message.count;
    if (message.type === "welcome") this.isWelcomed = true;
    if (message.type === "refused") this.refusal = message.cause;
    if (message.type === "pong") this.pongs++;
    this.emit("change");
  }

  send(message) {
    this.socket.send(JSON.stringify(message));
  }

  show(parts) {
    this.send({ type: "stage", change: changeBetween(this.shown, parts, Object.keys(parts)) });
    this.shown = { ...this.shown, ...parts };
  }

  report(task, report) {
    this.send({ type: "report", task, report });
  }

  async until(holds) {
    while (!holds()) {
      if (this.isClosed) throw new Error(`The connection closed (${this.refusal}) before ${holds}`);
      await once(this, "change");
    }
  }

  /** Resolves, once the server has dealt with all that was sent, to the cause of its refusal, if any. */
  async verdict() {
    const before = this.pongs;
    this.send({ type: "ping" });
    await this.until(() => this.pongs > before || this.refusal || this.isClosed);
    return this.refusal ?? (this.isClosed ? "closed" : undefined);
  }
}
