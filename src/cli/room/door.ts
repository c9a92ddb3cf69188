// The room's addresses: its page, its pass, and its socket, which only its own origin may open.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { LIMITS, type Pass, PASS_PATH, ROOM_PATH } from "../../room/protocol";
import type { Hub } from "./hub";
import { derive, isSameSecret } from "./secrets";

function targetOf({ url = "" }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path, ...query] = url.split("?");
  return { path: path.slice(1), query: new URLSearchParams(query.join("?")) };
}

function turnAway(stream: Duplex, status: number): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`;
  stream.end(head, () => stream.destroy());
}

export class Door {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LIMITS.teacherMessageBytes,
  });

  constructor(
    private readonly key: string,
    private readonly hub: Hub,
  ) {}

  /** Returns whether it has answered. A request for the room's page becomes one for the app's. */
  answer(request: IncomingMessage, response: ServerResponse): boolean {
    const { path, query } = targetOf(request);
    if (path === ROOM_PATH) request.url = "/";
    else if (path === PASS_PATH) {
      const pass: Pass = {
        room: derive(this.key, "room"),
        pass: derive(this.key, "origin", query.get("origin") ?? ""),
      };
      response.writeHead(200, { "Content-Type": "application/json", "Cache-Control": "no-store" });
      response.end(JSON.stringify(pass));
    } else if (path.toLowerCase().replace(/[/.]$/, "") === ROOM_PATH) {
      // Relative, as a proxy may have taken a prefix off the path.
      response.writeHead(302, { Location: (path.endsWith("/") ? "../" : "") + ROOM_PATH }).end();
    }
    return response.headersSent;
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on("error", () => stream.destroy());
    if (targetOf(request).path !== ROOM_PATH) turnAway(stream, 404);
    else if (!this.isOwnOrigin(request)) turnAway(stream, 403);
    else this.sockets.handleUpgrade(request, stream, head, (socket) => this.hub.accept(socket, stream));
  }

  /** Every browser names an origin. A program that names none could as well have named ours. */
  private isOwnOrigin(request: IncomingMessage): boolean {
    const { origin, host } = request.headers;
    if (origin === undefined || origin.replace(/^https?:\/\//, "") === host) return true;
    return isSameSecret(targetOf(request).query.get("pass") ?? "", derive(this.key, "origin", origin));
  }
}
