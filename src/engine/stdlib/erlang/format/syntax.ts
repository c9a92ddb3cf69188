// Terms in Erlang's syntax, as `~w` and `~p` write them.

import { floatToString, show } from "../../../print";
import { decodeInteger } from "../../../runtime";
import { type Recursion, type Step, complete, each } from "../../../syntax";
import {
  Atom,
  type Bits,
  Cons,
  EMPTY,
  Float,
  Fun,
  Pid,
  Reference,
  type Term,
  TermMap,
  Tuple,
  isBinary,
  isBits,
  listItems,
  toBytes,
  unroll,
  validTextOf,
} from "../../../term";

/** A term's text on one line, and the parts at which a longer one may be broken. */
export type Shape = { readonly text: string } & (
  | { readonly kind: "plain" | "bytes" }
  | {
      readonly kind: "items";
      readonly open: string;
      readonly items: readonly Shape[];
      readonly tail?: Shape;
      readonly isTagged?: boolean;
    }
  | { readonly kind: "pair"; readonly key: Shape; readonly value: Shape }
);

interface Style {
  /** Whether lists and binaries of printable characters are written as strings. */
  readonly strings: boolean;
  readonly unicode: boolean;
}

const RESERVED = new Set(
  "after and andalso band begin bnot bor bsl bsr bxor case catch cond div else end fun if let maybe not of or orelse receive rem try when xor".split(
    " ",
  ),
);
const ESCAPES: Record<string, string> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\v": "v",
  "\b": "b",
  "\f": "f",
  "\x1b": "e",
  "\x7f": "d",
  "\\": "\\",
};

export function quoted(text: string, quote: string, unicode: boolean): string {
  const escaped = Array.from(text, (char) => {
    const code = char.codePointAt(0)!;
    if (char === quote || ESCAPES[char]) return `\\${ESCAPES[char] ?? quote}`;
    if (code < 32 || (code > 127 && code < 160)) return `\\${code.toString(8).padStart(3, "0")}`;
    return code > 255 && !unicode ? `\\x{${code.toString(16).toUpperCase()}}` : char;
  });
  return quote + escaped.join("") + quote;
}

const atomText = ({ name }: Atom, unicode: boolean): string =>
  /^[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*$/.test(name) && !RESERVED.has(name) ? name : quoted(name, "'", unicode);

const isPrintable = (text: string): boolean => /^[\b-\r\x1b -~\xa0-\xff]+$/.test(text);

/** The text of a list of printable Latin-1 characters. */
export function printableText(term: Term): string | undefined {
  const text = listItems(term)
    ?.map((code) => (typeof code === "number" && code >= 0 && code < 256 ? String.fromCharCode(code) : "\0"))
    .join("");
  return text && isPrintable(text) ? text : undefined;
}

const plain = (text: string): Shape => ({ kind: "plain", text });

function bitsShape(bits: Bits, { strings, unicode }: Style): Shape {
  if (isBinary(bits) && strings) {
    const decoded = unicode ? validTextOf(bits) : undefined;
    if (isPrintable(decoded ?? bits))
      return plain(`<<${quoted(decoded ?? bits, '"', true)}${decoded && decoded !== bits ? "/utf8" : ""}>>`);
  }
  const parts: (number | string)[] = Array.from(toBytes(isBinary(bits) ? bits : bits.bytes));
  if (!isBinary(bits)) {
    const spare = bits.bitSize % 8;
    parts[parts.length - 1] = `${decodeInteger(bits, bits.bitSize - spare, spare)}:${spare}`;
  }
  return { kind: bits === "" ? "plain" : "bytes", text: `<<${parts.join(",")}>>` };
}

export const closerOf = (open: string): string => (open === "[" ? "]" : "}");

function container(open: string, items: Shape[], extras: { tail?: Shape; isTagged?: boolean } = {}): Shape {
  const text =
    open +
    items.map((item) => item.text).join(",") +
    (extras.tail ? `|${extras.tail.text}` : "") +
    closerOf(open);
  return items.length === 0 ? plain(text) : { kind: "items", text, open, items, ...extras };
}

export const shapeOf = (term: Term, style: Style): Shape => complete(shaping(term, style));

function* pairShape([key, value]: readonly Term[], style: Style): Recursion<Shape> {
  const sides = { key: yield shaping(key, style), value: yield shaping(value, style) };
  return { kind: "pair", text: `${sides.key.text} => ${sides.value.text}`, ...sides };
}

function* shaping(term: Term, style: Style): Recursion<Shape> {
  const inner = (item: Term): Step<Shape> => shaping(item, style);
  if (term instanceof Atom) return plain(atomText(term, style.unicode));
  if (isBits(term)) return bitsShape(term, style);
  if (term instanceof Tuple)
    return container("{", yield* each(term.items, inner), {
      isTagged: term.items.length > 1 && term.items[0] instanceof Atom,
    });
  if (term instanceof TermMap)
    return container("#{", yield* each(term.entries(), (entry) => pairShape(entry, style)));
  if (term instanceof Cons) {
    const text = style.strings && printableText(term);
    if (text) return plain(quoted(text, '"', true));
    const { items, tail } = unroll(term);
    return container("[", yield* each(items, inner), {
      tail: tail === EMPTY ? undefined : yield inner(tail),
    });
  }
  if (term instanceof Fun) {
    const { type, module, name, id } = term.origin;
    return plain(
      type === "external"
        ? `fun ${atomText(module, style.unicode)}:${atomText(name, style.unicode)}/${term.arity}`
        : `#Fun<${module.name}.${id}.0>`,
    );
  }
  if (term instanceof Pid || term instanceof Reference)
    return plain(show(term).replace("#PID", "").replace("#Reference", "#Ref"));
  return plain(term instanceof Float ? floatToString(term.value) : term === EMPTY ? "[]" : String(term));
}
