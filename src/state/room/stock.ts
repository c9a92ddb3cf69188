// Over plain HTTP no service worker stores the build. So a page in a room reads the parts that load on demand into
// the browser's cache, where they are found once the Wi-Fi has dropped.
import { fetchPart } from "../loading/parts";
import { firstOutcome } from "../running/runStore";
import { useRoom } from "./connection";

/** Few, so that a class which arrives together leaves the network to those who are still opening the page. */
const AT_ONCE = 3;
const FIRST_RESULT_PATIENCE_MS = 2000;
/** The bundler's names for scripts and styles, all of which lie in one folder. */
const FILE_NAMES = /(?<=["`/])[\w.-]+-[\w-]{8}\.(?:js|css)(?=["`])/g;
/** Diagrams and formulas would more than double the download. */
const LEFT_OUT = /^(mermaid\.min|math\.worker)-/;

const known = new Set<string>();
const wanted: string[] = [];
const failed: string[] = [];
let underWay = 0;

function want(address: string): void {
  if (!known.has(address)) wanted.push(address);
  known.add(address);
}

async function fetchWithNames(address: string): Promise<void> {
  const code = await (await fetchPart(address)).text();
  for (const [name] of code.matchAll(FILE_NAMES)) if (!LEFT_OUT.test(name)) want(new URL(name, address).href);
}

function fetchWanted(): void {
  for (const address of wanted.splice(0, AT_ONCE - underWay)) {
    underWay++;
    void fetchWithNames(address)
      .catch(() => failed.push(address))
      .then(() => {
        underWay--;
        fetchWanted();
      });
  }
}

/** What does not arrive is asked for again whenever the room is back. */
export async function stockUp(): Promise<void> {
  await firstOutcome(FIRST_RESULT_PATIENCE_MS);
  if (navigator.serviceWorker?.controller) return;
  for (const { src } of document.querySelectorAll<HTMLScriptElement>("script[type=module][src]")) want(src);
  fetchWanted();
  useRoom.subscribe(({ status }, before) => {
    if (status !== "online" || before.status === "online") return;
    wanted.push(...failed.splice(0));
    fetchWanted();
  });
}
