// The address in `#open=URL`, and that of the file itself.
import { unescaped } from "../course/paths";
import { FormatError } from "../../reading/fields";

/** As people paste it: escaped or not, with or without `https://`, or relative to the page at `base`. */
export function parseAddress(written: string, base?: string): URL {
  const trimmed = written.replace(/^(\s|%20)+|(\s|%20)+$/g, "");
  const plain = /^https?%3a/i.test(trimmed) ? unescaped(trimmed) : trimmed;
  if (plain === "") throw new FormatError("It names no address after #open=.");
  const address = /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}\//i.test(plain) ? `https://${plain}` : plain;
  let url: URL;
  try {
    url = new URL(address, base);
  } catch {
    throw new FormatError(`${plain} is no web address.`);
  }
  if (url.protocol !== "https:" && url.protocol !== "http:")
    throw new FormatError("Only addresses that start with https:// or http:// can be opened.");
  if (url.username || url.password)
    throw new FormatError("Its address holds a user name or password, and the playground sends none.");
  return url;
}

export const GIST_FILES = "gist.githubusercontent.com";

/** For a page of GitHub that shows a file, the file. Any other address stays. */
export function fileAddress(address: string): URL {
  const url = new URL(address);
  const [, owner, project, view, ...rest] = url.pathname.replace(/\/$/, "").split("/");
  if (/^(www\.)?github\.com$/.test(url.host)) {
    if (["blob", "raw"].includes(view) && rest.length > 1)
      return new URL(`https://raw.githubusercontent.com/${[owner, project, ...rest].join("/")}`);
    throw new FormatError(
      "That page of GitHub shows no file. Open the notebook there, and copy that address.",
    );
  }
  if (url.host === "gist.github.com") {
    if (!project) throw new FormatError("A gist's address needs its owner: gist.github.com/OWNER/ID.");
    const file = view === "raw" ? rest : view ? [view] : [];
    return new URL(`https://${GIST_FILES}/${owner}/${project}/raw/${file.join("/")}`);
  }
  url.hash = "";
  return url;
}
