import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Door } from "./room/door";
import { EVERY_INTERFACE, LOOPBACK, namesOf } from "./serve-addresses";
import { filesOf } from "./serve-files";

const DEFAULT_PORT = "4300";
const ROOM_FLAGS = ["room-file", "new-room", "public-url"] as const;

/** Resolves once the server listens. Rejects with a message for the user. */
export async function serve(args: string[]): Promise<void> {
  const { host, port: asked, room } = readOptions(args);
  let door: Door | undefined;
  const root = fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url));
  const server = createAppServer(root, room && (() => door));
  // The port comes first: a second server on it must not touch the first one's room.
  const port = await listen(server, host, asked);
  const addressOf = (name: string) => `http://${name}:${port}/`;
  if (!room) {
    console.log("Blue Playground is running. Press Ctrl+C to stop it.");
    for (const name of namesOf(host)) console.log(`  ${addressOf(name)}`);
    return;
  }
  const names = namesOf(host).filter((name, _, all) => name !== "localhost" || all.length === 1);
  const addresses = room.publicUrl ? [room.publicUrl] : names.map(addressOf);
  try {
    door = await (await import("./room/start")).startRoom({ ...room, host, port, addresses });
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
}

/** Resolves to the port, which the system picks when asked for 0. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    // This also hears later errors, such as a connection that could not be accepted, which end nothing.
    server.on("error", (error) => reject(explain(error, host, port)));
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

/** A server for the files of the build in `root`, and for a room once `door` gives one. */
export function createAppServer(root: string, door?: () => Door | undefined): Server {
  const files = filesOf(root);
  const server = createServer((request, response) => {
    try {
      response.setHeader("X-Content-Type-Options", "nosniff");
      if (request.method !== "GET" && request.method !== "HEAD") {
        response.writeHead(405, { Allow: "GET, HEAD" }).end("Method not allowed");
      } else if (!door?.()?.answer(request, response)) files(request, response);
    } catch {
      // Such as a file that went between two looks at it.
      response.destroy();
    }
  });
  if (door)
    server.on("upgrade", (request, stream, head) => {
      const open = door();
      if (open) open.upgrade(request, stream, head);
      else stream.destroy();
    });
  return server;
}

interface Options {
  readonly host: string;
  readonly port: number;
  readonly room?: { readonly file?: string; readonly isFresh: boolean; readonly publicUrl?: string };
}

function readOptions(args: string[]): Options {
  const isBareHost = (arg: string, index: number) =>
    arg === "--host" && (args[index + 1] ?? "-").startsWith("-");
  const { values } = parseArgs({
    args: args.map((arg, index) => (isBareHost(arg, index) ? `--host=${EVERY_INTERFACE}` : arg)),
    options: {
      port: { type: "string", default: DEFAULT_PORT },
      host: { type: "string", default: LOOPBACK },
      room: { type: "boolean" },
      "room-file": { type: "string" },
      "new-room": { type: "boolean" },
      "public-url": { type: "string" },
    },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) {
    throw new Error(`--port takes a number from 0 to 65535, not "${values.port}".`);
  }
  if (values.host === "") throw new Error("--host takes an address, or nothing for every interface.");
  if (values["room-file"] === "") throw new Error("--room-file takes the path of a file.");
  const stray = ROOM_FLAGS.find((flag) => flag in values);
  if (stray && !values.room) throw new Error(`--${stray} needs --room.`);
  const url = values["public-url"];
  const room = {
    file: values["room-file"],
    isFresh: values["new-room"] ?? false,
    publicUrl: url === undefined ? undefined : readPublicUrl(url),
  };
  return { host: values.host, port: Number(values.port), room: values.room ? room : undefined };
}

function readPublicUrl(given: string): string {
  if (!/^https?:\/\/[^?#]+$/i.test(given) || !URL.canParse(given)) {
    throw new Error(`--public-url takes an address such as https://example.org/elixir/, not "${given}".`);
  }
  const { origin, pathname } = new URL(given);
  return origin + pathname.replace(/\/?$/, "/");
}

function explain(error: NodeJS.ErrnoException, host: string, port: number): Error {
  switch (error.code) {
    case "EADDRINUSE":
      return new Error(`Port ${port} is taken by another program. Choose another with --port.`);
    case "EACCES":
      return new Error(`This user may not listen on port ${port}. Choose one above 1023 with --port.`);
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new Error(`${host} is not an address of this computer. Use --host alone for every interface.`);
    default:
      return error;
  }
}
