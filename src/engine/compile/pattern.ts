import type { Step } from "../syntax";
import { Atom, EMPTY, type Term, isBinary } from "../term";
import type { Body, Compiling } from "./body";
import { openGuarded } from "./condition";
import { operand } from "./expression";
import type { Clause, Expr, Segment, Slot } from "./ir";

/** Whether JavaScript's `===` decides equality with this term. */
export const isComparedByIdentity = (term: Term): boolean =>
  typeof term !== "object" || term instanceof Atom || term === EMPTY;

/** Whether the pattern is like `<<byte, rest::binary>>`. */
export function bindsTail(pattern: Expr): boolean {
  const last = pattern.kind === "bitstring" ? pattern.segments.at(-1) : undefined;
  return last?.value.kind === "bind" && !last.size && !last.type.startsWith("utf");
}

/** For each subject that several clauses take for a tuple, a variable with its items: one test of its type serves all. */
export function shareTuples(
  body: Body,
  clauses: readonly Clause[],
  subjects: readonly string[],
): Map<string, string> {
  const tuples = subjects.filter(
    (_, index) => clauses.filter(({ patterns }) => patterns[index].kind === "tuple").length > 2,
  );
  return new Map(tuples.map((subject) => [subject, body.hold(`itemsOf(${subject})`)]));
}

/** Emits the tests and bindings of patterns that match together. `fail` is the statement for a mismatch. */
export function* matchPatterns(
  body: Body,
  patterns: readonly Expr[],
  subjects: readonly string[],
  fail: string,
  sharedTuples?: ReadonlyMap<string, string>,
): Compiling {
  const matcher = new Matcher(body, fail, sharedTuples);
  for (const [index, pattern] of patterns.entries()) yield matcher.match(pattern, subjects[index]);
}

class Matcher {
  private readonly bound = new Set<Slot>();

  constructor(
    private readonly body: Body,
    private readonly fail: string,
    private readonly sharedTuples?: ReadonlyMap<string, string>,
  ) {}

  /** Gives `subject` back. */
  match(pattern: Expr, subject: string): Step<string> {
    if (pattern.kind === "bind") this.bind(pattern.slot, subject);
    else if (pattern.kind === "any atom") this.require(`${subject} instanceof Atom`);
    else if (pattern.kind !== "wildcard") return this.compound(pattern, subject);
    return subject;
  }

  private part(pattern: Expr, text: string): Step<string> {
    return pattern.kind === "wildcard" ? text : this.match(pattern, this.body.hold(text));
  }

  private require(test: string): void {
    this.body.emit(`if(!(${test}))${this.fail}`);
  }

  private bind(slot: Slot, subject: string): void {
    if (this.bound.has(slot)) return this.require(`equals(${subject},${this.body.read(slot)})`);
    this.bound.add(slot);
    this.body.define(slot, subject);
  }

  private *compound(pattern: Expr, subject: string): Compiling<string> {
    const { body } = this;
    switch (pattern.kind) {
      case "match":
        yield this.match(pattern.pattern, subject);
        yield this.match(pattern.value, subject);
        break;
      case "tuple": {
        const shared = pattern.items.length > 0 ? this.sharedTuples?.get(subject) : undefined;
        if (!shared) this.require(`${subject} instanceof Tuple`);
        const items = shared ?? body.hold(`(${subject}).items`);
        this.require(`${items}.length===${pattern.items.length}`);
        for (const [index, item] of pattern.items.entries()) yield this.part(item, `${items}[${index}]`);
        break;
      }
      case "list": {
        let rest = subject;
        for (const item of pattern.items) {
          this.require(`${rest} instanceof Cons`);
          yield this.part(item, `(${rest}).head`);
          rest = body.hold(`(${rest}).tail`);
        }
        yield this.match(pattern.tail, rest);
        break;
      }
      case "map":
        this.require(`${subject} instanceof TermMap`);
        for (const [key, value] of pattern.pairs) {
          const found = body.hold(`(${subject}).get(${yield operand(body, key)})`);
          this.require(`${found}!==undefined`);
          yield this.match(value, found);
        }
        break;
      case "bitstring":
        yield* this.segments(pattern.segments, subject);
        break;
      default:
        yield* this.equal(pattern, subject);
    }
    return subject;
  }

  private *equal(pattern: Expr, subject: string): Compiling {
    if (this.body.tails.has(subject) && pattern.kind === "literal" && isBinary(pattern.value))
      return yield* this.segments(
        [{ value: pattern, type: "binary", unit: 8, signed: false, little: false }],
        subject,
      );
    const value = yield operand(this.body, pattern);
    const byIdentity = pattern.kind === "literal" && isComparedByIdentity(pattern.value);
    this.require(byIdentity ? `${subject}===${value}` : `equals(${subject},${value})`);
  }

  private *segments(segments: readonly Segment[], subject: string): Compiling {
    const { body } = this;
    const tail = body.tails.get(subject);
    const source = tail?.source ?? subject;
    const total = body.hold(`sizeOrNone(${source})`);
    let offset: string | number = tail?.offset ?? 0;
    for (const segment of segments) {
      const width = yield* this.segment(segment, source, `${offset}`, total);
      if (width === undefined) return;
      offset =
        typeof offset === "number" && typeof width === "number"
          ? offset + width
          : body.hold(`${offset}+${width}`);
    }
    this.require(`${offset}===${total}`);
  }

  /** Gives the segment's width in bits, or `undefined` if it takes all the rest. */
  private *segment(
    segment: Segment,
    subject: string,
    offset: string,
    total: string,
  ): Compiling<string | number | undefined> {
    const { body } = this;
    const { value, size, type, unit, signed, little } = segment;
    if (type.startsWith("utf")) {
      this.require(`${total}>${offset}`);
      const code = body.hold(`utfAt(${subject},${offset},${body.unit.constant(segment)})`);
      this.require(`${code}!==undefined`);
      yield this.match(value, code);
      return body.hold(`utfWidth(${code},${body.unit.constant(segment)})`);
    }
    if (!size && value.kind === "literal" && isBinary(value.value)) {
      const width = value.value.length * 8;
      this.require(
        `${offset}+${width}<=${total}&&hasBytesAt(${subject},${offset},${body.unit.constant(value.value)})`,
      );
      return width;
    }
    if (!size) {
      this.require(`${total}>=${offset}&&(${total}-${offset})%${unit}===0`);
      yield this.match(value, body.tailOf(subject, offset));
      return undefined;
    }
    const width =
      size.kind === "literal" && typeof size.value === "number" && size.value >= 0
        ? size.value * unit
        : yield* this.widthOf(size, unit);
    this.require(`${offset}+${width}<=${total}`);
    const place = `${subject},${offset}`;
    if (type === "float") {
      const float = body.hold(`floatAt(${place},${width},${little})`);
      this.require(`${float}!==undefined`);
      yield this.match(value, float);
    } else if (type !== "integer") yield this.part(value, `sliceBits(${place},${width})`);
    else
      yield this.part(
        value,
        width === 8 && !signed ? `byteAt(${place})` : `decodeInteger(${place},${width},${signed},${little})`,
      );
    return width;
  }

  private *widthOf(size: Expr, unit: number): Compiling<string> {
    const { body } = this;
    const isGuarded = openGuarded(body, size, this.fail);
    const count = yield operand(body, size);
    if (isGuarded) body.close();
    this.require(`typeof ${count}==="number"&&${count}>=0`);
    return body.hold(`${count}*${unit}`);
  }
}
