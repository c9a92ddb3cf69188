// From terms to JSON, by Jason's rules.

import { floatToString, show } from "../../../print";
import { type Raised, type Task, breathe, dispatch, nested, raised } from "../../../runtime";
import {
  Atom,
  type Binary,
  FALSE,
  Float,
  NIL,
  TRUE,
  type Term,
  TermMap,
  alias,
  atom,
  binary,
  isBinary,
  isInteger,
  listItems,
  rawBinary,
  structName,
  textOf,
  tuple,
} from "../../../term";
import { iodataToBinary, toBinary } from "../../binaries/chardata";
import { validEnd } from "../../binaries/utf8";
import { defexception } from "../../exceptions";
import { escapeOf } from "../../formats/json/scanner";
import { hex } from "./decode";

defexception("Jason.EncodeError", { message: NIL });

const encodeError = (message: string): Raised => raised("Jason.EncodeError", { message: binary(message) });

/** What each value of the option `:escape` escapes. */
const ESCAPED = {
  json: /["\\\x00-\x1f]/g,
  javascript_safe: /["\\\x00-\x1f\u2028\u2029]/g,
  html_safe: /["\\\x00-\x1f\u2028\u2029/<]/g,
  unicode_safe: /["\\\x00-\x1f\x80-\uffff]/g,
};

export class Writer {
  /** The `opts` that an implementation of `Jason.Encoder` is given, and hands on. */
  readonly options: Term;

  constructor(
    private readonly escape: keyof typeof ESCAPED,
    private readonly maps: "naive" | "strict",
  ) {
    this.options = tuple(atom(escape), atom(maps));
  }

  string(bytes: Binary): Binary {
    const end = validEnd(bytes);
    if (end < bytes.length) throw encodeError(`invalid byte ${hex(bytes.charCodeAt(end))} in ${show(bytes)}`);
    const escaped = (text: string): string => `"${text.replace(ESCAPED[this.escape], escapeOf)}"`;
    return this.escape === "json" ? rawBinary(escaped(bytes)) : binary(escaped(textOf(bytes)));
  }

  /** `undefined` for a term that holds others, or that needs the protocol. */
  scalar(term: Term): Binary | undefined {
    if (isBinary(term)) return this.string(term);
    if (isInteger(term)) return rawBinary(String(term));
    if (term instanceof Float) return rawBinary(floatToString(term.value));
    if (!(term instanceof Atom)) return undefined;
    if (term === NIL) return binary("null");
    return term === TRUE || term === FALSE ? binary(term.name) : this.string(binary(term.name));
  }

  *value(term: Term): Task<Binary> {
    yield breathe();
    const scalar = this.scalar(term);
    if (scalar !== undefined) return scalar;
    const items = listItems(term);
    if (items) return yield* nested(this.array(items));
    if (term instanceof TermMap && !structName(term)) return yield* nested(this.object(term.entries()));
    return iodataToBinary(yield dispatch(alias("Jason.Encoder"), "encode", term, this.options));
  }

  *array(items: readonly Term[]): Task<Binary> {
    const parts: Binary[] = [];
    for (const item of items) parts.push(yield* this.value(item));
    return rawBinary(`[${parts.join(",")}]`);
  }

  *object(entries: readonly (readonly Term[])[]): Task<Binary> {
    const parts: string[] = [];
    const seen = new Set<Binary>();
    for (const [key, value] of entries) {
      const name = this.string(key instanceof Atom ? binary(key.name) : yield* toBinary(key));
      if (this.maps === "strict") {
        if (seen.has(name)) throw encodeError(`duplicate key: ${textOf(name).slice(1, -1)}`);
        seen.add(name);
      }
      parts.push(`${name}:${yield* this.value(value)}`);
    }
    return rawBinary(`{${parts.join(",")}}`);
  }
}
