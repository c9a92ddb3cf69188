// The build sends every `import()` through `importPart`, in the page and in workers. Firefox remembers a module
// that failed to download, also one that the imported one depends on, and never asks for it again. So the files
// are fetched first, which can be repeated, and `import()` finds them in the browser's cache.
import { DownloadError, failToDownload } from "./failure";

/** A connection can also drop without a word. */
const PATIENCE_MS = 60_000;

/** The chunks that are there before anything else is imported. The page takes the engine's runtime only later. */
const FIRST_DOWNLOAD = globalThis.document
  ? /\/(engine-)?(rolldown-runtime|start|common|syntax|page)-[\w-]{8}\.js$|\/start-[\w-]{8}\.css$/
  : /\/(engine-)?(rolldown-runtime|runtime|common|syntax|host)-[\w-]{8}\.js$/;

// Imports are read from the bundler's output. Listing the engine's would add 3 kB to the first download.
const STATIC_IMPORTS = /(?:from|import)"(\.\/[\w.-]+-[\w-]{8}\.js)"/g;
const DYNAMIC_IMPORTS = /import\(.(\.\/[\w.-]+\.js)/g;

const filesIn = (code: string, imports: RegExp): string[] =>
  Array.from(code.matchAll(imports), ([, file]) => file);

/** By its address, what each file imports, once it has arrived. */
const arrivals = new Map<string, Promise<string[]>>();

/** The whole of one of the playground's own files. */
export async function fetchPart(address: string, patience = PATIENCE_MS): Promise<Blob> {
  const response = await fetch(address, { signal: AbortSignal.timeout(patience) }).catch(failToDownload);
  // A network's sign-in page, and some hosts, answer for any file.
  if (!response.ok || response.headers.get("Content-Type")?.startsWith("text/html")) failToDownload();
  return response.blob().catch(failToDownload);
}

const addStyles = (href: string): Promise<string[]> =>
  new Promise((resolve, reject) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
    link.onload = () => resolve([]);
    link.onerror = () => {
      link.remove();
      reject(new DownloadError());
    };
    document.head.append(link);
  });

const fetchScript = async (address: string): Promise<string[]> =>
  filesIn(await (await fetchPart(address)).text(), STATIC_IMPORTS);

function arrivalOf(address: string): Promise<string[]> {
  if (!arrivals.has(address)) {
    const arrival = address.endsWith(".css") ? addStyles(address) : fetchScript(address);
    arrivals.set(address, arrival);
    arrival.catch(() => arrivals.delete(address));
  }
  return arrivals.get(address)!;
}

/** `known` are the styles that `load` needs, and scripts that can start at once, all relative to `importer`. */
export async function importPart<Part>(
  load: () => Promise<Part>,
  known: readonly string[] = [],
  importer?: string,
): Promise<Part> {
  const seen = new Set<string>();
  async function bring(file: string): Promise<void> {
    const { href } = new URL(file, importer);
    if (seen.has(href) || FIRST_DOWNLOAD.test(href)) return;
    seen.add(href);
    await Promise.all((await arrivalOf(href)).map(bring));
  }
  await Promise.all([...filesIn(String(load), DYNAMIC_IMPORTS), ...known].map(bring));
  return load().catch((error: unknown) => {
    throw error instanceof TypeError && /import/i.test(error.message) ? new DownloadError() : error;
  });
}
