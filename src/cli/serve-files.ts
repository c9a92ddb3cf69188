// Sends the files of the build. Whatever goes wrong ends that one response.
import { existsSync } from "node:fs";
import type { IncomingMessage, RequestListener } from "node:http";
import { join } from "node:path";
import type { Readable } from "node:stream";
import sirv from "sirv";

/**
 * A worker obeys the policy that comes with its script, not the page's. This one lets the engine evaluate
 * the code that it generates and keeps it from other origins. The page carries its own, in index.html.
 */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

/** sirv reads only `FIRST-` and `FIRST-LAST` rightly, and takes a last byte of 0 for none. HTTP lets us ignore the rest. */
function hasPlainRange({ headers }: IncomingMessage): boolean {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(headers.range ?? "") ?? [];
  const isInOrder = last === "" || Number(last) >= Math.max(1, Number(first));
  return isInOrder && headers["if-range"] === undefined;
}

export function filesOf(root: string): RequestListener {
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
  return (request, response) => {
    if (!hasPlainRange(request)) delete request.headers.range;
    // sirv neither hears a file's errors, nor closes it when the download is given up.
    response.on("pipe", (file: Readable) => {
      const close = () => file.destroy();
      file.on("error", () => request.socket.destroy());
      file.on("close", () => request.socket.off("close", close));
      request.socket.setMaxListeners(0).on("close", close);
    });
    files(request, response, () => void response.writeHead(404).end("Not found"));
  };
}
