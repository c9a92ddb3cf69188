import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const DEFAULT_PORT = "4300";
const LOOPBACK = "127.0.0.1";
const EVERY_INTERFACE = "0.0.0.0";

/**
 * A worker obeys the policy that comes with its script, not the page's. This one lets the engine evaluate
 * the code that it generates and keeps it from other origins. The page carries its own, in index.html.
 */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

/** Resolves once the server listens. Rejects with a message for the user. */
export async function serve(args: string[]): Promise<void> {
  const { host, port } = readOptions(args);
  const server = createAppServer(fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url)));
  const bound = await listen(server, host, port);
  console.log("Blue Playground is running. Press Ctrl+C to stop it.");
  for (const name of namesOf(host)) console.log(`  http://${name}:${bound}/`);
}

/** Resolves to the port, which the system picks when asked for 0. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", (error) => reject(explain(error, host, port)));
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

/** A server for the files of the build in `root`, and nothing else. */
export function createAppServer(root: string): Server {
  if (!existsSync(join(root, "index.html"))) {
    throw new Error(`The app is not built: ${root} has no index.html. Run \`npm run build\` first.`);
  }
  // `dev` looks files up on each request, so that a rebuild needs no restart.
  const files = sirv(root, {
    dev: true,
    etag: true,
    gzip: true,
    brotli: true,
    setHeaders(response, path) {
      if (path.endsWith(".js")) response.setHeader("Content-Security-Policy", WORKER_POLICY);
      if (path.endsWith(".livemd")) response.setHeader("Content-Type", "text/markdown; charset=utf-8");
      if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "max-age=31536000, immutable");
    },
  });
  return createServer((request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end("Method not allowed");
    } else {
      files(request, response, () => void response.writeHead(404).end("Not found"));
    }
  });
}

function readOptions(args: string[]): { host: string; port: number } {
  const isBareHost = (arg: string, index: number) =>
    arg === "--host" && (args[index + 1] ?? "-").startsWith("-");
  const { values } = parseArgs({
    args: args.map((arg, index) => (isBareHost(arg, index) ? `--host=${EVERY_INTERFACE}` : arg)),
    options: { port: { type: "string", default: DEFAULT_PORT }, host: { type: "string", default: LOOPBACK } },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) {
    throw new Error(`--port takes a number from 0 to 65535, not "${values.port}".`);
  }
  if (values.host === "") throw new Error("--host takes an address, or nothing for every interface.");
  return { host: values.host, port: Number(values.port) };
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

/** What to type in a browser to reach a server that listens on `host`. */
function namesOf(host: string): string[] {
  if (host === LOOPBACK) return ["localhost"];
  if (host !== EVERY_INTERFACE && host !== "::") return [host.includes(":") ? `[${host}]` : host];
  const external = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal);
  return ["localhost", ...external.map(({ address }) => address)];
}
