// A tree, to instructions for the matcher.

import { posixClass } from "./classes";
import type { Parsed } from "./parse";
import { type Anchor, type CharTest, type Lookaround, PatternError, type Tree, widthOf } from "./tree";

/** A test that remembers its answers for the first 256 characters. */
export class CharSet {
  private readonly known = new Uint8Array(256);

  constructor(private readonly test: CharTest) {}

  has(code: number): boolean {
    return code > 255 ? this.test(code) : (this.known[code] ||= this.test(code) ? 2 : 1) === 2;
  }
}

/**
 * Registers hold offsets and are restored on backtracking. Group `n` spans registers `2n` and `2n + 1`.
 * `fork` goes on, and comes back to try `target` if that fails; `forkLazy` does it the other way round.
 */
type Instruction =
  | { op: "char"; set: CharSet }
  /** As many characters of a set as there are, up to `max`, which are then given back one by one. */
  | { op: "run"; set: CharSet; max: number; givesBack: boolean }
  | Jump
  /** Leaves a loop whose last round, which began at the offset in `register`, matched nothing. */
  | { op: "leaveIfStuck"; register: number; target: number }
  /** `mark` notes how many choices are open, and `commit` drops all newer ones. */
  | { op: "save" | "restore" | "isAt" | "mark" | "commit"; register: number }
  | { op: "capture"; group: number; register: number }
  | { op: "backreference"; group: number; caseless: boolean }
  | { op: "call" | "isSet"; group: number }
  | { op: "anchor"; anchor: Anchor }
  | { op: "back"; count: number }
  /** `prune` and `skip` give up this start; the next is the one after it, or the offset reached. */
  | { op: "grapheme" | "fail" | "prune" | "skip" | "return" | "accept" };

interface Jump {
  op: "jump" | "fork" | "forkLazy";
  target: number;
}

export interface Program extends Omit<Parsed, "tree" | "groups"> {
  readonly code: readonly Instruction[];
  readonly registerCount: number;
  /** Where the copy of a group starts that `(?1)` calls. */
  readonly entries: ReadonlyMap<number, number>;
  readonly wordCharacters: CharSet;
}

const MAX_INSTRUCTIONS = 200_000;
const MAX_VARIABLE_LOOKBEHIND = 255;

class Assembler {
  readonly code: Instruction[] = [];

  readonly called = new Set<number>();

  constructor(
    public registerCount: number,
    private readonly groups: ReadonlyMap<number, Tree>,
  ) {}

  emit<Emitted extends Instruction>(instruction: Emitted): Emitted {
    if (this.code.push(instruction) > MAX_INSTRUCTIONS)
      throw new PatternError("regular expression is too large", 0);
    return instruction;
  }

  private jump(op: Jump["op"], target = -1): Jump {
    return this.emit({ op, target });
  }

  private land(jumps: readonly { target: number }[]): void {
    for (const jump of jumps) jump.target = this.code.length;
  }

  private fresh(op: "save" | "mark"): number {
    return this.emit({ op, register: this.registerCount++ }).register;
  }

  add(tree: Tree): unknown {
    switch (tree.type) {
      case "char":
        return this.emit({ op: "char", set: new CharSet(tree.test) });
      case "sequence":
        return tree.items.forEach((item) => this.add(item));
      case "choice":
        return this.choice(tree.branches, (branch) => this.add(branch));
      case "group": {
        const register = this.fresh("save");
        this.add(tree.body);
        return this.emit({ op: "capture", group: tree.group, register });
      }
      case "atomic":
        return this.atomically(() => this.add(tree.body));
      case "repeat":
        return this.repeat(tree);
      case "look":
        return this.look(tree);
      case "condition":
        return this.condition(tree);
      case "call":
        this.called.add(tree.to.group);
        return this.emit({ op: "call", group: tree.to.group });
      case "backreference":
        return this.emit({ op: "backreference", group: tree.to.group, caseless: tree.caseless });
      case "anchor":
        return this.emit({ op: "anchor", anchor: tree.anchor });
      case "abandon": {
        const onward = this.jump("forkLazy");
        this.emit({ op: tree.skips ? "skip" : "prune" });
        return this.land([onward]);
      }
      case "keep":
        return this.emit({ op: "save", register: 0 });
      case "grapheme":
        return this.emit({ op: "grapheme" });
    }
  }

  private atomically(body: () => void): void {
    const register = this.fresh("mark");
    body();
    this.emit({ op: "commit", register });
  }

  private choice<Branch>(branches: readonly Branch[], add: (branch: Branch) => void): void {
    const exits = branches.slice(0, -1).map((branch) => {
      const next = this.jump("fork");
      add(branch);
      const exit = this.jump("jump");
      this.land([next]);
      return exit;
    });
    add(branches.at(-1)!);
    this.land(exits);
  }

  /** Goes on if `test` matches, and else to wherever the returned jump is landed. */
  private decide(test: () => void): Jump {
    const register = this.fresh("mark");
    const otherwise = this.jump("fork");
    test();
    this.emit({ op: "commit", register });
    return otherwise;
  }

  private look({ negated, behind, body }: Lookaround): void {
    const register = this.fresh("save");
    const test = (): unknown =>
      behind === undefined ? this.add(body) : this.lookBehind(body, behind, register);
    if (negated) {
      const otherwise = this.decide(test);
      this.emit({ op: "fail" });
      return this.land([otherwise]);
    }
    this.atomically(test);
    this.emit({ op: "restore", register });
  }

  /** Tries each branch from as far back as it can reach, and then from ever nearer. It must end at `register`. */
  private lookBehind(body: Tree, position: number, register: number): void {
    this.choice(body.type === "choice" ? body.branches : [body], (branch) => {
      const [least, most] = widthOf(branch, this.groups);
      if (most === Infinity)
        throw new PatternError("length of lookbehind assertion is not limited", position);
      if (least < most && most > MAX_VARIABLE_LOOKBEHIND)
        throw new PatternError("branch too long in variable-length lookbehind assertion", position);
      const counts = Array.from({ length: most - least + 1 }, (_, index) => most - index);
      this.choice(counts, (count) => this.emit({ op: "back", count }));
      this.add(branch);
      this.emit({ op: "isAt", register });
    });
  }

  private condition({ test, yes, no }: Tree & { type: "condition" }): void {
    const otherwise = this.decide(() =>
      "group" in test ? this.emit({ op: "isSet", group: test.group }) : this.look(test),
    );
    this.add(yes);
    const exit = this.jump("jump");
    this.land([otherwise]);
    this.add(no);
    this.land([exit]);
  }

  private repeat(tree: Tree & { type: "repeat" }): unknown {
    const { body, min, max, greed } = tree;
    if (body.type === "char" && greed !== "lazy") {
      const set = new CharSet(body.test);
      for (let count = 0; count < min; count++) this.emit({ op: "char", set });
      return this.emit({ op: "run", set, max: max - min, givesBack: greed === "greedy" });
    }
    if (greed === "possessive") return this.atomically(() => this.repeat({ ...tree, greed: "greedy" }));
    const fork = greed === "lazy" ? "forkLazy" : "fork";
    if (max === Infinity) {
      for (let count = 1; count < min; count++) this.add(body);
      return this.loop(body, fork, min === 0);
    }
    for (let count = 0; count < min; count++) this.add(body);
    const exits: Jump[] = [];
    // A group that is repeated no times may still be called, so it is there, and jumped over.
    for (let count = min; count < Math.max(max, 1); count++) {
      exits.push(this.jump(max === 0 ? "jump" : fork));
      this.add(body);
    }
    return this.land(exits);
  }

  private loop(body: Tree, fork: Jump["op"], isOptional: boolean): void {
    const exits: { target: number }[] = isOptional ? [this.jump(fork)] : [];
    const start = this.code.length;
    const register = this.fresh("save");
    this.add(body);
    exits.push(this.emit({ op: "leaveIfStuck", register, target: -1 }), this.jump(fork));
    this.jump("jump", start);
    this.land(exits);
  }
}

/** With one shape for all instructions, JavaScript engines run the matcher's loop several times faster. */
const uniform = (instruction: Instruction): Instruction =>
  Object.assign(
    {
      op: "",
      set: undefined,
      max: 0,
      givesBack: false,
      target: 0,
      register: 0,
      group: 0,
      caseless: false,
      anchor: "",
      count: 0,
    },
    instruction as object,
  ) as object as Instruction;

export function assemble({ tree, groups, ...facts }: Parsed): Program {
  const assembler = new Assembler(2 * (facts.groupCount + 1), groups);
  assembler.add(tree);
  assembler.emit({ op: "accept" });
  const entries = new Map<number, number>();
  for (const group of assembler.called) {
    entries.set(group, assembler.code.length);
    assembler.add(groups.get(group) ?? tree);
    assembler.emit({ op: "return" });
  }
  const wordCharacters = new CharSet(posixClass("word", facts.settings.ucp)!);
  const code = assembler.code.map(uniform);
  return { ...facts, code, registerCount: assembler.registerCount, entries, wordCharacters };
}
