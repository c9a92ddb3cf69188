// Mermaid lays a diagram out in a live document, where its labels and styles could load anything. So it runs in a
// hidden frame without an origin, whose policy refuses every request.
import type { MermaidConfig } from "mermaid";
import libraryAddress from "mermaid/dist/mermaid.min.js?url";
import { fetchPart } from "../../../state/loading/parts";
import { type Thread, withDeadline } from "../deadline";
import frameScript from "./frame.js?raw";

const SECONDS = 5;
/** It is nearly a megabyte. */
const LIBRARY_PATIENCE_MS = 300_000;
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

/** The service worker leaves Mermaid out. It is stored for offline use here, by those who have needed it. */
async function fetchLibrary(): Promise<string> {
  // Plain HTTP and some private windows have no caches.
  const cache = await globalThis.caches?.open("mermaid").catch(() => undefined);
  const stored = await cache?.match(libraryAddress);
  if (stored) return stored.text();
  const library = await fetchPart(libraryAddress, LIBRARY_PATIENCE_MS);
  for (const older of (await cache?.keys()) ?? []) await cache?.delete(older);
  cache?.put(libraryAddress, new Response(library)).catch(() => {});
  return library.text();
}

async function startFrame(): Promise<Thread> {
  const library = await fetchLibrary();
  const { port1, port2 } = new MessageChannel();
  const frame = Object.assign(document.createElement("iframe"), {
    className: "diagram-sandbox",
    sandbox: "allow-scripts",
    srcdoc: `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${frameScript}</script>`,
    // Without an origin it can fetch no script of ours, from a bare host or offline.
    onload: () => frame.contentWindow?.postMessage({ library, seconds: SECONDS }, "*", [port2]),
  });
  document.body.append(frame);
  port1.start();
  return Object.assign(port1, { terminate: () => frame.remove() });
}

/** Gives SVG that is not yet safe. The frame has a moment to give up by itself, which saves making another. */
export const runMermaid = withDeadline<{ source: string; config: MermaidConfig }, string>(
  startFrame,
  SECONDS + 2,
);
