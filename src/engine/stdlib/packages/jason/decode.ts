// Jason reads what `JSON` reads, and differs in its options and in where it says that a mistake is.

import { show } from "../../../print";
import { type Task, call, externalFun, nativeFun, notAvailable, raised } from "../../../runtime";
import {
  type Binary,
  Cons,
  Fun,
  NIL,
  OK,
  type Term,
  type Tuple,
  alias,
  isBinary,
  keyword,
  reversed,
  struct,
  tuple,
} from "../../../term";
import { slice, validEnd } from "../../binaries/utf8";
import { defexception } from "../../exceptions";
import { decodeValue } from "../../formats/json/decode";
import { InvalidJson, Scanner } from "../../formats/json/scanner";
import { choiceOf, optionOf } from "./options";

export const hex = (byte: number): string => `0x${byte.toString(16).toUpperCase()}`;

defexception("Jason.DecodeError", { position: NIL, token: NIL, data: NIL }, (get) => {
  const [position, token, data] = [Number(get("position")), get("token"), get("data") as Binary];
  if (isBinary(token)) return `unexpected sequence at position ${position}: ${show(token)}`;
  if (position >= data.length) return `unexpected end of input at position ${position}`;
  const shown = show(slice(data, position, position + 1));
  const printable = shown.startsWith('"') ? ` (${shown})` : "";
  return `unexpected byte at position ${position}: ${hex(data.charCodeAt(position))}${printable}`;
});

const ESCAPE_LENGTH = "\\uD83D".length;

class JasonScanner extends Scanner {
  /** A broken character is blamed on its first byte. */
  override fail(offset = this.offset): never {
    return super.fail(Math.min(offset, validEnd(this.source)));
  }

  override word(word: string): void {
    if (!this.source.startsWith(word, this.offset)) this.fail();
    super.word(word);
  }

  /** A number is quoted as it was written, and of a surrogate pair only the second half. */
  override failSequence(offset: number, text: string): never {
    const start = text.startsWith("\\") ? this.offset - ESCAPE_LENGTH : offset;
    return super.failSequence(start, slice(this.source, start, this.offset));
  }
}

function keyConverter(options: Term): Term | undefined {
  const given = optionOf(options, "keys");
  if (given instanceof Fun) return given;
  const keys = choiceOf(options, "keys", "strings", "atoms", "atoms!", "copy");
  if (keys === "atoms") return externalFun("String", "to_atom", 1);
  return keys === "atoms!" ? externalFun("String", "to_existing_atom", 1) : undefined;
}

/** The options, as the decoders of `JSON.decode/3`. */
function decodersFor(options: Term): Term {
  const convertKey = keyConverter(options);
  choiceOf(options, "strings", "reference", "copy");
  const isOrdered = choiceOf(options, "objects", "maps", "ordered_objects") === "ordered_objects";
  const wantsDecimals = choiceOf(options, "floats", "native", "decimals") === "decimals";
  return keyword({
    object_push:
      convertKey &&
      nativeFun(3, function* (key, value, pairs) {
        return new Cons(tuple(yield call(convertKey, key), value), pairs);
      }),
    object_finish: isOrdered
      ? nativeFun(2, (pairs, outer) =>
          tuple(struct(alias("Jason.OrderedObject"), { values: reversed(pairs) }), outer),
        )
      : undefined,
    float: wantsDecimals
      ? nativeFun(1, () => {
          throw notAvailable("the package :decimal", "Jason needs it for floats: :decimals.");
        })
      : undefined,
  });
}

export function* decode(data: Binary, options: Term): Task {
  const scanner = new JasonScanner(data);
  try {
    const [value] = yield* decodeValue(scanner, OK, decodersFor(options));
    return scanner.peek() === "" ? value : scanner.fail();
  } catch (error) {
    if (!(error instanceof InvalidJson)) throw error;
    const [, position, culprit = NIL] = (error.reason as Tuple).items;
    throw raised("Jason.DecodeError", { position, token: isBinary(culprit) ? culprit : NIL, data });
  }
}
