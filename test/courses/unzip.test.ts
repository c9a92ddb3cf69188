import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { unzip } from "../../src/state/course/unzip";
import { FormatError } from "../../src/reading/fields";

const zipOf = (files, options = {}) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), options),
  );

async function contentsOf(zip) {
  const files = await unzip(new Blob([zip]));
  return Object.fromEntries(
    await Promise.all([...files].map(async ([path, file]) => [path, await file.text()])),
  );
}

/** Changes the first entry of the zip's directory. */
function withEntry(zip, change) {
  change(zip.subarray(zip.indexOf("PK\x01\x02", 0, "latin1")));
  return zip;
}

it("gives back what was packed, stored or deflated", async () => {
  const name = fc.stringMatching(/^[a-cé][a-z .]{0,6}x(\/f[a-z]{1,3}){0,2}$/);
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(name, fc.string({ maxLength: 2000, size: "max" })),
      fc.constantFrom(0, 6),
      async (files, level) => {
        expect(await contentsOf(zipOf(files, { level }))).toEqual({ ...files });
      },
    ),
    { seed: 12, numRuns: 50 },
  );
});

it("gives a damaged zip's files unchanged, or a clear error", async () => {
  const texts = ["# One\n".repeat(40), "a,b\n1,2\n"];
  const zip = zipOf({ "one.livemd": texts[0], "data.csv": texts[1] });
  await fc.assert(
    fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), fc.boolean(), async (at, byte, isCut) => {
      const read = await contentsOf(
        isCut ? zip.subarray(0, at) : Buffer.from(zip).fill(byte, at, at + 1),
      ).catch((e) => e);
      if (read instanceof Error) expect(read).toBeInstanceOf(FormatError);
      else expect(texts).toEqual(expect.arrayContaining(Object.values(read)));
    }),
    { seed: 12, numRuns: 500 },
  );
});

it("leaves out what tools put there", async () => {
  const litter = [
    ".git/HEAD",
    "c/_build/x",
    "c/deps/y/README.md",
    "node_modules/z",
    "__MACOSX/c/._a",
    "c/.DS_Store",
    "c/",
  ];
  const zip = zipOf({
    ...Object.fromEntries(litter.map((name) => [name, ""])),
    "c/deps.livemd": "1",
    "c/.formatter.exs": "2",
  });
  expect(await contentsOf(zip)).toEqual({ "c/deps.livemd": "1", "c/.formatter.exs": "2" });
});

it("reads names as Windows and macOS write them", async () => {
  expect(await contentsOf(zipOf({ "a\\b.csv": "1", "./cafe\u0301.md": "2" }))).toEqual({
    "a/b.csv": "1",
    "café.md": "2",
  });
  expect(await contentsOf(withEntry(zipOf({ "Xbung.md": "1" }), (entry) => (entry[46] = 0x9a)))).toEqual({
    "Übung.md": "1",
  });
});

it("reads sizes from the zip64 extension", async () => {
  const sizes = Buffer.alloc(16);
  sizes.writeUInt32LE(3, 0);
  sizes.writeUInt32LE(3, 8);
  const zip = zipOf({ a: "abc" }, { level: 0, extra: { 0x7777: sizes } });
  // fflate writes the extension only under another number.
  zip.writeUInt16LE(1, zip.lastIndexOf("ww"));
  expect(await contentsOf(withEntry(zip, (entry) => entry.fill(0xff, 20, 28)))).toEqual({ a: "abc" });
});

const zeros = () => zipOf({ a: "0".repeat(2 ** 20) });

it.each([
  ["a path that goes up", () => zipOf({ "a/../../b": "" }), "leads out of its folder"],
  ["an absolute path", () => zipOf({ "/etc/b": "" }), "leads out of its folder"],
  ["a drive", () => zipOf({ "C:\\b": "" }), "leads out of its folder"],
  ["a large size", () => withEntry(zeros(), (entry) => entry.writeUInt32LE(2 ** 31, 24)), "limit of 100 MB"],
  [
    "too small a size",
    () => withEntry(zeros(), (entry) => entry.writeUInt32LE(10, 24)),
    "not what the zip says",
  ],
  ["a wrong checksum", () => withEntry(zeros(), (entry) => entry[16]++), "not what the zip says"],
  ["encryption", () => withEntry(zeros(), (entry) => (entry[8] |= 1)), "encrypted"],
  ["bzip2", () => withEntry(zeros(), (entry) => (entry[10] = 12)), "another method"],
  [
    "5,001 files",
    () => zipOf(Object.fromEntries(Array.from({ length: 5001 }, (_, n) => [`f${n}`, ""])), { level: 0 }),
    "5,000 files",
  ],
  ["text", () => Buffer.from("not a zip, though long enough for one"), "is no zip"],
  ["nothing", () => Buffer.alloc(0), "is no zip"],
])("refuses %s", async (_, zip, message) => {
  await expect(contentsOf(zip())).rejects.toThrow(message);
});
