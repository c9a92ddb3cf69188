// The room's connections: who each one is, what it may do, and who must hear of a change.
import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import { type ClientMessage, LIMITS, PROTOCOL_VERSION, type Refusal, type Stage } from "../../room/protocol";
import { applyChange } from "../../room/stage";
import { Feed, Source } from "./feed";
import { encode, Peer } from "./peer";
import { Refused, type Room } from "./room";
import { isSameSecret } from "./secrets";

/** What learners do is collected for this long, so that the teacher's page draws many changes at once. */
const LEARNER_DELAY_MS = 50;

interface Client {
  readonly peer: Peer;
  feed?: Feed;
  learner?: string;
  /** What a teacher's next change applies to. Each of a teacher's tabs has its own. */
  shown: Stage;
}

export class Hub {
  /** Oldest first. */
  private readonly clients = new Set<Client>();
  private readonly source: Source;

  constructor(
    private readonly room: Room,
    address: string,
    private readonly isSaving: () => boolean,
  ) {
    this.source = new Source(room, address);
    room.on("stage", this.updateAfter(0));
    room.on("learner", this.updateAfter(LEARNER_DELAY_MS));
  }

  accept(socket: WebSocket, stream: Duplex): void {
    const peer = new Peer(socket, stream, {
      hear: (message) => this.hear(client, message),
      drained: () => client.feed?.update(),
      ended: () => this.forget(client),
    });
    const client: Client = { peer, shown: {} };
    this.clients.add(client);
    this.limitLike(client, LIMITS.strangers, "busy");
  }

  /** A listener that brings every page up to date, once for all the changes that come within the delay. */
  private updateAfter(milliseconds: number): () => void {
    let timer: NodeJS.Timeout | undefined;
    const update = () => {
      timer = undefined;
      for (const { feed } of this.clients) feed?.update();
    };
    return () => void (timer ??= setTimeout(update, milliseconds));
  }

  private hear(client: Client, message: ClientMessage): void {
    if (client.peer.role === "stranger") this.greet(client, message);
    else if (message.type === "ping") client.peer.send(encode({ type: "pong", saving: this.isSaving() }));
    else if (client.learner === undefined) this.hearTeacher(client, message);
    else this.hearLearner(client.learner, message);
  }

  private greet(client: Client, message: ClientMessage): void {
    if (message.type !== "lead" && message.type !== "join") throw new Refused("malformed");
    if (message.version !== PROTOCOL_VERSION) throw new Refused("version");
    if (message.type === "join") client.learner = this.room.join(message.token, message.name);
    else if (!isSameSecret(message.key, this.room.key)) throw new Refused("key");
    client.peer.role = message.type === "join" ? "learner" : "teacher";
    this.limitLike(client, LIMITS.tabs, "tabs");
    client.feed = new Feed(this.source, client.peer, client.learner);
    if (client.learner === undefined) this.countTeachers();
    client.feed.update();
  }

  private countTeachers(): void {
    const teachers = [...this.clients].filter(({ peer }) => peer.role === "teacher");
    this.source.teachers = teachers.length;
    for (const { feed } of teachers) feed?.update();
  }

  private hearTeacher(client: Client, message: ClientMessage): void {
    if (message.type === "stage") {
      client.shown = applyChange(client.shown, message.change);
      const parts = Object.keys(message.change) as (keyof Stage)[];
      this.room.show(Object.fromEntries(parts.map((part) => [part, client.shown[part]])));
    } else if (message.type === "helped") this.room.markHelped(message.learner, message.askedAt);
    else if (message.type === "remove") {
      this.room.remove(message.learner);
      for (const { peer } of this.tabsOf(message.learner)) peer.refuse("removed");
    } else throw new Refused("malformed");
  }

  private hearLearner(id: string, message: ClientMessage): void {
    if (message.type === "report") this.room.report(id, message.task, message.report);
    else if (message.type === "help") this.room.askForHelp(id, message.help);
    else throw new Refused("malformed");
  }

  private forget(client: Client): void {
    this.clients.delete(client);
    const { learner, peer } = client;
    if (peer.role === "teacher") this.countTeachers();
    if (learner !== undefined && this.tabsOf(learner).length === 0) this.room.leave(learner);
  }

  private tabsOf(learner: string): Client[] {
    return [...this.clients].filter((client) => client.learner === learner);
  }

  /** The oldest goes, as it is the likeliest to be dead, and so that idle connections lock nobody out. */
  private limitLike(client: Client, limit: number, cause: Refusal): void {
    const isAlike = (other: Client) =>
      other.peer.role === client.peer.role && other.learner === client.learner;
    const others = [...this.clients].filter((other) => other !== client && isAlike(other));
    if (others.length >= limit) others[0].peer.refuse(cause);
  }
}
