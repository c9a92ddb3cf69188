import fc from "fast-check";
import { expect, test } from "vitest";
import { atom, binary, fromBytes, list, rawBinary, tuple } from "../../term";
import { UTF_8, encoding, transcode } from "./encodings";

const UTF_16_LITTLE = encoding.accept(tuple(atom("utf16"), atom("little")))!;
const anyText = fc.string({ unit: "binary" });

test("UTF-16 has the bytes that Node gives it", () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expect(transcode(binary(text), UTF_8, UTF_16_LITTLE)).toEqual({
        converted: fromBytes(Buffer.from(text, "utf16le")),
      });
    }),
    { seed: 5 },
  );
});

test.each(["utf16", "utf32"])("text comes back from %s, wherever its bytes are cut", (name) => {
  const wide = encoding.accept(atom(name))!;
  fc.assert(
    fc.property(anyText, fc.nat(40), (text, cut) => {
      const { converted } = transcode(binary(text), UTF_8, wide)!;
      const parts = [converted.slice(0, cut), converted.slice(cut)].map(rawBinary);
      expect(transcode(list(parts), wide, UTF_8)).toEqual({ converted: binary(text) });
    }),
    { seed: 5 },
  );
});
