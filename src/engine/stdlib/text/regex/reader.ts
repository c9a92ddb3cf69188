import { codePointAt, type Binary, utf8Width } from "../../../term";
import { type GroupReference, PatternError, type Settings } from "./tree";

interface Unresolved {
  readonly reference: GroupReference;
  readonly target: number | string;
  readonly position: number;
}

/** The place in a pattern that is being parsed, and what is known so far. */
export class Reader {
  position = 0;
  groupCount = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;
  readonly names = new Map<string, number>();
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
    const code = codePointAt(this.source, this.position) ?? this.fail("invalid UTF-8 string");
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
    throw new PatternError(message, this.position + shift);
  }

  /** `target` is a name, or a number that a sign makes relative. */
  refer(target: string, shift = 0): GroupReference {
    const reference = { group: 0 };
    const number =
      Number(target) + (target[0] === "-" ? this.groupCount + 1 : target[0] === "+" ? this.groupCount : 0);
    if (target[0] === "-" && number <= 0) this.fail("reference to non-existent subpattern", shift);
    this.unresolved.push({
      reference,
      target: /^[+-]?\d+$/.test(target) ? number : target,
      position: this.position + shift,
    });
    return reference;
  }

  resolveReferences(): void {
    for (const { reference, target, position } of this.unresolved) {
      const group = typeof target === "string" ? this.names.get(target) : target;
      if (group === undefined || group > this.groupCount)
        throw new PatternError("reference to non-existent subpattern", position);
      reference.group = group;
    }
  }
}
