import { show } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { RichOutput } from "../../runtime/rich-output";
import { type Binary, alias, atom, binary, rawBinary, struct, toBytes } from "../../term";
import { checkedField } from "./options";
import { defkino } from "./render";

const PIXELS = "image/x-pixel";
const TYPES = new Map(
  Object.entries({
    png: "image/png",
    jpeg: "image/jpeg",
    jpg: "image/jpeg",
    gif: "image/gif",
    svg: "image/svg+xml",
    pixel: PIXELS,
  }).map(([name, type]) => [atom(name), type]),
);
const mimeType = is.where(is.text, (type) => /^image\/[\w.+-]+$/.test(type));
const imageType = is.check("", (term) => TYPES.get(is.atom.accept(term)!) ?? mimeType.accept(term));

const HEADER_SIZE = 9;

function pixelsOf(content: Binary): RichOutput {
  const header = new DataView(
    toBytes(rawBinary(content.slice(0, HEADER_SIZE).padEnd(HEADER_SIZE, "\0"))).buffer,
  );
  const [height, width, channels] = [header.getUint32(0), header.getUint32(4), header.getUint8(8)];
  const bytes = content.slice(HEADER_SIZE);
  if (channels > 4 || bytes === "" || bytes.length !== height * width * channels)
    throw argumentError(
      "expected a :pixel image to be <<height::32, width::32, channels::8, data::binary>>, with 1 to 4 channels and a byte for each channel of each pixel",
    );
  return { kind: "pixels", width, height, channels, bytes };
}

const { def } = defkino("Kino.Image", "An image as an output.", "content mime_type", (kino) => {
  const [content, type] = [
    checkedField(kino, "content", is.binary),
    checkedField(kino, "mime_type", mimeType),
  ];
  if (content === undefined || !type) return undefined;
  return type === PIXELS ? pixelsOf(content) : { kind: "image", type, base64: btoa(content) };
});

def(
  "new(content, type)",
  [is.binary, is.term],
  "A kino that draws the bytes of an image.",
  (content, given) => {
    const type = imageType.accept(given);
    if (!type)
      throw argumentError(
        `expected the image type to be :png, :jpeg, :gif, :svg, :pixel or a MIME type such as "image/webp", got: ${show(given)}`,
      );
    return struct(alias("Kino.Image"), { content, mime_type: binary(type) });
  },
);
