// A link's fragment is `#v2.LENGTH.DATA.CHECKSUM`. DATA is the notebook's JSON, deflated, in base64url.
// LENGTH counts its characters, which tells a cut-off link from a damaged one. What follows the checksum,
// such as the full stop of a sentence, is ignored.
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import type { Notebook } from "../notebook/notebook";
import { checksum } from "./checksum";
import { checkDocumentSize, checkVersion, FORMAT_VERSION, fromDocument, toDocument } from "./document";
import { parseFields } from "../../reading/fields";
import { checkFileSize, checkLimits } from "./limits";
import { FormatError } from "../../reading/fields";

const CHECKSUM_LENGTH = 8;
/** Deflate expands at most about a thousandfold, so unpacking stops within 1 MB of the limit. */
const UNPACK_STEP = 1024;

const damaged = () => new FormatError("It is damaged: some of its characters were changed on the way.");
const cutOff = (detail: string) =>
  new FormatError(`It is cut off${detail}. Ask for the whole link, or for the notebook as a file.`);

/** The fragment, with its `#`. Throws a FormatError for a notebook that no link may hold. */
export function encodeLink(notebook: Notebook): string {
  const json = strToU8(JSON.stringify(toDocument(checkLimits(notebook))));
  checkFileSize(json.length);
  const data = toBase64Url(deflateSync(json));
  return `#v${FORMAT_VERSION}.${data.length}.${data}.${checksum(data)}`;
}

/** Throws nothing but FormatError. */
export function decodeLink(fragment: string): Notebook {
  const json = unpack(verifiedData(fragment));
  return checkLimits(fromDocument(checkDocumentSize(parseFields(json))));
}

function verifiedData(fragment: string): string {
  // Mail programs wrap long lines and escape characters that need no escaping.
  const link = fragment
    .replace(/%([0-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\s/g, "");
  if (/^#v(\d+(\.\d*)?)?$/.test(link)) throw cutOff("");
  const version = /^#v(\d{1,9})\./.exec(link);
  if (!version) throw new FormatError("What follows its # is not a notebook.");
  checkVersion(Number(version[1]));
  const header = /^#v[1-9]\d*\.(\d{1,9})\./.exec(link);
  if (!header) throw damaged();
  const start = header[0].length;
  const end = start + Number(header[1]);
  const missing = end + 1 + CHECKSUM_LENGTH - link.length;
  if (missing > 0) throw cutOff(`: ${missing} ${missing === 1 ? "character is" : "characters are"} missing`);
  const data = link.slice(start, end);
  if (!link.startsWith(`.${checksum(data)}`, end)) throw damaged();
  return data;
}

function unpack(data: string): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let json = "";
  let size = 0;
  const inflate = new Inflate((chunk, final) => {
    checkFileSize((size += chunk.length));
    json += decoder.decode(chunk, { stream: !final });
  });
  try {
    const packed = strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
    checkFileSize(packed.length);
    for (let from = 0; from < packed.length; from += UNPACK_STEP) {
      inflate.push(packed.subarray(from, from + UNPACK_STEP), from + UNPACK_STEP >= packed.length);
    }
  } catch (error) {
    throw error instanceof FormatError ? error : damaged();
  }
  return json;
}

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
