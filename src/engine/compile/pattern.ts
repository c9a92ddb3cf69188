import type { Step } from "../syntax";
import { Atom, EMPTY, type Term, isBinary } from "../term";
import { matchSegments } from "./bit-patterns";
import type { Body, Compiling } from "./body";
import { operand } from "./expression";
import type { Clause, Expr, Slot } from "./ir";

/** Whether JavaScript's `===` decides equality with this term. */
export const isComparedByIdentity = (term: Term): boolean =>
  typeof term !== "object" || term instanceof Atom || term === EMPTY;

/** For each subject that several clauses take for a tuple, a variable with its items: one test of its type serves all. */
export function shareTuples(
  body: Body,
  clauses: readonly Clause[],
  subjects: readonly string[],
): Map<string, string> {
  const tuples = subjects.filter(
    (_, index) => clauses.filter(({ patterns }) => patterns[index].kind === "tuple").length > 2,
  );
  return new Map(
    tuples.map((subject) => [subject, body.hold(`${subject} instanceof Tuple?(${subject}).items:NO_ITEMS`)]),
  );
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
    readonly body: Body,
    readonly fail: string,
    private readonly sharedTuples?: ReadonlyMap<string, string>,
  ) {}

  /** Gives `subject` back. */
  match(pattern: Expr, subject: string): Step<string> {
    if (pattern.kind === "bind") this.bind(pattern.slot, subject);
    else if (pattern.kind === "any atom") this.require(`${subject} instanceof Atom`);
    else if (pattern.kind !== "wildcard") return this.compound(pattern, subject);
    return subject;
  }

  part(pattern: Expr, text: string): Step<string> {
    return pattern.kind === "wildcard" ? text : this.match(pattern, this.body.hold(text));
  }

  require(test: string): void {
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
        yield* matchSegments(this, pattern.segments, subject);
        break;
      default:
        yield* this.equal(pattern, subject);
    }
    return subject;
  }

  private *equal(pattern: Expr, subject: string): Compiling {
    if (this.body.tails.has(subject) && pattern.kind === "literal" && isBinary(pattern.value))
      return yield* matchSegments(
        this,
        [{ value: pattern, type: "binary", unit: 8, signed: false, little: false }],
        subject,
      );
    const value = yield operand(this.body, pattern);
    const byIdentity = pattern.kind === "literal" && isComparedByIdentity(pattern.value);
    this.require(byIdentity ? `${subject}===${value}` : `equals(${subject},${value})`);
  }
}
