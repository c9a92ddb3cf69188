import fc from "fast-check";
import { deflateSync } from "fflate";
import { describe, expect, it } from "vitest";
import { checksum } from "../../src/state/formats/checksum";
import { FormatError } from "../../src/reading/fields";
import { decodeLink, encodeLink } from "../../src/state/formats/link";
import { bytesOf, code, content, notebooks, runs, timeout, withIds } from "./notebooks";

/** A link with a correct frame around any bytes. */
function framed(bytes) {
  const data = Buffer.from(bytes).toString("base64url");
  return `#v1.${data.length}.${data}.${checksum(data)}`;
}
const linkOf = (json) => framed(deflateSync(bytesOf(typeof json === "string" ? json : JSON.stringify(json))));

function opensOrRefuses(link) {
  try {
    encodeLink(decodeLink(link));
  } catch (error) {
    expect(error).toBeInstanceOf(FormatError);
  }
}

const sample = { title: "Sum", cells: [code("1 + 2")] };
const link = encodeLink(sample);

describe("a link", { timeout }, () => {
  it("gives back the notebook", () => {
    fc.assert(
      fc.property(notebooks, (notebook) => {
        expect(content(decodeLink(encodeLink(withIds(notebook))))).toEqual(notebook);
      }),
      runs,
    );
  });

  it("says that it is cut off, wherever that happens", () => {
    for (let length = 2; length < link.length; length++) {
      expect(() => decodeLink(link.slice(0, length))).toThrow(/cut off/);
    }
  });

  it("says that it is damaged, whichever character of its data changes", () => {
    for (let index = link.indexOf(".", 4) + 1; index < link.length; index++) {
      const changed = link.slice(0, index) + (link[index] === "A" ? "B" : "A") + link.slice(index + 1);
      expect(() => decodeLink(changed)).toThrow(/damaged/);
    }
  });

  it("survives what chat and mail programs do to it", () => {
    const wrapped = `${link.slice(0, 30)}%0A%20${link.slice(30)}`;
    for (const changed of [`${link}).`, wrapped, link.replaceAll(".", "%2E")]) {
      expect(content(decodeLink(changed))).toEqual(sample);
    }
  });

  it("names a newer version, and a fragment that is no notebook", () => {
    expect(() => decodeLink(link.replace("#v2", "#v3"))).toThrow(/newer Blue Playground/);
    expect(() => decodeLink("#section-3")).toThrow(/not a notebook/);
  });

  it("holds up to 2,000 cells of up to 1 MB, and 5 MB in all", () => {
    const cells = (count, size) => linkOf({ cells: Array(count).fill(code("x".repeat(size))) });
    expect(decodeLink(cells(2000, 1)).cells).toHaveLength(2000);
    expect(() => decodeLink(cells(2001, 1))).toThrow(/2,000 cells/);
    expect(decodeLink(cells(1, 2 ** 20)).cells).toHaveLength(1);
    expect(() => decodeLink(cells(1, 2 ** 20 + 1))).toThrow(/Cell 1 .* 1 MB/);
    expect(() => decodeLink(cells(6, 2 ** 20))).toThrow(/5 MB/);
  });

  it("stops unpacking at the limit", () => {
    // Unpacking to the end would find the stream broken instead.
    const bomb = deflateSync(new Uint8Array(8 * 2 ** 20).fill(32)).slice(0, -20);
    expect(() => decodeLink(framed(bomb))).toThrow(/5 MB/);
  });

  it("names a field of the wrong type, and ignores unknown ones", () => {
    expect(() => decodeLink(linkOf({ cells: [code("1"), code(7)] }))).toThrow(
      'Cell 2: "source" must be a string.',
    );
    const odd = '{"__proto__":{"title":"x"},"cells":[{"kind":"code","source":"1","id":"a","constructor":1}]}';
    expect(content(decodeLink(linkOf(odd)))).toEqual({ title: "", cells: [code("1")] });
  });

  it("opens or is refused, whatever its bytes", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(notebooks, edits, fc.uint8Array(), fc.string(), (notebook, changes, noise, text) => {
        const packed = deflateSync(bytesOf(JSON.stringify(notebook)));
        for (const [index, byte] of changes) packed[index % packed.length] = byte;
        [framed(packed), framed(noise), `#v1.${text}`].forEach(opensOrRefuses);
      }),
      runs,
    );
  });

  it("opens or is refused, whatever stands in one of its fields", () => {
    fc.assert(
      fc.property(notebooks, fc.nat(40), fc.jsonValue({ maxDepth: 2 }), (notebook, target, junk) => {
        let seen = 0;
        opensOrRefuses(linkOf(JSON.stringify(notebook, (_, value) => (seen++ === target ? junk : value))));
      }),
      runs,
    );
  });
});
