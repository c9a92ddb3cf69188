// The one place where the page asks another origin for a file.
import { FormatError } from "../../reading/fields";

const SECONDS_TO_ARRIVE = 30;
/** For an image or a data file beside a notebook. */
export const MAX_ATTACHMENT_BYTES = 20 * 2 ** 20;

/** The host sends the request on. Browsers do not tell where to without going there. */
export class Redirected extends FormatError {}

interface DownloadOptions {
  readonly maxBytes: number;
  readonly followsRedirects?: boolean;
  readonly signal?: AbortSignal;
}

interface Download {
  /** Where it came from in the end. */
  readonly url: URL;
  readonly file: Blob;
}

/** Sends no credentials and no referrer. Throws nothing but FormatError. */
export async function download(url: URL, options: DownloadOptions): Promise<Download> {
  const { maxBytes, followsRedirects, signal } = options;
  const ending = new AbortController();
  const tooSlow = new FormatError(`${url.host} did not send all of it within ${SECONDS_TO_ARRIVE} seconds.`);
  const timer = setTimeout(() => ending.abort(tooSlow), SECONDS_TO_ARRIVE * 1000);
  signal?.addEventListener("abort", () => ending.abort(), { signal: ending.signal });
  let response: Response | undefined;
  try {
    response = await fetch(url, {
      credentials: "omit",
      referrerPolicy: "no-referrer",
      redirect: followsRedirects ? "follow" : "manual",
      // A teacher's correction should reach the room at its next reload.
      cache: "no-cache",
      signal: ending.signal,
    });
    checkStatus(response, url);
    return { url: response.redirected ? new URL(response.url) : url, file: await bodyOf(response, maxBytes) };
  } catch (error) {
    if (error instanceof FormatError) throw error;
    if (ending.signal.reason === tooSlow) throw tooSlow;
    throw new FormatError(response ? `The reply of ${url.host} broke off.` : noReplyFrom(url));
  } finally {
    clearTimeout(timer);
    ending.abort();
  }
}

function checkStatus({ ok, status, type }: Response, { host, pathname }: URL): void {
  if (ok) return;
  if (type === "opaqueredirect") throw new Redirected(`${host} sends the request on to another address.`);
  if (status === 404 || status === 410)
    throw new FormatError(`${host} has no public file at ${pathname} (status ${status}).`);
  if (status === 401 || status === 403)
    throw new FormatError(`${host} refused (status ${status}). The file must be open to all, with no login.`);
  throw new FormatError(`${host} answered with status ${status}.`);
}

async function bodyOf({ body, headers }: Response, maxBytes: number): Promise<Blob> {
  const checkSize = (bytes: number): void => {
    if (bytes > maxBytes) throw new FormatError(`It is larger than the limit of ${maxBytes / 2 ** 20} MB.`);
  };
  checkSize(Number(headers.get("Content-Length")));
  const reader = body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk))
    checkSize((size += chunk.length));
  return new Blob(chunks, { type: headers.get("Content-Type") ?? "" });
}

/** A page cannot tell a host that is down from one that refuses it. */
function noReplyFrom({ host, hostname, protocol }: URL): string {
  if (!navigator.onLine) return "The network is not reachable.";
  if (protocol === "http:" && location.protocol === "https:" && hostname !== "localhost")
    return "Browsers do not let an https page read from an http address. Use the file's https address.";
  return (
    `${host} could not be reached, has no such file, or refuses to let other sites read it (CORS). ` +
    "If the address is right, download the file and drop it on this page."
  );
}
