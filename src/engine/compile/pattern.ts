import { Atom, EMPTY, type Term, isBinary } from "../term";
import type { Body } from "./body";
import { guarded, operand } from "./expression";
import type { Expr, Segment, Slot } from "./ir";

/** Whether JavaScript's `===` decides equality with this term. */
export const isComparedByIdentity = (term: Term): boolean =>
  typeof term !== "object" || term instanceof Atom || term === EMPTY;

/** Whether the pattern is like `<<byte, rest::binary>>`. */
export function bindsTail(pattern: Expr): boolean {
  const last = pattern.kind === "bitstring" ? pattern.segments.at(-1) : undefined;
  return last?.value.kind === "bind" && !last.size && !last.type.startsWith("utf");
}

/** Emits the tests and bindings of patterns that match together. `fail` is the statement for a mismatch. */
export function matchPatterns(
  body: Body,
  patterns: readonly Expr[],
  subjects: readonly string[],
  fail: string,
): void {
  const bound = new Set<Slot>();
  const require = (test: string): void => body.emit(`if(!(${test}))${fail}`);
  const matchPart = (pattern: Expr, text: string): void => {
    if (pattern.kind !== "wildcard") match(pattern, body.hold(text));
  };

  function match(pattern: Expr, subject: string): void {
    switch (pattern.kind) {
      case "wildcard":
        return;
      case "any atom":
        return require(`${subject} instanceof Atom`);
      case "bind":
        if (bound.has(pattern.slot)) return require(`equals(${subject},${body.read(pattern.slot)})`);
        bound.add(pattern.slot);
        return body.define(pattern.slot, subject);
      case "match":
        match(pattern.pattern, subject);
        return match(pattern.value, subject);
      case "tuple":
        require(`${subject} instanceof Tuple&&(${subject}).items.length===${pattern.items.length}`);
        return pattern.items.forEach((item, index) => matchPart(item, `(${subject}).items[${index}]`));
      case "list":
        for (const item of pattern.items) {
          require(`${subject} instanceof Cons`);
          matchPart(item, `(${subject}).head`);
          subject = body.hold(`(${subject}).tail`);
        }
        return match(pattern.tail, subject);
      case "map":
        require(`${subject} instanceof TermMap`);
        for (const [key, value] of pattern.pairs) {
          const found = body.hold(`(${subject}).get(${operand(body, key)})`);
          require(`${found}!==undefined`);
          match(value, found);
        }
        return;
      case "bitstring":
        return matchSegments(pattern.segments, subject);
      default: {
        if (body.tails.has(subject) && pattern.kind === "literal" && isBinary(pattern.value))
          return matchSegments(
            [{ value: pattern, type: "binary", unit: 8, signed: false, little: false }],
            subject,
          );
        const value = operand(body, pattern);
        const byIdentity = pattern.kind === "literal" && isComparedByIdentity(pattern.value);
        return require(byIdentity ? `${subject}===${value}` : `equals(${subject},${value})`);
      }
    }
  }

  function matchSegments(segments: readonly Segment[], subject: string): void {
    const tail = body.tails.get(subject);
    const source = tail?.source ?? subject;
    const total = body.hold(`sizeOrNone(${source})`);
    let offset: string | number = tail?.offset ?? 0;
    for (const segment of segments) {
      const width = matchSegment(segment, source, `${offset}`, total);
      if (width === undefined) return;
      offset =
        typeof offset === "number" && typeof width === "number"
          ? offset + width
          : body.hold(`${offset}+${width}`);
    }
    require(`${offset}===${total}`);
  }

  /** Gives the segment's width in bits, or `undefined` if it takes all the rest. */
  function matchSegment(
    segment: Segment,
    subject: string,
    offset: string,
    total: string,
  ): string | number | undefined {
    const { value, size, type, unit, signed, little } = segment;
    if (type.startsWith("utf")) {
      require(`${total}>${offset}`);
      const code = body.hold(`utfAt(${subject},${offset},${body.unit.constant(segment)})`);
      require(`${code}!==undefined`);
      match(value, code);
      return body.hold(`utfWidth(${code},${body.unit.constant(segment)})`);
    }
    if (!size && value.kind === "literal" && isBinary(value.value)) {
      const width = value.value.length * 8;
      require(`${offset}+${width}<=${total}&&hasBytesAt(${subject},${offset},${operand(body, value)})`);
      return width;
    }
    if (!size) {
      require(`${total}>=${offset}&&(${total}-${offset})%${unit}===0`);
      match(value, body.tailOf(subject, offset));
      return undefined;
    }
    const width =
      size.kind === "literal" && typeof size.value === "number" && size.value >= 0
        ? size.value * unit
        : widthOf(size, unit);
    require(`${offset}+${width}<=${total}`);
    const place = `${subject},${offset}`;
    if (type === "float") {
      const float = body.hold(`floatAt(${place},${width},${little})`);
      require(`${float}!==undefined`);
      match(value, float);
    } else if (type !== "integer") matchPart(value, `sliceBits(${place},${width})`);
    else
      matchPart(
        value,
        width === 8 && !signed ? `byteAt(${place})` : `decodeInteger(${place},${width},${signed},${little})`,
      );
    return width;
  }

  function widthOf(size: Expr, unit: number): string {
    let count = "";
    guarded(body, size, fail, () => (count = operand(body, size)));
    require(`typeof ${count}==="number"&&${count}>=0`);
    return body.hold(`${count}*${unit}`);
  }

  patterns.forEach((pattern, index) => match(pattern, subjects[index]));
}
