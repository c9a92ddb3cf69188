// `#open=URL`. No other origin is asked for anything before the user has agreed.
import { fileCounter } from "../course/limits";
import { fileNameOf, unescaped } from "../course/paths";
import { isWebPage, looksLikeNotebook } from "../course/sniffing";
import { MAX_NOTEBOOK_BYTES } from "../formats/limits";
import { FormatError } from "../../reading/fields";
import type { Place } from "../formats/saved";
import type { Notebook } from "../notebook/notebook";
import { useNotebook } from "../notebook/notebookStore";
import { useOverlays } from "../page/overlays";
import { setFolder } from "../storage/folders";
import { fileAddress, GIST_FILES, parseAddress } from "../web/address";
import { download, MAX_ATTACHMENT_BYTES, Redirected } from "../web/download";
import { OPEN } from "./address";
import type { Opening } from "./draft";
import { placeOfLoneNotebook, readNotebookFile } from "./files";
import { useSession, type Visit } from "./sessionStore";

const MOST_ATTACHMENTS = 20;

/**
 * `undefined` if the user declines or goes elsewhere. `returningTo` is the address that this entry of the
 * history has opened before. Its origin needs no new consent, and nor does that of the open notebook.
 */
export async function openingAt(
  fragment: string,
  returningTo: string | undefined,
): Promise<Opening | undefined> {
  const named = parseAddress(fragment.slice(OPEN.length), location.href);
  const heading = unescaped(named.hash.slice(1));
  named.hash = "";
  const url = fileAddress(named.href);
  const agreed = [returningTo, useSession.getState().url].map((each) => each && fileAddress(each).origin);

  const leaving = new AbortController();
  const { signal } = leaving;
  const cancel = () => leaving.abort();
  const show = (stage: Visit["stage"], proceed?: () => void) =>
    useSession.setState({ visit: { url, stage, proceed, cancel } });
  const ask = (stage: Visit["stage"]) =>
    new Promise<void>((proceed, decline) => {
      signal.addEventListener("abort", decline);
      useOverlays.setState({ presenting: false });
      show(stage, proceed);
    }).then(() => show("loading"));
  const stopWatching = useNotebook.subscribe(({ loads }, previous) => loads !== previous.loads && cancel());

  try {
    if ([location.origin, ...agreed].includes(url.origin)) show("loading");
    else await ask("asking");
    const options = { maxBytes: MAX_NOTEBOOK_BYTES, signal };
    const { url: from, file } = await download(url, options).catch(async (error: unknown) => {
      if (!(error instanceof Redirected)) throw error;
      await ask("redirected");
      return download(url, { ...options, followsRedirects: true });
    });
    const opening = await readReply(from, file);
    const place = await fetchAttachments(opening.notebook, from, signal);
    signal.throwIfAborted();
    // After a redirect, the short link names where the file really is.
    return {
      ...opening,
      url: from === url ? named.href : from.href,
      place,
      heading,
      isOriginal: true,
    };
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    stopWatching();
    if (useSession.getState().visit?.cancel === cancel) useSession.setState({ visit: undefined });
  }
}

async function readReply({ host, pathname }: URL, file: Blob): Promise<Opening> {
  const name = unescaped(fileNameOf(pathname));
  if (await isWebPage(file))
    throw new FormatError(`${host} sent a web page, not a notebook. Use the address of the raw file.`);
  if (/\.zip$/i.test(name)) throw new FormatError("It is a zip. Download it, and drop it on this page.");
  if (file.size === 0) throw new FormatError(`${host} sent an empty file.`);
  // The address of a gist's only file has no name.
  if (!(host === GIST_FILES && name === "") && !(await looksLikeNotebook(name, file)))
    throw new FormatError(`What ${host} sent is not a notebook: no .livemd, .md or .exs file.`);
  return readNotebookFile(name, file);
}

/** Those that its code names, since code cannot fetch them. One that fails is missed where the code reads it. */
async function fetchAttachments(
  notebook: Notebook,
  from: URL,
  signal: AbortSignal,
): Promise<Place | undefined> {
  const isRead = (name: string) =>
    notebook.cells.some(({ kind, source }) => kind === "code" && source.includes(name));
  const names = (notebook.fileEntries ?? [])
    .flatMap(({ name, type }) => (type === "attachment" && /^[\w-][\w.-]*$/.test(name) ? name : []))
    .filter(isRead)
    .slice(0, MOST_ATTACHMENTS);
  const files = new Map<string, Blob>();
  const count = fileCounter();
  for (const path of names.map((name) => `files/${name}`)) {
    signal.throwIfAborted();
    const reply = await download(new URL(path, from), { maxBytes: MAX_ATTACHMENT_BYTES, signal }).catch(
      () => {},
    );
    if (!reply) continue;
    count(reply.file.size);
    files.set(path, reply.file);
  }
  if (files.size === 0) return undefined;
  const place = placeOfLoneNotebook();
  setFolder(place.folder, files);
  return place;
}
