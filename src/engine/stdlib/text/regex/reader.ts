import { notAvailable } from "../../../runtime";
import { type Binary, codePointAt, utf8Width } from "../../../term";
import { type GroupReference, PatternError, type Settings, type Tree } from "./tree";

const LONGEST_NAME = 128;
export const NO_SUCH_GROUP = "reference to non-existent subpattern";

interface Unresolved {
  readonly reference: GroupReference;
  readonly target: number | string;
  readonly position: number;
}

export function groupNamed(names: ReadonlyMap<string, readonly number[]>, name: string): number | undefined {
  const [group, another] = names.get(name) ?? [];
  if (another) throw notAvailable("using a name that several groups of a regex share");
  return group;
}

function encodingFault(bytes: string): string {
  const lead = bytes.charCodeAt(0);
  if (lead >= 0xfe) return "illegal byte (0xfe or 0xff)";
  if (lead < 0xc0) return "isolated byte with 0x80 bit set";
  const size = Math.clz32(~lead << 24);
  const missing = size - bytes.length;
  if (missing > 0) return `${missing} ${missing === 1 ? "byte" : "bytes"} missing at end`;
  const stray = bytes.slice(1, size).search(/[^\x80-\xbf]/);
  return stray < 0 ? "code point is not defined" : `byte ${stray + 2} top bits not 0x80`;
}

/** The place in a pattern that is being parsed, and what is known so far. */
export class Reader {
  position = 0;
  groupCount = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;
  /** How many lookarounds are open. */
  lookDepth = 0;
  /** The first fault that PCRE2 refuses and that Elixir 1.18's PCRE let pass. */
  refusal: PatternError | undefined;
  readonly names = new Map<string, number[]>();
  readonly groups = new Map<number, Tree>();
  private readonly unresolved: Unresolved[] = [];

  constructor(
    readonly source: Binary,
    public settings: Settings,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  skip(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.position += text.length;
    return seen;
  }

  /** Takes what a sticky expression matches here. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.position;
    const match = sticky.exec(this.source) ?? undefined;
    if (match) this.position = sticky.lastIndex;
    return match;
  }

  takeCharacter(): number {
    if (!this.settings.unicode) return this.source.charCodeAt(this.position++);
    const code =
      codePointAt(this.source, this.position) ??
      this.fail(`UTF-8 error: ${encodingFault(this.source.slice(this.position))}`);
    this.position += utf8Width(code);
    return code;
  }

  /** Passes over `\Q` and `\E`, and tells whether the next character is quoted. */
  isQuoted(): boolean {
    for (;;) {
      if (this.skip("\\E")) this.quoting = false;
      else if (!this.quoting && this.skip("\\Q")) this.quoting = true;
      else return this.quoting && !this.atEnd;
    }
  }

  fail(message: string, shift = 0): never {
    throw this.refusal ?? new PatternError(message, this.position + shift);
  }

  /** Notes a fault, and reads on as earlier releases did. */
  tolerate(message: string): void {
    this.refusal ??= new PatternError(message, this.position);
  }

  /** A group's name, and the `closer` after it. */
  takeName(closer: string): string {
    if (this.take(/\d/y)) this.fail("subpattern name must start with a non-digit");
    const name =
      this.take(this.settings.unicode ? /[\w\x80-\xff]+/y : /\w+/y)?.[0] ??
      this.fail("subpattern name expected");
    if (name.length > LONGEST_NAME)
      this.fail(`subpattern name is too long (maximum ${LONGEST_NAME} code units)`);
    if (closer === "}") this.take(/[ \t]*/y);
    if (!this.skip(closer)) this.fail("syntax error in subpattern name (missing terminator?)");
    return name;
  }

  referByName(closer: string): GroupReference {
    const { position } = this;
    return this.refer(this.takeName(closer), position);
  }

  /** A sign makes the number relative. */
  referByNumber(numeral: string, position = this.position): GroupReference {
    const sign = "+-".includes(numeral[0]) ? numeral[0] : "";
    if (sign && Number(numeral) === 0) this.fail("a relative value of zero is not allowed");
    const group = Number(numeral) + (sign ? this.groupCount : 0) + (sign === "-" ? 1 : 0);
    if (sign && group <= 0) this.fail(NO_SUCH_GROUP, position - this.position);
    return this.refer(group, position);
  }

  private refer(target: string | number, position: number): GroupReference {
    const reference = { group: 0 };
    this.unresolved.push({ reference, target, position });
    return reference;
  }

  resolveReferences(): void {
    for (const { reference, target, position } of this.unresolved) {
      const group = typeof target === "string" ? (groupNamed(this.names, target) ?? Infinity) : target;
      if (group > this.groupCount) this.fail(NO_SUCH_GROUP, position - this.position);

      reference.group = group;
    }
  }
}
